// What works on the model alone, as users call it.

import * as formats from "@datumgrid/formats";
import * as v from "valibot";
import { checked, only, optional } from "./guard.js";
import { flag, number, numbers, values } from "./shapes.js";

const mesh = () => v.optional(only<formats.MeshCodeOptions>(optional({ revised: flag })));

export const bandStatistics: typeof formats.bandStatistics = /* @__PURE__ */ checked(
  "bandStatistics",
  formats.bandStatistics,
  () => ({
    band: v.object({ values }),
  }),
);
export const meshCodeAt: typeof formats.meshCodeAt = /* @__PURE__ */ checked("meshCodeAt", formats.meshCodeAt, () => ({
  position: numbers,
  options: mesh(),
}));
export const meshCorner: typeof formats.meshCorner = /* @__PURE__ */ checked("meshCorner", formats.meshCorner, () => ({
  code: number,
  options: mesh(),
}));
