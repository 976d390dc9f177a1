// Finding published grids, as users call it.

import * as systems from "@datumgrid/crs";
import * as v from "valibot";
import { checkedAsync, only, optional } from "./guard.js";
import { crs, number } from "./shapes.js";

export const findGrids: typeof systems.findGrids = /* @__PURE__ */ checkedAsync("findGrids", systems.findGrids, () => ({
  options: only<systems.FindOptions>(optional({ at: v.tuple([number, number]), sourceCrs: crs, targetCrs: crs })),
}));
