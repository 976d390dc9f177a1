// The shapes of triangulations and pipelines, which the core does not take.
import { checkTriangulation, FALLBACKS, isA, type Triangulation } from "@datumgrid/formats";
import { createReporter } from "@datumgrid/messages";
import { HEIGHT_UNITS } from "@datumgrid/pipeline";
import * as v from "valibot";
import { only, optional } from "./guard.js";
import {
  axes,
  bounds,
  callback,
  crs,
  flag,
  metadata,
  method,
  number,
  reporting,
  set,
  systems,
  texts,
} from "./shapes.js";

const doubles = v.custom((value) => isA(value, "Float64Array"), "a Float64Array");

const triangulation = v.pipe(
  v.object({
    kind: v.picklist(["horizontal", "vertical", "geographic3d"]),
    axes,
    ...systems,
    metadata,
    source: doubles,
    triangles: v.custom((value) => isA(value, "Uint32Array"), "a Uint32Array"),
    ...optional({ target: doubles, heights: doubles, fallback: v.picklist(FALLBACKS) }),
  }) as v.GenericSchema,
  v.transform((sound) => {
    checkTriangulation(sound as Triangulation, createReporter(undefined), "mend the triangulation");
    return sound;
  }),
);

export const setOrTriangulation = v.lazy((value) =>
  isA(value, "Object") && "triangles" in (value as object) ? triangulation : set,
);

export const pipelineOptions = {
  onWarning: reporting.onWarning,
  ...optional({
    grids: v.array(setOrTriangulation),
    stages: v.array(only<{ grid: unknown; inverse: unknown }>({ grid: setOrTriangulation, inverse: v.optional(flag) })),
    operations: texts,
    auto: flag,
    bbox: bounds,
    loadGrid: callback,
    inputCrs: crs,
    outputCrs: crs,
    heightUnit: v.picklist(Object.keys(HEIGHT_UNITS)),
    inverse: flag,
    noaaInverse: flag,
    fromEpoch: number,
    toEpoch: number,
    method,
  }),
};
