// Reading the three common formats, as users call it.

import { readCoreGrid } from "@datumgrid/formats";
import { checkedAsync } from "./guard.js";
import { readingOptions } from "./options.js";
import { input } from "./shapes.js";

export const readGrid: typeof readCoreGrid = /* @__PURE__ */ checkedAsync("readGrid", readCoreGrid, () => ({
  input,
  options: readingOptions,
}));
