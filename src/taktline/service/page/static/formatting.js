export function number(value) {
  const digits = Math.abs(value) < 10 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 2 };
  return value.toLocaleString("en", digits);
}

/** Rounds to a tenth, but never to "all" when it is not. */
export function percent(share) {
  const points = share < 1 - 1e-9 ? Math.min(100 * share, 99.9) : 100 * share;
  return `${points.toLocaleString("en", { maximumFractionDigits: 1 })}\u00a0%`;
}

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const spaced = (field) => field.replaceAll("_", " ");

export const label = (field) => field[0].toUpperCase() + spaced(field.slice(1));

export const withUnit = (value, problem) => `${number(value)} ${problem.time_unit ?? ""}`.trim();
