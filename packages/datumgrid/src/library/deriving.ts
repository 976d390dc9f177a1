// Deriving one grid from another, as users call it.

import * as formats from "@datumgrid/formats";
import * as generators from "@datumgrid/generators";
import type { InterpolationOptions } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";
import * as v from "valibot";
import { checked, checkedAsync, only, optional } from "./guard.js";
import { deriving, steps, WRITING } from "./output-shapes.js";
import { bounds, listeners, number, reporting, set, text } from "./shapes.js";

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
export const clipGrid: typeof generators.clipGrid = /* @__PURE__ */ checkedAsync(
  "clipGrid",
  generators.clipGrid,
  () => ({
    set,
    geoJson: v.unknown(),
    options: v.optional(
      only<generators.ClipOptions>({
        name: listeners.name,
        onWarning: reporting.onWarning,
        format: WRITING.format,
        fill: WRITING.fill,
      }),
    ),
  }),
);
export const editGrid: typeof formats.editGrid = /* @__PURE__ */ checked("editGrid", formats.editGrid, () => ({
  set,
  edits: v.record(text, text),
  options: v.optional(only<{ format?: formats.FormatName }>({ format: WRITING.format })),
}));
