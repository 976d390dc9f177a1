// What needs Node, as users call it.

import * as v from "valibot";
import * as folders from "../files/data-folder.js";
import * as files from "../files/grid-files.js";
import * as plots from "../files/plot.js";
import * as views from "../files/view.js";
import { checked, checkedAsync, only, optional } from "./guard.js";
import { READING, WRITING } from "./options.js";
import { bounds, flag, listeners, method, number, reporting, set, text, texts } from "./shapes.js";

const reading = v.optional(only<files.ReadFileOptions>({ ...READING, with: v.optional(texts) }));

export const readGridFile: typeof files.readGridFile = checkedAsync("readGridFile", files.readGridFile, {
  path: text,
  options: reading,
});
export const readGridFileInfo: typeof files.readGridFileInfo = checkedAsync(
  "readGridFileInfo",
  files.readGridFileInfo,
  { path: text, options: reading },
);
export const writeGridFile: typeof files.writeGridFile = checkedAsync("writeGridFile", files.writeGridFile, {
  path: text,
  set,
  options: v.optional(only<files.WriteFileOptions>({ ...WRITING, force: v.optional(flag) })),
});
export const dataFolder: typeof folders.dataFolder = checked("dataFolder", folders.dataFolder, { path: text });
export const viewGridFile: typeof views.viewGridFile = checkedAsync("viewGridFile", views.viewGridFile, {
  path: v.optional(text),
  options: reading,
});
export const plotGrid: typeof plots.plotGrid = checkedAsync("plotGrid", plots.plotGrid, {
  set,
  options: v.optional(
    only<plots.PlotOptions>({
      name: listeners.name,
      onWarning: reporting.onWarning,
      ...optional({
        band: text,
        removeMean: flag,
        zeroEmpty: flag,
        method,
        bbox: bounds,
        range: v.tuple([number, number]),
      }),
      ...optional({ title: text, width: number, sourceProj: text }),
    }),
  ),
});
