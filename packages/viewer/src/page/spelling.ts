import { AS_COMMANDS, type OptionName, type Spelling, type TaskName } from "@datumgrid/messages";

/** The labels of the page's controls. */
export const LABELS = {
  kind: "Kind",
  unit: "Unit",
  noData: "No-data value",
  sourceCrs: "Source CRS",
  targetCrs: "Target CRS",
  band: "Show",
  zeroEmpty: "Take zero fill for empty",
  outputFormat: "Format",
  member: "Member",
  bbox: "Area",
  reproject: "Put the nodes in degrees",
  grids: "Add a grid…",
  inputCrs: "From",
  outputCrs: "To",
  inverse: "Go backward",
  order: "Latitude or northing first",
  columns: "Columns",
  layout: "Layout",
  angles: "Angles",
  sheet: "Sheet",
  fromEpoch: "From epoch",
  toEpoch: "To epoch",
} satisfies Partial<Record<OptionName, string>>;

const PLACES: Partial<Record<TaskName, string>> = { convert: "“Download”", view: "the map", transform: "“Points”" };

export const AS_CONTROLS: Spelling = {
  option(name, value) {
    const label = (LABELS as Partial<Record<OptionName, string>>)[name];
    if (!label) return `the command line's ${AS_COMMANDS.option(name, value)}`;
    return `“${label}”${value === undefined || name === "order" ? "" : ` set to ${value}`}`;
  },
  task: (name) => PLACES[name] ?? AS_COMMANDS.task(name),
};
