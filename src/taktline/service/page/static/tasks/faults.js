// What the service finds wrong with a line's tasks, such as a loop or a predecessor that does not exist.

import { readFile } from "../api.js";

const AT_A_TASK = /^\/tasks\/(\d+)(?:\/([^/]+)(?:\/(.*))?)?$/;

/** Each is { row, path, message }, with the path into its task. */
export async function faultsOf({ min_operators, ...line }) {
  if (!line.tasks.length) return [];
  try {
    await readFile("line_balance", JSON.stringify(line), {});
    return [];
  } catch (error) {
    if (error.status !== 422) throw error;
    return error.faults.flatMap(({ pointer, message }) => {
      const [, row, name = "id", step] = pointer.match(AT_A_TASK) ?? [];
      if (row === undefined) return [];
      const lacksTime = name === "time" && line.tasks[row].time === undefined;
      const path = [name, step?.replaceAll("~1", "/").replaceAll("~0", "~")];
      return [{ row: Number(row), path, message: lacksTime ? "The task needs a time." : message }];
    });
  }
}

/** The place among `fields` of the one that a fault concerns. */
export function columnOf({ path: [name, step] }, fields) {
  const named = (each) => each.path[0] === name;
  const exact = fields.findIndex((each) => named(each) && each.path[1] === step);
  return exact >= 0 ? exact : Math.max(fields.findIndex(named), 0);
}
