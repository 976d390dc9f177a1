// The mappings of a table whose coordinates no heading or flag names.

import { axisOfHeading, type CoordinateOrder, parseNumber } from "@datumgrid/formats";
import { option } from "@datumgrid/messages";
import { sexagesimalStarts } from "./angle-forms.js";
import { type Candidate, UNOPPOSED } from "./choose.js";
import {
  type Column,
  containsHeights,
  coordinateColumns,
  describeColumn,
  HIGHEST,
  isHeadedOtherwise,
} from "./columns.js";
import { type ColumnMapping, columnAfter, refusal, type Sample } from "./model.js";
import { countOf, objectionsTo, rankOf } from "./objections.js";

export type Listed = Omit<Candidate<ColumnMapping>, "support">;

/** The coordinates are sought among this many columns of numbers. */
const MOST_COLUMNS = 20;

/** A time of day is an angle only beside another in degrees and minutes, and a name only beside one for the other axis. */
function goTogether(first: Column, second: Column): boolean {
  if (first.axis && second.axis && first.axis !== second.axis) return true;
  const kinds = [first.kind, second.kind];
  return !kinds.includes("name") && !(kinds.includes("time") && kinds.includes("number"));
}

/** In the order of the columns, so that the usual pair is the first. */
function pairsAmong(columns: readonly Column[]): [Column, Column][] {
  const all = columns.flatMap((second, i) => columns.slice(0, i).map((first): [Column, Column] => [first, second]));
  const possible = all.filter((pair) => goTogether(...pair));
  // Hemisphere letters show where the coordinates are, whatever stands before them.
  const lettered = possible.filter((pair) => pair.every(({ axis }) => axis));
  const unmistakable = lettered.filter((pair) => pair.every(({ kind }) => kind === "angle"));
  return [unmistakable, possible, all].find((pairs) => pairs.length > 0) ?? [];
}

/** The two orders of a pair, east first, or the one that a hemisphere letter or the user gives. */
function ordersOf(first: number, second: number, northFirst: boolean | undefined): ColumnMapping[] {
  const [east, north] = [
    { x: first, y: second },
    { x: second, y: first },
  ];
  return northFirst === undefined ? [east, north] : [northFirst ? north : east];
}

function heightAfter(sample: Sample, mapping: ColumnMapping): number | undefined {
  const names = sample.table.header?.aligned ? sample.table.header.names : [];
  const headed = names.flatMap((name, index) => (axisOfHeading(name) === "z" ? index : []));
  if (headed.length === 1 && headed[0] !== mapping.x && headed[0] !== mapping.y) return headed[0];
  const next = columnAfter(mapping);
  return containsHeights(sample, next) && (headed.includes(next) || !isHeadedOtherwise(sample, next))
    ? next
    : undefined;
}

/** The columns that could be the height. The last is the one after the coordinates, or undefined for none. */
export function heightsFor(sample: Sample, mapping: ColumnMapping, columns: readonly Column[]): (number | undefined)[] {
  const next = heightAfter(sample, mapping);
  const after = next === undefined ? undefined : describeColumn(sample, next);
  if (after && (after.hasFractions || !columns.some(({ index }) => index === next)) && after.size <= HIGHEST)
    return [next];
  // Whole numbers after the coordinates may be a point number or a code, if measured values stand elsewhere.
  const elsewhere = columns.filter(
    ({ index, kind, hasFractions, size }) =>
      kind === "number" && hasFractions && size <= HIGHEST && index !== mapping.x && index !== mapping.y,
  );
  return [...elsewhere.map(({ index }) => index), after && after.size <= HIGHEST ? next : undefined];
}

function sexagesimalMappings(sample: Sample, northFirst: boolean | undefined): Listed[] {
  const starts = sexagesimalStarts(sample);
  // An extra number is a point number before the angles or a height after them. Only seconds have fractions.
  const at =
    starts.find((start) => describeColumn(sample, start + 2).hasFractions) ?? starts[0] ?? sample.table.numeric[0];
  return ordersOf(at, at + 3, northFirst).map((pair) => {
    const mapping: ColumnMapping = { ...pair, angles: "dms" };
    return { mapping: { ...mapping, z: heightAfter(sample, mapping) }, ...UNOPPOSED };
  });
}

interface Known {
  order?: CoordinateOrder;
  angles?: ColumnMapping["angles"];
  /** Whether it matters which column is the height. */
  usesHeights: boolean;
}

/** Every reading that the text allows, the usual one first. */
export function listMappings(sample: Sample, { order, angles, usesHeights }: Known): Listed[] {
  const givenOrder = order && order === "lat-lon";
  if (angles === "dms") return sexagesimalMappings(sample, givenOrder);
  const columns = coordinateColumns(sample, angles).slice(0, MOST_COLUMNS);
  const pairs = pairsAmong(columns).map(([first, second]) => ({
    first,
    second,
    objections: objectionsTo(first, second, columns, sample.axes),
  }));
  const bestRank = Math.min(...pairs.map(({ objections }) => rankOf(objections)));

  return pairs.flatMap(({ first, second, objections }, i) => {
    const northFirst = first.axis ? first.axis === "y" : second.axis ? second.axis === "x" : givenOrder;
    const against = {
      objections: countOf(objections),
      rank: rankOf(objections),
      hasImpossibleHeight: objections.impossibleHeight,
      startsWithNumbers: !first.hasFractions && rankOf(objections) > 0,
    };
    return ordersOf(first.index, second.index, northFirst).flatMap((pair, k) => {
      const isUsual = i === 0 && k === 0;
      if (!isUsual && rankOf(objections) > bestRank) return [];
      const heights = isUsual ? [heightAfter(sample, pair)] : heightsFor(sample, pair, columns);
      return heights.slice(usesHeights ? 0 : -1).map((z) => ({ mapping: { ...pair, z, angles }, ...against }));
    });
  });
}

/** In metres from the centre of the earth, with room for aircraft. */
const [LOWEST_RADIUS, HIGHEST_RADIUS] = [6.3e6, 6.5e6];

/** X, Y and Z are the three columns in a row that put the points near the surface of the earth. */
export function geocentricMapping(sample: Sample): ColumnMapping {
  const columns = coordinateColumns(sample);
  const triples = columns.slice(2).map((_, i) => columns.slice(i, i + 3));
  const isOnEarth = (triple: Column[]) => {
    const radius = Math.hypot(
      ...triple.map(({ index }) => parseNumber(sample.rows[0][index]?.text ?? "", sample.table.decimalMark)),
    );
    return radius > LOWEST_RADIUS && radius < HIGHEST_RADIUS;
  };
  const [triple, other] = triples.filter(isOnEarth);
  if (!triple || other)
    throw refusal(
      sample,
      "it is not clear which columns are X, Y and Z from the centre of the earth",
      `check ${option("inputCrs")}, or name the columns with ${option("columns")}`,
    );
  const [x, y, z] = triple.map(({ index }) => index);
  return { x, y, z };
}
