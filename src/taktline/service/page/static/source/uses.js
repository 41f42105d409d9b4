// What a column can be used for, and the reader's parameters that say so.

export const USES = {
  id_column: "Id",
  name_column: "Name",
  time_column: "Time",
  predecessors_column: "Predecessors",
  successors_column: "Successors",
  current_station_column: "Current station",
  category_column: "Category",
  equipment_column: "Equipment",
  side_column: "Side",
  zone_column: "Zone",
  time_sd_column: "Standard deviation",
  variance_column: "Variance",
  setup_group_column: "Setup group",
  energy_rate_column: "Energy",
  allowed_stations_column: "Allowed stations",
  parallel_column: "May be doubled",
  notes_columns: "A note",
  reading_columns: "A reading of the time",
  summed_columns: "A part of the time",
  model_columns: "A model's times",
  worker_columns: "A worker's times",
  skip_columns: "Leave out",
};

const ONE_OF = [["time_column", "reading_columns", "summed_columns"], ["time_sd_column", "variance_column"]];

const takesMany = (use) => use.endsWith("_columns");

/** Whether two columns cannot have these uses together. */
function clash(one, other) {
  if (!one || !other) return false;
  return one === other ? !takesMany(one) : ONE_OF.some((uses) => uses.includes(one) && uses.includes(other));
}

/** The use that the parameters give a column, or "". */
export const givenUse = (parameters, { name }) =>
  Object.keys(USES).find((use) => parameters[use]?.split(",").includes(name)) ?? "";

/** What a column is shown as. It gives up its use when the planner gives that to another. */
export function shownUse(column, parameters, chosen) {
  if (chosen.has(column)) return chosen.get(column);
  const use = givenUse(parameters, column) || (column.read_as ?? "");
  return [...chosen.values()].some((other) => clash(use, other)) ? "" : use;
}

/**
 * The parameters for the planner's choices, earlier and new; `chosen` maps columns to the new ones.
 * The other columns are left to the reader, which knows more forms of them than a parameter can name.
 */
export function pointedAt(columns, parameters, chosen) {
  const choices = [...chosen];
  for (const [column, use] of choices) {
    const [rival] = choices.find(([other, its]) => other !== column && clash(use, its)) ?? [];
    if (rival) {
      const both = `Column ${column.label} is “${USES[use]}” and column ${rival.label} is “${USES[chosen.get(rival)]}”`;
      throw new Error(`${both}. Keep one of them.`);
    }
  }
  const shown = (column) => shownUse(column, parameters, chosen);
  const said = columns.filter((column) => chosen.has(column) || givenUse(parameters, column));
  // A list of columns replaces the reader's own, so it has to hold those too.
  const having = (use) => (takesMany(use) ? columns : said).filter((column) => shown(column) === use);
  const uses = new Set(said.map(shown).filter(Boolean));
  return Object.fromEntries([...uses].map((use) => [use, having(use).map(({ name }) => name).join(",")]));
}
