// Finding published grids, as users call it.

import * as published from "@datumgrid/crs";
import * as v from "valibot";
import { checkedAsync, only, optional } from "./guard.js";
import { crs, number } from "./shapes.js";

export const findGrids: typeof published.findGrids = /* @__PURE__ */ checkedAsync(
  "findGrids",
  published.findGrids,
  () => ({
    options: only<published.FindOptions>(optional({ at: v.tuple([number, number]), sourceCrs: crs, targetCrs: crs })),
  }),
);
