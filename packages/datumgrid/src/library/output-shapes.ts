// The shapes of the options for writing and making grids. They are in a separate file to keep them out of the core bundle.
import { isA, type Steps, type WriteOptions } from "@datumgrid/formats";
import * as v from "valibot";
import { only, optional } from "./guard.js";
import { interpolating } from "./options.js";
import { flag, listeners, number, reporting, text } from "./shapes.js";

export const date = v.custom((value) => isA(value, "Date") && !Number.isNaN(Number(value)), "a Date");
export const steps = only<Steps>({ dx: number, dy: number });
export const data = v.optional(
  v.custom(
    (value) => typeof value === "function",
    'a function from a name to bytes, such as dataFolder(path) of "datumgrid/node"',
  ),
);
export const fitKind = v.picklist(["horizontal", "vertical"]);

export const WRITING: Record<Exclude<keyof WriteOptions, "name">, v.GenericSchema> = {
  ...reporting,
  ...optional({ format: text, fill: v.picklist(["nearest", "zero", "error"]), date, ausgeoid: flag }),
};

export const deriving = { ...interpolating, ...listeners };
