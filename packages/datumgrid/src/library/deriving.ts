// Deriving one grid from another, as users call it.

import * as generators from "@datumgrid/generators";
import type { InterpolationOptions } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";
import * as v from "valibot";
import { checked, only } from "./guard.js";
import { deriving } from "./options.js";
import { bounds, set, steps } from "./shapes.js";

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
