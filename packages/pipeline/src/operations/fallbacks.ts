// Grids with the same source and target are one operation, in which each is a fallback for those before it.

import { DatumMatch, matchDatums } from "@datumgrid/crs";
import { isNamed } from "../graph/datums.js";
import { areOtherHeights, areSameHeights } from "../graph/heights.js";
import type { CrsNode, Operation } from "../graph/model.js";

/** The operations of one file, the one from its own labels last. */
export type Alternatives = Operation[];

export const headerOperationOf = (alternatives: readonly Operation[]) => alternatives[alternatives.length - 1];

const same = (a: CrsNode, b: CrsNode) =>
  a.heights && b.heights ? areSameHeights(a.heights, b.heights) : matchDatums(a.datum, b.datum) === DatumMatch.Same;

function differ(a: CrsNode, b: CrsNode): boolean {
  if (a.heights && b.heights) return areOtherHeights(a.heights, b.heights);
  const datumMatch = matchDatums(a.datum, b.datum);
  return datumMatch > DatumMatch.BothEtrs89 && datumMatch !== DatumMatch.Unknown;
}

/** Whether they are so far apart that one cannot have been meant to follow the other. */
function areUnrelated(a: CrsNode, b: CrsNode): boolean {
  const [one, other] = [a, b].map(({ heights }) => heights?.crs?.epsg);
  return a.heights
    ? Boolean(one && other && one !== other)
    : matchDatums(a.datum, b.datum) > DatumMatch.Wgs84Equivalent;
}

type Test = (a: Operation, b: Operation) => boolean;

const follows: Test = (a, b) => same(a.target, b.source) && !same(a.source, a.target);

export const haveSameEnds: Test = (a, b) =>
  !differ(a.source, b.source) && !differ(a.target, b.target) && !follows(a, b) && !follows(b, a);

/** A geoid and an offset are never fallbacks for each other. */
const areOfOneType: Test = (a, b) =>
  (["source", "target"] as const).every((end) => !a[end].heights?.crs === !b[end].heights?.crs);

const shareAnEnd: Test = (a, b) =>
  haveSameEnds(a, b) || (areOfOneType(a, b) && (same(a.source, b.source) || same(a.target, b.target)));

const lieApart: Test = (a, b) =>
  shareAnEnd(a, b) || (areUnrelated(a.target, b.source) && areUnrelated(b.target, a.source));

/** When no CRS is given, grids that do not connect are still fallbacks, as for two neighbouring countries. Each test is looser than the one before. */
export const LOOSER_TESTS = [shareAnEnd, lieApart];

export const namesItsTarget = ({ target }: Operation) => isNamed(target.datum ?? target.heights?.crs);

/** Each file joins the first group that it belongs with. A group has the ends of its first file that names them. */
export function groupFallbacks(files: readonly Alternatives[], belong: Test): Alternatives[] {
  const groups: Alternatives[][] = [];
  const leaderOf = (group: Alternatives[]) => group.find((file) => namesItsTarget(headerOperationOf(file))) ?? group[0];
  for (const file of files) {
    const own = headerOperationOf(file);
    const group = groups.find((members) => {
      const other = headerOperationOf(leaderOf(members));
      return other.kind === own.kind && other.grids[0]?.set.axes === own.grids[0]?.set.axes && belong(other, own);
    });
    if (group) group.push(file);
    else groups.push([file]);
  }
  return groups.map((group) => {
    const grids = group.flatMap((file) => headerOperationOf(file).grids);
    const name = grids.map((grid) => grid.name).join(", ");
    const members = group.map(headerOperationOf);
    return leaderOf(group).map((operation) => ({
      ...operation,
      name,
      grids,
      members,
      areas: group.length > 1 ? undefined : operation.areas,
    }));
  });
}
