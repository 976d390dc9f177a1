// Finds the source and target columns in a table of control points, by the same rule as for any point file.

import type { CrsDefinition } from "@datumgrid/crs";
import { axisOfHeading } from "@datumgrid/formats";
import { option } from "@datumgrid/messages";
import type { PointFlags } from "../job/job.js";
import { startsAngle } from "../layout/angle-forms.js";
import { columnsByLayout, columnsByName } from "../layout/by-flags.js";
import { type Candidate, chooseMapping } from "../layout/choose.js";
import { coordinateColumns, describeColumn } from "../layout/columns.js";
import { type Evidence, supportFor } from "../layout/evidence.js";
import { unclearMapping } from "../layout/messages.js";
import type { ColumnMapping, Sample } from "../layout/model.js";
import { objectionsTo, rankOf } from "../layout/objections.js";
import { isCalledX, isSigma, sidesByHeading } from "./headings.js";
import { bySide, listOf, type Sides } from "./sides.js";

/** The source or the target. */
export interface Side {
  crs?: CrsDefinition;
  sample: Sample;
  evidence: Evidence;
}

interface Request extends Pick<PointFlags, "order" | "columns" | "layout" | "angles"> {
  kind?: "horizontal" | "vertical";
}

/** The columns of both sides, with the mapping of the source, which messages use to locate the first point. */
type ControlMapping = ColumnMapping & { sides: Sides };

const hasPosition = (side: Sides[number]): side is [number, number, number?] => side[0] !== undefined;
const exchanged = ([x, y, ...z]: Sides[number]) => [y, x, ...z];

function byLayout(layout: string, ends: readonly Side[], { kind, angles }: Request): Sides | undefined {
  const [{ sample }] = ends;
  const isApart = angles === "dms" && sample.table.numeric.some((column) => startsAngle(sample, column));
  const parts = ends.map((end) => (isApart && end.sample.axes === "geographic" ? 3 : 1));
  const { x, y, z } = columnsByLayout(layout, sample.table, sample.report, parts);
  if (x.length === 1) return kind === "vertical" ? bySide([...x, ...y, ...z], true) : undefined;
  if (z.length < 2 && kind === "vertical") return undefined;
  return [0, 1].map((side) => [x[side], y[side], z.length === 2 ? z[side] : undefined]);
}

/** The ways to divide the columns of a table without headings. In the usual one, an odd column is a point number. */
function divisionsOf(numeric: readonly number[], vertical: boolean): (Sides | undefined)[] {
  const odd = numeric.length % 2;
  const other = numeric.slice(1 - odd);
  // Where only one side has heights, they are of no use.
  const withOneHeight = !vertical && other.length === 5 ? [other.toSpliced(2, 1), other.slice(0, 4)] : [other];
  return [numeric.slice(odd), ...withOneHeight].map((columns) => bySide(columns, vertical));
}

/** The sides as they are, and with x and y exchanged on each side whose axis order is not known. */
function ordersOf(sides: Sides, hasUnknownOrder: (side: Sides[number]) => boolean): Sides[] {
  const [sources, targets] = sides.map((side) =>
    hasPosition(side) && hasUnknownOrder(side) ? [side, exchanged(side)] : [side],
  );
  return sources.flatMap((source) => targets.map((target) => [source, target]));
}

function candidateOf(sides: Sides, ends: readonly Side[], { angles }: Request): Candidate<ControlMapping> {
  const positions = sides.filter(hasPosition).map(([x, y]) => ({ x, y }));
  const used = positions.flatMap(({ x, y }) => [x, y]);
  const ranks = positions.map(({ x, y }, side) => {
    const { sample } = ends[side];
    const [first, second] = [Math.min(x, y), Math.max(x, y)].map((column) => describeColumn(sample, column));
    const spare = coordinateColumns(sample).filter(({ index }) => !used.includes(index));
    return rankOf(objectionsTo(first, second, [first, second, ...spare], sample.axes));
  });
  const packing = angles === "packed-dms" || angles === "packed-dm" ? angles : undefined;
  const mappings = positions.map((position, side) => ({
    ...position,
    angles: ends[side].sample.axes === "geographic" ? packing : undefined,
  }));
  return {
    mapping: { ...mappings[0], sides },
    objections: ranks.reduce<number>((sum, rank) => sum + rank, 0),
    rank: Math.max(...ranks),
    async support() {
      const each = await Promise.all(
        mappings.map((mapping, i) => supportFor(mapping, ends[i].sample, ends[i].evidence)),
      );
      return { inside: Math.min(...each.map(({ inside }) => inside)), isNear: each.every(({ isNear }) => isNear) };
    },
  };
}

