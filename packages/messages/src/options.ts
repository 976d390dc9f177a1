// A message names an option or a task, and the front end that is running spells it. The library's spelling is the default.

/** Most are the library's own names. */
export type OptionName =
  | `${"source" | "target"}${"Crs" | "Ellipsoid" | "Proj"}`
  | `${"input" | "output"}Crs`
  | "accuracy"
  | "angles"
  | "auto"
  | "download"
  | "gridDir"
  | "operations"
  | "outputAngles"
  | "layout"
  | "sheet"
  | "preview"
  | "band"
  | "bands"
  | "bbox"
  | "columns"
  | "convention"
  | "data"
  | "dem"
  | "demNoData"
  | "distortion"
  | "dms"
  | "epoch"
  | "epochColumn"
  | "pipeline"
  | "exclude"
  | "fill"
  | "force"
  | "geoid"
  | "height"
  | "heightUnit"
  | "grids"
  | "stages"
  | "inputFormat"
  | "interpolationCrs"
  | "inverse"
  | "invert"
  | "kind"
  | "land"
  | "maxBytes"
  | "member"
  | "method"
  | "timeout"
  | "ausgeoid"
  | "at"
  | `${"from" | "to"}Epoch`
  | "blend"
  | "clip"
  | "set"
  | "heights"
  | "noData"
  | "noise"
  | "reject"
  | "noaaInverse"
  | "order"
  | "outputFormat"
  | "par"
  | "precision"
  | "range"
  | "reproject"
  | "resample"
  | "roles"
  | "step"
  | "subgrids"
  | "title"
  | "tolerance"
  | "unit"
  | "width"
  | "with"
  | "zeroEmpty";

export type OptionValue = string | number | readonly (string | number)[];

/** A task has the name of the command that does it. */
export type TaskName =
  "compose" | "convert" | "coverage" | "find" | "formats" | "proj" | "sample" | "transform" | "view";

export interface Spelling {
  option(name: OptionName, value?: OptionValue): string;
  task(name: TaskName): string;
}

const PROPERTIES: Partial<Record<OptionName, string>> = {
  inputFormat: "format",
  outputFormat: "format",
  invert: "invertGrid",
  reproject: "composeGrids",
  resample: "resampleGrid",
  exclude: "points.filter",
  download: "loadGrid",
  gridDir: "loadGrid",
};

const FUNCTIONS: Record<TaskName, string> = {
  compose: "composeGrids",
  convert: "writeGrid",
  coverage: "gridCoverage",
  find: "findGrids",
  formats: "listFormats",
  proj: "projUsage",
  sample: "createSampler",
  transform: "createTransformer",
  view: "viewGridFile",
};

let spelling: Spelling = {
  option: (name, value) => `\`${PROPERTIES[name] ?? name}${value === undefined ? "" : `: ${JSON.stringify(value)}`}\``,
  task: (name) => `\`${FUNCTIONS[name]}\``,
};

/** Each of our front ends calls this once, as it starts. For that reason, no message may be built while a module loads. */
export function useSpelling(own: Spelling): void {
  spelling = own;
}

/** An option, perhaps with a value to give it, as the reader would write it. */
export const option = (name: OptionName, value?: OptionValue) => spelling.option(name, value);

export const task = (name: TaskName) => spelling.task(name);
