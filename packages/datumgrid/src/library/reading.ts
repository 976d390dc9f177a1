// Reading, as users call it. The formats load at the first call, so that a page which splits its bundle starts sooner.

import type * as formats from "@datumgrid/formats";
import { checkedAsync } from "./guard.js";
import { readingOptions } from "./options.js";
import { input } from "./shapes.js";

const signature = () => ({ input, options: readingOptions });

export const readGrid: typeof formats.readGrid = /* @__PURE__ */ checkedAsync(
  "readGrid",
  async (file, options) => (await import("./every-format.js")).readGrid(file, options),
  signature,
);
export const readGridInfo: typeof formats.readGridInfo = /* @__PURE__ */ checkedAsync(
  "readGridInfo",
  async (file, options) => (await import("./every-format.js")).readGridInfo(file, options),
  signature,
);
export const readTriangulation: typeof formats.readTriangulation = /* @__PURE__ */ checkedAsync(
  "readTriangulation",
  async (file, options) => (await import("./every-format.js")).readTriangulation(file, options),
  signature,
);

export { listFormats } from "@datumgrid/formats";
