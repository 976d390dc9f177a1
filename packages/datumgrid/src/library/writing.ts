// Writing, as users call it.

import * as formats from "@datumgrid/formats";
import { checkedAsync, only } from "./guard.js";
import { WRITING } from "./output-shapes.js";
import { listeners, set } from "./shapes.js";

export const writeGrid: typeof formats.writeGrid = /* @__PURE__ */ checkedAsync("writeGrid", formats.writeGrid, () => ({
  set,
  options: only<formats.WriteOptions>({ ...WRITING, ...listeners }),
}));
