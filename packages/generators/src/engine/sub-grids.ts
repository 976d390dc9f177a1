// Chooses the rectangles and steps of sub-grids, so that they cover all cells that need dividing with few nodes.

import type { Window } from "@datumgrid/formats";
import { type Divisors, smallestOf } from "./divisors.js";

export interface CellToDivide {
  col: number;
  row: number;
  divisors: Divisors;
}

export interface SubGrid {
  window: Window;
  /** The parts into which each of the parent's cells is divided. */
  across: number;
  up: number;
}

/** A further sub-grid must save this many nodes to be worth its header and its place in PROJ's linear search. */
const WORTHWHILE = 120;

export const nodesOf = ({ window: { cols, rows }, across, up }: SubGrid) =>
  ((cols - 1) * across + 1) * ((rows - 1) * up + 1);

/** The cheapest way to cover the cells in one block of the parent: as one sub-grid, or in two halves. */
interface Cover {
  /** The first and the last column, and the same of the rows. */
  left: number;
  right: number;
  bottom: number;
  top: number;
  /** Those that suit all its cells. */
  divisors: Divisors;
  cost: number;
  halves?: [Cover, Cover];
}

function asOneGrid({ left, right, bottom, top, divisors }: Omit<Cover, "cost">): SubGrid {
  const window = { col: left, row: bottom, cols: right - left + 2, rows: top - bottom + 2 };
  return { window, across: smallestOf(divisors[0]), up: smallestOf(divisors[1]) };
}

function coverOf(box: Omit<Cover, "cost">, halves?: [Cover, Cover]): Cover {
  const whole = box.divisors.includes(0) ? Infinity : nodesOf(asOneGrid(box)) + WORTHWHILE;
  const apart = halves ? halves[0].cost + halves[1].cost : Infinity;
  const { left, right, bottom, top, divisors } = box;
  return {
    left,
    right,
    bottom,
    top,
    divisors,
    cost: Math.min(whole, apart),
    halves: apart < whole ? halves : undefined,
  };
}

function joined(one: Cover, other: Cover): Cover {
  const box = {
    left: Math.min(one.left, other.left),
    right: Math.max(one.right, other.right),
    bottom: Math.min(one.bottom, other.bottom),
    top: Math.max(one.top, other.top),
    divisors: [one.divisors[0] & other.divisors[0], one.divisors[1] & other.divisors[1]] as Divisors,
  };
  return coverOf(box, [one, other]);
}

/** The covers of all blocks of one size that contain a cell, by the block's place. */
type Blocks = Map<number, Cover>;

/** Blocks of 2 ** `wide` by 2 ** `tall` cells. Each is the cheaper of its two ways to join smaller blocks. */
function largerBlocks(wide: number, tall: number, smaller: readonly (Blocks | undefined)[]): Blocks {
  const best: Blocks = new Map();
  for (const halves of smaller) {
    const blocks: Blocks = new Map();
    for (const cover of halves?.values() ?? []) {
      const place = (cover.bottom >> tall) * 2 ** 26 + (cover.left >> wide);
      const other = blocks.get(place);
      blocks.set(place, other ? joined(other, cover) : cover);
    }
    for (const [place, cover] of blocks) if (cover.cost < (best.get(place)?.cost ?? Infinity)) best.set(place, cover);
  }
  return best;
}

const subGridsOf = (cover: Cover): SubGrid[] => cover.halves?.flatMap(subGridsOf) ?? [asOneGrid(cover)];

/** The sub-grids never overlap. `cols` and `rows` are those of the parent. */
export function subGridsOver(cells: readonly CellToDivide[], { cols, rows }: Pick<Window, "cols" | "rows">): SubGrid[] {
  const single: Blocks = new Map(
    cells.map(({ col, row, divisors }, i) => [i, coverOf({ left: col, right: col, bottom: row, top: row, divisors })]),
  );
  // By their width, the blocks of the height that was last made.
  const byWidth: Blocks[] = [];
  for (let tall = 0; 2 ** tall < 2 * rows; tall++)
    for (let wide = 0; 2 ** wide < 2 * cols; wide++)
      byWidth[wide] = wide + tall === 0 ? single : largerBlocks(wide, tall, [byWidth[wide - 1], byWidth[wide]]);
  return [...byWidth[byWidth.length - 1].values()].flatMap(subGridsOf);
}
