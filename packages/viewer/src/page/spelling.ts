// How messages name the page's controls.

import { AS_COMMANDS, type OptionName, type Spelling, type TaskName } from "@datumgrid/messages";

/** The labels of the page's controls. */
export const LABELS = {
  kind: "Kind of grid",
  unit: "Unit of the values",
  noData: "No-data value",
  sourceCrs: "Source CRS",
  targetCrs: "Target CRS",
  band: "Values to show",
  zeroEmpty: "Treat areas of zeros as no-data",
  outputFormat: "New format",
  member: "Grid in the archive",
  bbox: "Area to keep",
  reproject: "Resample to a grid in degrees",
  grids: "Add a grid…",
  gridDir: "Add a grid…",
  inputCrs: "Input CRS",
  outputCrs: "Output CRS",
  auto: "Take missing steps from the EPSG Dataset",
  operations: "EPSG operation",
  inverse: "Apply the grids in reverse",
  heightUnit: "Unit of the heights",
  angles: "Form of the angles",
  sheet: "Sheet of the workbook",
  epoch: "Epoch of the points",
  fromEpoch: "Epoch of the points",
  toEpoch: "Move the points to epoch",
} satisfies Partial<Record<OptionName, string>>;

export const JOBS = { look: "Look at a grid", convert: "Convert a grid", transform: "Transform points" };

const TASKS: Partial<Record<TaskName, string>> = { convert: JOBS.convert, view: JOBS.look, transform: JOBS.transform };

/** One set of menus does the work of all these options. */
const COLUMN_OPTIONS: readonly OptionName[] = ["columns", "layout", "order", "epochColumn"];
const COLUMN_MENUS = "the menus above the columns";

export const AS_CONTROLS: Spelling = {
  option(name, value) {
    if (COLUMN_OPTIONS.includes(name)) return COLUMN_MENUS;
    if (name === "dms") return AS_CONTROLS.option("angles", "dms");
    const label = (LABELS as Partial<Record<OptionName, string>>)[name];
    if (!label) return `the command line's ${AS_COMMANDS.option(name, value)}`;
    return `“${label}”${value === undefined ? "" : ` set to ${value}`}`;
  },
  task: (name) => (TASKS[name] ? `“${TASKS[name]}”` : AS_COMMANDS.task(name)),
};

/** A remedy that is worded for flags, such as "add this or that", becomes one that fits the menus. */
export const forColumnMenus = (message: string) =>
  message.replace(new RegExp(`[;:] [^;:]*${COLUMN_MENUS}.*`), `; check ${COLUMN_MENUS}`);
