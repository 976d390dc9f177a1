// Reading, writing, applying and inspecting, as users call them.
import * as formats from "@datumgrid/formats";
import * as interp from "@datumgrid/interp";
import * as v from "valibot";
import { checked, checkedAsync, only, optional } from "./guard.js";
import { READING_BYTES, WRITING } from "./options.js";
import {
  bounds,
  flag,
  input,
  listeners,
  method,
  number,
  numbers,
  reporting,
  set,
  steps,
  text,
  values,
} from "./shapes.js";

const reading = v.optional(only<formats.ReadOptions>(READING_BYTES));
const mesh = v.optional(only<formats.MeshCodeOptions>(optional({ revised: flag })));
const interpolating = optional({ method });
const deriving = { ...interpolating, ...listeners };
const comparing = { first: set, second: set, options: v.optional(only<interp.DiffOptions>(deriving)) };

export const readGrid: typeof formats.readGrid = checkedAsync("readGrid", formats.readGrid, {
  input,
  options: reading,
});
export const readGridInfo: typeof formats.readGridInfo = checkedAsync("readGridInfo", formats.readGridInfo, {
  input,
  options: reading,
});
export const writeGrid: typeof formats.writeGrid = checkedAsync("writeGrid", formats.writeGrid, {
  set,
  options: only<formats.WriteOptions>({ ...WRITING, ...listeners }),
});
export const bandStatistics: typeof formats.bandStatistics = checked("bandStatistics", formats.bandStatistics, {
  band: v.object({ values }),
});
export const meshCodeAt: typeof formats.meshCodeAt = checked("meshCodeAt", formats.meshCodeAt, {
  position: numbers,
  options: mesh,
});
export const meshCorner: typeof formats.meshCorner = checked("meshCorner", formats.meshCorner, {
  code: number,
  options: mesh,
});

export const createTransformer: typeof interp.createTransformer = checked(
  "createTransformer",
  interp.createTransformer,
  {
    grids: v.lazy((given) => (Array.isArray(given) ? v.array(set) : set)),
    options: v.optional(only<interp.TransformerOptions>({ ...interpolating, onWarning: reporting.onWarning })),
  },
);
export const createSampler: typeof interp.createSampler = checked("createSampler", interp.createSampler, {
  set,
  options: v.optional(only<interp.InterpolationOptions>(interpolating)),
});
export const createDeflectionSampler: typeof interp.createDeflectionSampler = checked(
  "createDeflectionSampler",
  interp.createDeflectionSampler,
  { set },
);
export const resampleGrid: typeof interp.resampleGrid = checked("resampleGrid", interp.resampleGrid, {
  set,
  options: only<interp.ResampleOptions>({ ...deriving, step: steps, bbox: v.optional(bounds) }),
});
export const invertGrid: typeof interp.invertGrid = checked("invertGrid", interp.invertGrid, {
  set,
  options: v.optional(only<interp.InterpolationOptions & formats.Listeners>(deriving)),
});

export const validateGrid: typeof interp.validateGrid = checkedAsync("validateGrid", interp.validateGrid, {
  input: v.lazy((given) => (v.is(v.object({ grids: v.array(v.unknown()) }), given) ? set : input)),
  options: reading,
});
export const diffGrids: typeof interp.diffGrids = checked("diffGrids", interp.diffGrids, comparing);
export const subtractGrids: typeof interp.subtractGrids = checked("subtractGrids", interp.subtractGrids, comparing);
export const gridCoverage: typeof interp.gridCoverage = checked("gridCoverage", interp.gridCoverage, {
  set,
  options: v.optional(only<interp.CoverageOptions>({ ...deriving, zeroEmpty: v.optional(flag) })),
});
export const projUsage: typeof interp.projUsage = checkedAsync("projUsage", interp.projUsage, {
  input,
  options: only<interp.ProjOptions>({ ...READING_BYTES, name: text, sourceProj: v.optional(text) }),
});
