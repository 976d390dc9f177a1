import type { OptionName, Spelling } from "./options.js";

const IRREGULAR: Partial<Record<OptionName, string>> = {
  bands: "band",
  demNoData: "dem-nodata",
  distortion: "no-distortion",
  grids: "grid",
  heights: "no-heights",
  stages: "then",
  inputFormat: "from",
  operations: "operation",
  maxBytes: "max-size",
  noData: "nodata",
  outputFormat: "to",
  resample: "step",
  subgrids: "subgrid",
};

/** The command line's spelling. The web page uses it too, for any option that has no control on the page. */
export const AS_COMMANDS: Spelling = {
  option(name, value) {
    const flag = IRREGULAR[name] ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return `--${flag}${value === undefined ? "" : ` ${value}`}`;
  },
  task: (name) => `"datumgrid ${name}"`,
};
