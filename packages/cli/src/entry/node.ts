// The package `datumgrid/node`: the library on files. Everything here is kept for good.

export { dataFolder } from "../files/data-folder.js";
export {
  type ReadFileOptions,
  readGridFile,
  readGridFileInfo,
  type WriteFileOptions,
  writeGridFile,
} from "../files/grid-files.js";
export { type PlotOptions, plotGrid } from "../files/plot.js";
export { viewGridFile } from "../files/view.js";
