// The shapes of the values that many functions take.
import { type Bounds, type Crs, parseCrs } from "@datumgrid/crs";
import { checkSet, GRID_KINDS, type GridSet, isA, METHODS } from "@datumgrid/formats";
import { createReporter, SHELLS } from "@datumgrid/messages";
import * as v from "valibot";
import { only, optional } from "./guard.js";

export const [number, text, flag, callback] = [v.number(), v.string(), v.boolean(), v.function()];
export const texts = v.array(text);
export const numbers = v.array(number);

const isSource = (value: unknown) => v.is(v.object({ size: number, read: callback }), value);

export const input = v.custom(
  (value) => isA(value, "Uint8Array", "ArrayBuffer", "Blob", "File", "Response", "URL") || isSource(value),
  'a Uint8Array, an ArrayBuffer, a Blob, a Response, a URL or a ByteSource (for a path, see "datumgrid/node")',
);
export const bounds = only<Bounds>({ west: number, south: number, east: number, north: number });
export const ellipsoid = v.object({ a: number, b: number });
const crsObject = v.object(optional({ epsg: number, name: text, ellipsoid, wkt: text }));
export const crs = v.union([text, crsObject], '"EPSG:CODE", WKT or a Crs');
export const kind = v.picklist(GRID_KINDS);
export const method = v.picklist(METHODS);
export const order = v.picklist(["lon-lat", "lat-lon"]);
export const reporting = optional({ onWarning: callback, onProgress: callback });
export const listeners = { ...reporting, name: v.optional(text) };

export const metadata = v.custom(
  (value) => isA(value, "Object") && Object.values(value as object).every((each) => typeof each === "string"),
  "an object of strings",
);
export const values = v.custom(
  (value) => isA(value, "Float32Array", "Float64Array"),
  "a Float32Array or a Float64Array",
);
const grid: v.GenericSchema = v.object({
  name: text,
  west: number,
  south: number,
  dx: number,
  dy: number,
  cols: number,
  rows: number,
  bands: v.array(v.object({ role: text, unit: text, constantOffset: v.optional(number), values })),
  children: v.array(v.lazy(() => grid)),
  metadata: v.optional(metadata),
});

/** A bare EPSG code gets its name and its ellipsoid, as it does in a file. */
const knownCrs = v.pipe(
  crsObject,
  v.transform((given) => parseCrs(given as Crs)),
);

export const crsEntries = optional({ sourceCrs: knownCrs, targetCrs: knownCrs, interpolationCrs: knownCrs });
export const axes = v.picklist(["geographic", "projected"]);

/** `more` are the entries that only this kind of set has. */
export const setShape = (kinds: v.GenericSchema, more: v.ObjectEntries = {}) =>
  v.pipe(
    v.custom((value) => !isA(value, "Promise"), "the set itself, with await"),
    v.object({
      kind: kinds,
      axes,
      ...crsEntries,
      method: v.optional(method),
      metadata,
      grids: v.array(grid),
      ...more,
    }) as v.GenericSchema,
    v.transform((parsed) => {
      checkSet(parsed as GridSet, createReporter(undefined));
      return parsed;
    }),
  );

export const set = setShape(kind);
export const shell = /* @__PURE__ */ v.picklist(SHELLS);
