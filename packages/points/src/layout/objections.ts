// The objections to two columns as the coordinates, judged from their numbers alone.

import type { Axes } from "@datumgrid/crs";
import { type Column, HIGHEST } from "./columns.js";

export interface Objections {
  /** The two are not written alike. */
  writtenDifferently: boolean;
  /** A column that is left over looks more like a coordinate than one of them. */
  betterColumnUnused: boolean;
  /** One of them counts the rows, or both are times of day. */
  otherUse: boolean;
  /** The column after them contains numbers that no height reaches. */
  impossibleHeight: boolean;
  /** Another column of numbers stands between them. */
  apart: boolean;
  /** Measured values stand before them, where only a point's number is usual. */
  preceded: boolean;
  /** They look like any other numbers, and take the column in which `x y z` has its height. */
  takesHeight: boolean;
}

/** The marks of a surveyed coordinate. The first is the one that a height never has. */
function marksOf({ isPrecise, size, hasFractions }: Column, axes: Axes): boolean[] {
  // The larger limit is for NMEA's angles, and still leaves out the seconds of a GPS week.
  return axes === "geographic" ? [isPrecise && size <= 18_000] : [size > HIGHEST, hasFractions];
}

/** `columns` are all that could be coordinates, in order, and `first` stands before `second`. */
export function objectionsTo(first: Column, second: Column, columns: readonly Column[], axes: Axes): Objections {
  const pair = [first, second];
  const marks = (column: Column) => marksOf(column, axes);
  const hasMore = (one: Column, other: Column) => marks(one).some((mark, k) => mark && !marks(other)[k]);
  const others = columns.filter((column) => !pair.includes(column) && ["number", "angle"].includes(column.kind));
  const next = others.find(({ index }) => index === second.index + 1);
  const measured = columns.filter(({ hasFractions }) => hasFractions);
  const isFirstPair = others.every(({ index }) => index > second.index);
  const writtenDifferently = hasMore(first, second) || hasMore(second, first);
  // Two columns of whole metres, or of round degrees that repeat, are as likely as any others.
  const isRound = (own: Column) => (axes === "geographic" ? own.repeats : !writtenDifferently && marks(own)[0]);
  const betterColumnUnused = others.some((other) =>
    pair.some((own) => !isRound(own) && hasMore(other, own) && !hasMore(own, other)),
  );
  const isLast = (column: Column) => column === columns.at(-1);
  return {
    writtenDifferently,
    betterColumnUnused,
    otherUse:
      (measured.length >= 2 && pair.some(({ isCounting }) => isCounting)) || pair.every(({ kind }) => kind === "time"),
    // After two valid coordinates, a last column may contain any value, such as gravity.
    impossibleHeight:
      next !== undefined && next.size > HIGHEST && (writtenDifferently || betterColumnUnused || !isLast(next)),
    apart: others.some(({ index }) => index > first.index && index < second.index),
    preceded: others.some(({ index, hasFractions }) => index < first.index && hasFractions),
    takesHeight:
      !isFirstPair &&
      isLast(second) &&
      (!marks(second)[0] || columns[0].repeats) &&
      !others.some(({ isCounting }) => isCounting),
  };
}

export const countOf = (objections: Objections) => Object.values(objections).filter(Boolean).length;

/** How little two columns look like a position, wherever they stand: 0, 1 or 2. */
export const rankOf = ({ writtenDifferently, betterColumnUnused, otherUse }: Objections) =>
  betterColumnUnused || otherUse ? 2 : writtenDifferently ? 1 : 0;
