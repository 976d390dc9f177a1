// The options that more than one entry point takes.
import type { ReadOptions } from "@datumgrid/formats";
import * as v from "valibot";
import { only, optional } from "./guard.js";
import { bounds, crs, input, kind, listeners, method, number, order, reporting, text, texts } from "./shapes.js";

/** Without `name` and `with`, which differ between reading bytes and reading a path. */
export const READING: Record<Exclude<keyof ReadOptions, "name" | "with">, v.GenericSchema> = {
  ...reporting,
  ...optional({
    format: text,
    bbox: bounds,
    subgrids: texts,
    bands: texts,
    kind,
    roles: texts,
    noData: number,
    unit: text,
    member: text,
    timeout: number,
  }),
  ...optional({ method, order, sourceCrs: crs, targetCrs: crs, interpolationCrs: crs }),
};

export const READING_BYTES = {
  ...READING,
  ...listeners,
  with: v.optional(v.array(v.object({ input, name: v.optional(text) }))),
};

export const readingOptions = v.optional(only<ReadOptions>(READING_BYTES));
export const interpolating = optional({ method });
