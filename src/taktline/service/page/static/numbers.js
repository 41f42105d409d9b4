// Numbers as people type them. The decimal mark is a point or a comma, so neither can also group thousands.

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const SPACED = /^[+-]?\d{1,3}(\s\d{3})+([.,]\d*)?$/;
const GROUPED = /^[+-]?\d{1,3}([.,'’]\d{3})+([.,]\d*)?$/;
// 1,200 is 1200 in Leeds and 1.2 in Lyon. 0,125 and 1234,567 can be read in one way only.
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The number in `text`, or undefined if that is blank. Rather than guess, it throws an Error that says what to do. */
export function parseNumber(text) {
  const typed = text.trim();
  if (!typed) return undefined;
  if (TWO_READINGS.test(typed)) {
    const decimal = typed.endsWith("0") ? typed.replace(/[.,]?0{1,3}$/, "") : `${typed}0`;
    throw new Error(`${typed} can be read in two ways. Write ${typed.replace(/[.,]/, "")} or ${decimal}.`);
  }
  if (!PLAIN.test(typed) && !SPACED.test(typed)) {
    if (GROUPED.test(typed)) throw new Error(`Write ${typed} without the marks between thousands.`);
    throw new Error(`“${typed}” is not a number. Write it like 87.5 or 87,5.`);
  }
  const value = Number(typed.replace(/\s/g, "").replace(",", "."));
  if (!Number.isFinite(value)) throw new Error(`${typed} is too large.`);
  return value;
}

/** The text to put in a field, which `parseNumber` reads back as the same number: 1.125 is shown as 1.1250. */
export function numberText(value) {
  const text = String(value ?? "");
  return TWO_READINGS.test(text) ? `${text}0` : text;
}
