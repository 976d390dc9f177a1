// A projected grid or a triangulation as a grid in degrees.

import { type GridSet, isTriangulation, type Model, readGrid } from "@datumgrid/formats";
import type { InterpolationOptions } from "@datumgrid/interp";
import { createReporter, option } from "@datumgrid/messages";
import { planPipeline } from "@datumgrid/pipeline";
import type { Accuracy } from "../engine/verify.js";
import { type SamplingOptions, sampleChain } from "./compose.js";
import { plannedChain } from "./planned-chain.js";

/** In metres. The edges of the triangles cross every cell, so a smaller tolerance costs many more nodes. */
export const TRIANGULATION_TOLERANCE = 0.005;

/** `name` is the input's. With `single` the result has no sub-grids. */
export async function gridInDegrees(
  model: Model,
  options: Pick<SamplingOptions, "name" | "tolerance" | "step" | "bbox" | "onWarning" | "onProgress"> &
    InterpolationOptions & { single: boolean },
): Promise<{ set: GridSet; accuracy?: Accuracy }> {
  const { name, step, onWarning } = options;
  if (!["horizontal", "vertical", "geographic3d"].includes(model.kind))
    throw createReporter(name).error(
      "incompatible",
      `only shifts and heights are reprojected, and this is a ${model.kind} grid; say what its values are with ${option("kind")}`,
    );
  const request = { grids: [{ name, set: model }], onWarning };
  const chain = await plannedChain(await planPipeline(request), request, options);
  const tolerance = options.tolerance ?? (isTriangulation(model) && !step ? TRIANGULATION_TOLERANCE : undefined);
  const [{ bytes, accuracy }] = (await sampleChain(chain, { ...options, tolerance, format: "geotiff" })).files;
  const set = await readGrid(bytes, { format: "geotiff" });
  return { set: { ...set, metadata: { ...model.metadata, ...set.metadata } }, accuracy };
}