/** `readings` start with the usual one. `isExpected` says that a choice needs no warning. */
async function choose(
  mappings: readonly Sides[],
  ends: readonly Side[],
  request: Request,
  isExpected: (sides: Sides) => boolean = () => false,
): Promise<Sides> {
  const [{ sample, evidence }] = ends;
  const [usual, ...others] = mappings.map((sides) => candidateOf(sides, ends, request));
  const choice = await chooseMapping(usual, others);
  const flagOf = ({ sides }: ControlMapping) => option("columns", listOf(sides, request.kind === "vertical"));
  if (!choice.taken) throw unclearMapping(choice, sample, evidence, flagOf);
  if (!choice.isUsual && !isExpected(choice.taken.sides))
    sample.report.warn(
      "assumed",
      `line ${sample.table.firstDataLine + 1}: the columns are read as with ${flagOf(choice.taken)}, since no other choice puts the points in the area`,
    );
  return choice.taken.sides;
}

/** In some countries X is the northing, so the column names X and Y do not determine the axis order. */
async function withAxisOrder(headed: Sides, ends: readonly Side[], request: Request): Promise<Sides> {
  const [{ sample }] = ends;
  const { order } = request;
  const hasUnknownOrder = ([x = -1]: Sides[number]) => isCalledX(sample.table.header?.names[x] ?? "");
  const callsNorthingX = (side: number) => Boolean(ends[side].crs?.northingIsX);
  if (order) {
    const contradictsOrder = ([x = 0, y = 0]: Sides[number]) =>
      order === "lat-lon" ? x < y : y < x && (callsNorthingX(0) || callsNorthingX(1));
    return headed.map((side) => (hasUnknownOrder(side) && contradictsOrder(side) ? exchanged(side) : side));
  }
  const isKept = (sides: Sides, side: number) => sides[side][0] === headed[side][0];
  const sides = await choose(ordersOf(headed, hasUnknownOrder), ends, request, (taken) =>
    taken.every((_, side) => isKept(taken, side) || callsNorthingX(side)),
  );
  for (const [i, side] of sides.entries()) {
    if (!hasPosition(side) || !hasUnknownOrder(side) || !callsNorthingX(i)) continue;
    const { inside } = await supportFor({ x: side[1], y: side[0] }, ends[i].sample, ends[i].evidence);
    if (inside <= 0.5) continue;
    sample.report.warn(
      "assumed",
      `X is read as the easting, though this CRS calls the northing X; give ${option("order")} to say which axis comes first`,
    );
    break;
  }
  return sides;
}

function byPosition(ends: readonly Side[], request: Request, sigmas: readonly number[]): Promise<Sides> | undefined {
  const [{ sample }] = ends;
  const all = sample.table.numeric
    .filter((column) => !sigmas.includes(column))
    .map((column) => describeColumn(sample, column));
  const measured = all.filter(({ kind }) => kind === "number" || kind === "angle");
  const numeric = (measured.length >= 4 ? measured : all).map(({ index }) => index);
  const [usual, ...others] = divisionsOf(numeric, request.kind === "vertical");
  if (!usual) return undefined;
  const mappings = [usual, ...others].flatMap((sides) => {
    if (!sides) return [];
    return request.order === "lat-lon" ? [sides.map(exchanged)] : ordersOf(sides, () => !request.order);
  });
  return choose(mappings, ends, request);
}

export async function chooseControlColumns(
  ends: readonly Side[],
  request: Request,
): Promise<{ sides: Sides; sigma?: number }> {
  const { table, report } = ends[0].sample;
  const { header } = table;
  const vertical = request.kind === "vertical";
  const names = header?.aligned ? header.names : [];
  const refuse = (cause: string) =>
    report.error(
      "ambiguous",
      `line ${(header?.line ?? table.firstDataLine) + 1}: ${cause}; name the columns with ${option("columns")} ${vertical ? "X,Y,SOURCE_H,TARGET_H or X,Y,N" : "X,Y[,H],X,Y[,H]"}`,
    );
  const sigmas = names.flatMap((name, column) => (isSigma(name) ? column : []));
  if (sigmas.length > 1)
    report.warn(
      "assumed",
      `${sigmas.length} columns contain sigmas, so none is used; to weight the points, keep only one sigma column`,
    );

  function findSides(): Sides | Promise<Sides> | undefined {
    if (request.columns) return bySide(columnsByName(request.columns, table, report), vertical);
    if (request.layout !== undefined) return byLayout(request.layout, ends, request);
    if (!header?.names.some(axisOfHeading)) return byPosition(ends, request, sigmas);
    const headed = sidesByHeading({ names, crss: ends.map(({ crs }) => crs), vertical, refuse });
    return headed && withAxisOrder(headed, ends, request);
  }
  const sides = await findSides();
  if (!sides) throw refuse("it is not clear which columns are the source and the target");
  return { sides, sigma: sigmas.length === 1 ? sigmas[0] : undefined };
}
