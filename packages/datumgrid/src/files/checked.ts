// What needs Node, as users call it.

import { isA } from "@datumgrid/formats";
import * as v from "valibot";
import { checked, checkedAsync, only, optional } from "../library/guard.js";
import { pipelineOptions } from "../library/model-shapes.js";
import { READING } from "../library/options.js";
import { WRITING } from "../library/output-shapes.js";
import { bounds, crs, flag, listeners, method, number, reporting, set, shell, text, texts } from "../library/shapes.js";
import * as folders from "./data-folder.js";
import * as dems from "./dem-files.js";
import * as files from "./grid-files.js";
import * as plots from "./plot.js";
import * as registering from "./register.js";
import * as views from "./view.js";

const place = v.custom((value) => typeof value === "string" || isA(value, "URL"), "a string or a URL");
const reading = v.optional(only<files.ReadFileOptions>({ ...READING, with: v.optional(texts) }));

export const readGridFile: typeof files.readGridFile = /* @__PURE__ */ checkedAsync(
  "readGridFile",
  files.readGridFile,
  () => ({
    path: place,
    options: reading,
  }),
);
export const readGridFileInfo: typeof files.readGridFileInfo = /* @__PURE__ */ checkedAsync(
  "readGridFileInfo",
  files.readGridFileInfo,
  () => ({ path: place, options: reading }),
);
export const writeGridFile: typeof files.writeGridFile = /* @__PURE__ */ checkedAsync(
  "writeGridFile",
  files.writeGridFile,
  () => ({
    path: text,
    set,
    options: v.optional(only<files.WriteFileOptions>({ ...WRITING, force: v.optional(flag) })),
  }),
);
export const dataFolder: typeof folders.dataFolder = /* @__PURE__ */ checked("dataFolder", folders.dataFolder, () => ({
  path: text,
}));
export const viewGridFile: typeof views.viewGridFile = /* @__PURE__ */ checkedAsync(
  "viewGridFile",
  views.viewGridFile,
  () => ({
    path: v.optional(text),
    options: reading,
  }),
);
export const plotGrid: typeof plots.plotGrid = /* @__PURE__ */ checkedAsync("plotGrid", plots.plotGrid, () => ({
  set,
  options: v.optional(
    only<plots.PlotOptions>({
      name: listeners.name,
      onWarning: reporting.onWarning,
      ...optional({
        band: text,
        removeMean: flag,
        removeTrend: flag,
        zeroEmpty: flag,
        method,
        bbox: bounds,
        range: v.tuple([number, number]),
      }),
      ...optional({ title: text, width: number, sourceProj: text }),
    }),
  ),
}));
export const transformDem: typeof dems.transformDem = /* @__PURE__ */ checkedAsync(
  "transformDem",
  dems.transformDem,
  () => ({
    input: place,
    output: text,
    options: only<dems.DemOptions>({
      ...pipelineOptions,
      ...reporting,
      ...optional({ demNoData: number, force: flag }),
    }),
  }),
);
export const registerGrid: typeof registering.registerGrid = /* @__PURE__ */ checkedAsync(
  "registerGrid",
  registering.registerGrid,
  () => ({
    path: place,
    database: text,
    options: only<registering.RegisterOptions>({
      ...READING,
      accuracy: number,
      ...optional({ with: texts, inputCrs: crs, outputCrs: crs, shell }),
    }),
  }),
);
