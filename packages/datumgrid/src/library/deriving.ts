// Deriving one grid from another, as users call it.

import * as generators from "@datumgrid/generators";
import type { InterpolationOptions } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";
import * as v from "valibot";
import { checked, checkedAsync, only, optional } from "./guard.js";
import { deriving } from "./options.js";
import { bounds, number, reporting, set, steps, text } from "./shapes.js";

export const resampleGrid: typeof generators.resampleGrid = /* @__PURE__ */ checked(
  "resampleGrid",
  generators.resampleGrid,
  () => ({
    set,
    options: only<generators.ResampleOptions>({ ...deriving, step: steps, bbox: v.optional(bounds) }),
  }),
);
export const invertGrid: typeof generators.invertGrid = /* @__PURE__ */ checked(
  "invertGrid",
  generators.invertGrid,
  () => ({
    set,
    options: v.optional(only<InterpolationOptions & Listeners>(deriving)),
  }),
);
export const mergeGrids: typeof generators.mergeGrids = /* @__PURE__ */ checkedAsync(
  "mergeGrids",
  generators.mergeGrids,
  () => ({
    sets: v.array(set),
    options: v.optional(
      only<generators.MergeOptions>({ onWarning: reporting.onWarning, ...optional({ format: text, blend: number }) }),
    ),
  }),
);
