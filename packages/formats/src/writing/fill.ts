import { counted, option, quote, type Reporter } from "@datumgrid/messages";
import type { WriteContext } from "../format.js";
import { nodePosition, valuesLike, type Window, wholeWindow, windowGeometry } from "../geometry.js";
import type { Grid, GridSet } from "../model.js";
import { nearestSeeds } from "../nearest.js";
import { isMainRole } from "../roles.js";
import { mapTree } from "../tree.js";
import { windowsOver } from "./sparse.js";

/** 1 where every main band has a value; undefined if that is everywhere. */
function validNodes(grid: Grid): Uint8Array | undefined {
  let valid: Uint8Array | undefined;
  for (const { role, values } of grid.bands) {
    if (!isMainRole(role)) continue;
    for (let i = 0; i < values.length; i++) {
      if (!Number.isNaN(values[i])) continue;
      valid ??= new Uint8Array(values.length).fill(1);
      valid[i] = 0;
    }
  }
  return valid;
}

/** The parts of a root grid to write: all of it, unless leaving out its no-data areas at least halves the file. */
function chooseWindows(grid: Grid, valid: Uint8Array): Window[] {
  const { cols } = grid;
  const populated = (col: number, row: number, i = row * cols + col) =>
    valid[i] | valid[i + 1] | valid[i + cols] | valid[i + cols + 1];
  const parts = grid.children.length === 0 && cols > 1 && grid.rows > 1 ? windowsOver(grid, populated) : [];
  const nodes = parts.reduce((sum, part) => sum + part.cols * part.rows, 0);
  return parts.length > 0 && nodes <= valid.length / 2 ? parts : [wholeWindow(grid)];
}

/**
 * Gives every node a value, for formats without no-data. A sparse root grid becomes several that cover only its
 * populated parts. Accuracies and the like are not filled.
 */
export function fillNoData(
  set: GridSet,
  title: string,
  file: Reporter & Pick<WriteContext, "fill">,
  { split }: { split: boolean },
): GridSet {
  const mode = file.fill ?? "nearest";
  let filled = 0;

  function fillGrid(grid: Grid): Grid[] {
    const valid = validNodes(grid);
    if (!valid) return [grid];
    if (!valid.includes(1)) {
      throw file.error(
        "incompatible",
        `grid ${quote(grid.name)} has no data at all; choose another area with ${option("bbox")}`,
      );
    }
    const windows = split && set.grids.includes(grid) ? chooseWindows(grid, valid) : [wholeWindow(grid)];
    if (windows.length > 1) {
      file.warn(
        "split",
        `grid ${quote(grid.name)} is mostly no-data, and is written as ${windows.length} grids that cover its data`,
      );
    }
    const cosLatitude = (row: number) =>
      set.axes === "geographic" ? Math.max(Math.cos((grid.south + row * grid.dy) * (Math.PI / 180)), 1e-3) : 1;
    // Found once for the whole grid, so that neighbouring parts agree on the nodes that they share.
    const nearest =
      mode === "nearest" ? nearestSeeds(valid, grid.cols, (row) => (grid.dx * cosLatitude(row)) / grid.dy) : undefined;

    return windows.map((window, part) => {
      const main = grid.bands.map((band) => isMainRole(band.role));
      const bands = grid.bands.map((band, b) => {
        // To spare memory, the last band takes the place of the indices, each of which is used before it is overwritten.
        const inPlace =
          window.cols * window.rows === valid.length &&
          b === main.lastIndexOf(true) &&
          band.values instanceof Float32Array;
        return {
          ...band,
          values:
            nearest && inPlace ? new Float32Array(nearest.buffer) : valuesLike(band.values, window.cols * window.rows),
        };
      });
      for (let row = 0, to = 0; row < window.rows; row++) {
        for (let col = 0; col < window.cols; col++, to++) {
          const from = (window.row + row) * grid.cols + window.col + col;
          if (!valid[from]) {
            if (mode === "error") throw noDataError(grid, from);
            filled++;
          }
          for (let b = 0; b < bands.length; b++) {
            const { values } = grid.bands[b];
            bands[b].values[to] = valid[from] || !main[b] ? values[from] : nearest ? values[nearest[from]] : 0;
          }
        }
      }
      const name = windows.length > 1 ? `part${part + 1}` : grid.name;
      return { ...grid, ...windowGeometry(grid, window), name, bands };
    });
  }

  function noDataError(grid: Grid, index: number): Error {
    const [x, y] = nodePosition(grid, index);
    const cause = `grid ${quote(grid.name)} has a no-data node at ${x}, ${y}, and ${title} has no no-data value`;
    return file.error("incompatible", `${cause}; use ${option("fill", "nearest")} or ${option("fill", "zero")}`);
  }

  const grids = mapTree(set.grids, (grid, children: Grid[][]) =>
    fillGrid(grid).map((part) => ({ ...part, children: children.flat() })),
  ).flat();
  if (filled > 0) {
    const how = mode === "zero" ? "with zero" : "from the nearest valid node";
    file.warn(
      "filled",
      `${title} has no no-data value: filled ${counted(filled, "no-data node")} ${how} (${option("fill")} chooses nearest, zero or error)`,
    );
  }
  return { ...set, grids };
}
