// Angles typed as three bare numbers each: 52 09 18.6 5 23 13.9.
import { type Field, parseCoordinate } from "@datumgrid/formats";

/** Joins the six fields from `at` into two. */
export function joinSexagesimal(fields: readonly Field[], at: number | undefined): Field[] {
  if (at === undefined) return [...fields];
  const angles = [at, at + 3].flatMap((first) => {
    const parts = fields.slice(first, first + 3);
    return parts.length < 3
      ? []
      : { text: parts.map(({ text }) => text).join(":"), start: parts[0].start, end: parts[2].end, quoted: false };
  });
  return [...fields.slice(0, at), ...angles, ...fields.slice(at + 6)];
}

/** The columns from which every row could be two such angles. */
export function sexagesimalStarts(rows: readonly Field[][], numeric: readonly number[]): number[] {
  const isAngle = ({ text }: Field) => /^[-+]?\d+:\d+:/.test(text) && parseCoordinate(text, ".");
  return numeric.slice(0, 2).filter((at) =>
    rows.every(
      (row) =>
        row.length >= at + 6 &&
        joinSexagesimal(row, at)
          .slice(at, at + 2)
          .every(isAngle),
    ),
  );
}
