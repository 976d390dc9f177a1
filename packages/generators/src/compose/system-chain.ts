// The chain of a national procedure.

import { DEGREES, projectionOf } from "@datumgrid/crs";
import { findPublished } from "../published-data.js";
import type { SystemOptions, SystemSide } from "../system.js";
import { createSystem, definitionOf } from "../systems.js";
import type { Chain, ChainEnd, ChainPart } from "./chain.js";

const endOf = ({ datum, projection, heights }: SystemSide): ChainEnd => ({
  datum,
  heights: { crs: heights },
  coordinates: projection ? { projection, unit: 1 } : DEGREES,
  heightUnit: 1,
});

export async function systemChain(name: string, inverse: boolean, options: SystemOptions): Promise<Chain> {
  // Some sample points are expected to get no height, so that warning is dropped.
  const system = await createSystem(name, {
    ...options,
    onWarning: (warning) => warning.code !== "no-data" && options.onWarning?.(warning),
  });
  const { sides, area, needs } = definitionOf(name);
  const [from, to] = inverse ? sides.toReversed() : sides;
  const [national, before, after] = await Promise.all(
    [sides[0], from, to].map(({ projection }) => projection && projectionOf(projection)),
  );
  const apply = inverse ? system.inverse : system.forward;
  const batch = { stride: 3 };

  const parts: ChainPart[] = [];
  for (const grid of needs) {
    const model = grid.kind !== "mask" && (await findPublished(grid, { data: options.data }));
    if (!model) continue;
    const toDegrees = (coords: Float64Array) => {
      for (let i = 0; i < coords.length && model.axes === "projected"; i += 3)
        national?.unproject(coords.subarray(i, i + 3));
    };
    parts.push({ name: grid.names[0], model, toDegrees, toStart: toDegrees });
  }
  return {
    move: (point) => (before?.project(point) ?? true) && apply(point, batch) === 0 && (after?.unproject(point) ?? true),
    source: endOf(from),
    target: endOf(to),
    steps: parts.map((part) => [part]),
    area,
    shifts: true,
    changesHeights: system.heights !== "unused",
    remark: `${inverse ? "the inverse of " : ""}the procedure ${name}${options.epoch ? ` at epoch ${options.epoch}` : ""}`,
  };
}
