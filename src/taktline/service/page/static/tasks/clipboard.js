// Cells as spreadsheets put them on the clipboard: tabs between them, and quotes round one that holds a tab or a line.

const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/y;

export function parseCells(text) {
  const source = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows = [[]];
  CELL.lastIndex = 0;
  for (;;) {
    const [, quoted, plain, end] = CELL.exec(source);
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) return rows;
    if (end === "\n") rows.push([]);
  }
}

export function cellsText(rows) {
  const written = (cell) => (/[\t\n\r]|^"/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => cells.map(written).join("\t")).join("\n");
}

/** Alone, 1.320 could be 1320. In a column that also has 0.24, it is not, and a further 0 says so. */
export function withPlainDecimals(column) {
  const marks = new Set(column.flatMap((text) => text.match(/[.,]/g) ?? []));
  const showsMark = column.some((text) => /^\s*(0?[.,]\d+|\d+[.,](\d{1,2}|\d{4,}))\s*$/.test(text));
  return marks.size === 1 && showsMark ? column.map((text) => text.replace(/^\s*(\d+[.,]\d{3})\s*$/, "$10")) : column;
}
