// The shapes of triangulations, deformation models and pipelines, which the core does not take.
import {
  checkTriangulation,
  FALLBACKS,
  type GridSet,
  isA,
  METHODS,
  TIME_FUNCTION_TYPES,
  type Triangulation,
} from "@datumgrid/formats";
import { createReporter } from "@datumgrid/messages";
import { HEIGHT_UNITS } from "@datumgrid/pipeline";
import * as v from "valibot";
import { only, optional } from "./guard.js";
import {
  axes,
  bounds,
  callback,
  crs,
  crsEntries,
  flag,
  metadata,
  method,
  number,
  reporting,
  set,
  setShape,
  text,
  texts,
} from "./shapes.js";

const doubles = v.custom((value) => isA(value, "Float64Array"), "a Float64Array");

const triangulation = v.pipe(
  v.object({
    kind: v.picklist(["horizontal", "vertical", "geographic3d"]),
    axes,
    ...crsEntries,
    metadata,
    source: doubles,
    triangles: v.custom((value) => isA(value, "Uint32Array"), "a Uint32Array"),
    ...optional({ target: doubles, heights: doubles, fallback: v.picklist(FALLBACKS) }),
  }) as v.GenericSchema,
  v.transform((parsed) => {
    checkTriangulation(parsed as Triangulation, createReporter(undefined), "correct the triangulation");
    return parsed;
  }),
);

const timeFunction = v.object({
  type: v.picklist(TIME_FUNCTION_TYPES),
  scale: number,
  epoch: number,
  ...optional({ period: number, start: number, end: number }),
});

const deformationModel = v.pipe(
  setShape(v.literal("deformation"), {
    deformation: v.object({
      components: v.array(
        v.object({
          name: text,
          roots: number,
          timeFunctions: v.array(timeFunction),
          extent: v.optional(bounds),
          method: v.picklist([...METHODS, "geocentric"]),
        }),
      ),
      ...optional({ extent: bounds, fillsExtent: flag, years: v.tuple([number, number]), addsGeocentric: flag }),
    }),
  }),
  v.check(
    (model) =>
      (model as GridSet).deformation?.components.reduce((sum, { roots }) => sum + roots, 0) ===
      (model as GridSet).grids.length,
    "a model whose components have all its root grids",
  ),
);

export const anySet = v.lazy((value) =>
  (value as GridSet | undefined)?.kind === "deformation" ? deformationModel : set,
);

export const setOrTriangulation = v.lazy((value) =>
  isA(value, "Object") && "triangles" in (value as object) ? triangulation : anySet,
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
    pipeline: text,
    epoch: v.union([number, text], "a decimal year, or a date as text"),
    fromEpoch: number,
    toEpoch: number,
    method,
  }),
};
