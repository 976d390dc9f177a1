// The national systems and the generators, as users call them.

import type { HelmertParameters } from "@datumgrid/crs";
import * as generators from "@datumgrid/generators";
import * as v from "valibot";
import { checkedAsync, only, optional } from "./guard.js";
import { pipelineOptions } from "./model-shapes.js";
import { data, date, fitKind, steps } from "./output-shapes.js";
import { bounds, callback, crs, ellipsoid, flag, number, reporting, set, shell, text } from "./shapes.js";

const generating = {
  ...reporting,
  ...optional({ format: v.literal("geotiff"), tolerance: number, folder: text, shell, date, onStart: callback }),
};
const named = v.union([text, ellipsoid], "PROJ's name or { a, b }");
const sides = optional({ sourceEllipsoid: named, targetEllipsoid: named, sourceCrs: crs, targetCrs: crs, step: steps });
const position = v.array(v.union([number, v.nan()], "a number"));

export const createSystem: typeof generators.createSystem = /* @__PURE__ */ checkedAsync(
  "createSystem",
  generators.createSystem,
  () => ({
    name: text,
    options: v.optional(
      only<generators.SystemOptions>({
        ...reporting,
        data,
        ...optional({ distortion: flag, epoch: number, precision: flag }),
      }),
    ),
  }),
);
export const generateRd: typeof generators.generateRd = /* @__PURE__ */ checkedAsync(
  "generateRd",
  generators.generateRd,
  () => ({
    options: v.optional(
      only<generators.RdOptions>({
        ...generating,
        data,
        ...optional({ variant: v.picklist(["combined", "separate"]), height: number, dem: set }),
      }),
    ),
  }),
);
export const generateJhd: typeof generators.generateJhd = /* @__PURE__ */ checkedAsync(
  "generateJhd",
  generators.generateJhd,
  () => ({
    options: only<generators.JhdOptions>({ ...generating, par: set, land: v.optional(v.unknown()) }),
  }),
);
export const generateNtf: typeof generators.generateNtf = /* @__PURE__ */ checkedAsync(
  "generateNtf",
  generators.generateNtf,
  () => ({
    options: v.optional(only<generators.NtfOptions>({ ...generating, data })),
  }),
);
export const generateBes: typeof generators.generateBes = /* @__PURE__ */ checkedAsync(
  "generateBes",
  generators.generateBes,
  () => ({
    options: v.optional(only<generators.BesOptions>({ ...generating, ...optional({ height: number, epoch: number }) })),
  }),
);
export const generateKkj: typeof generators.generateKkj = /* @__PURE__ */ checkedAsync(
  "generateKkj",
  generators.generateKkj,
  () => ({
    options: v.optional(only<generators.GenerateOptions>(generating)),
  }),
);
export const generateHelmert: typeof generators.generateHelmert = /* @__PURE__ */ checkedAsync(
  "generateHelmert",
  generators.generateHelmert,
  () => ({
    options: only<generators.HelmertOptions>({
      ...generating,
      ...sides,
      helmert: only<HelmertParameters>(
        optional({ tx: number, ty: number, tz: number, rx: number, ry: number, rz: number, scale: number }),
      ),
      bbox: bounds,
      ...optional({
        convention: v.picklist(["coordinate-frame", "position-vector"]),
        linear: flag,
        height: number,
        name: text,
      }),
    }),
  }),
);
export const fitGrid: typeof generators.fitGrid = /* @__PURE__ */ checkedAsync("fitGrid", generators.fitGrid, () => ({
  points: v.array(v.object({ id: text, source: position, target: position, sigma: v.optional(number) })),
  options: only<generators.FitOptions>({
    ...generating,
    ...sides,
    name: text,
    ...optional({
      pointsName: text,
      kind: fitKind,
      sourceProj: text,
      targetProj: text,
      parameters: v.picklist([3, 7]),
      noise: number,
      reject: flag,
      geoid: set,
      bbox: bounds,
    }),
  }),
}));
export const composeGrids: typeof generators.composeGrids = /* @__PURE__ */ checkedAsync(
  "composeGrids",
  generators.composeGrids,
  () => ({
    options: only<generators.ComposeOptions>({
      ...generating,
      ...pipelineOptions,
      name: text,
      data,
      ...optional({
        system: text,
        distortion: flag,
        bbox: bounds,
        step: steps,
        height: number,
        heights: flag,
        maxBytes: number,
      }),
    }),
  }),
);

export { listSystems } from "@datumgrid/generators";
