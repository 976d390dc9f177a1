/** For the source and the target: the columns of x, y and the height, where there are any. */
export type Sides = (number | undefined)[][];

/** In place of a column: the target's height, where the table has the difference itself. */
export const ZERO = -1;

/** What a list of columns means, by its length. */
export function bySide(listed: readonly number[], vertical: boolean): Sides | undefined {
  if (listed.length === 6) return [listed.slice(0, 3), listed.slice(3)];
  if (listed.length === 3 && vertical) return [[...listed], [undefined, undefined, ZERO]];
  if (listed.length !== 4) return undefined;
  return vertical ? [listed.slice(0, 3), [undefined, undefined, listed[3]]] : [listed.slice(0, 2), listed.slice(2)];
}

/** The list that gives these sides, from 1. */
export function listOf(sides: Sides, vertical: boolean): string[] {
  const hasHeights = vertical || sides.every((side) => side[2] !== undefined);
  return sides
    .flatMap((side) => (hasHeights ? side : side.slice(0, 2)))
    .flatMap((column) => (column === undefined || column === ZERO ? [] : String(column + 1)));
}
