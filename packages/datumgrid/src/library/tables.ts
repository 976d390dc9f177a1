// Tables of points, as users call them.

import * as points from "@datumgrid/points";
import * as v from "valibot";
import { checkedAsync, only, optional } from "./guard.js";
import { pipelineOptions } from "./model-shapes.js";
import { data, fitKind } from "./output-shapes.js";
import { crs, flag, input, order, reporting, text, texts } from "./shapes.js";

const reading = () =>
  optional({ name: text, order, columns: texts, layout: text, angles: v.picklist(points.ANGLE_FORMS), sheet: text });

export const transformTable: typeof points.transformTable = /* @__PURE__ */ checkedAsync(
  "transformTable",
  points.transformTable,
  () => ({
    table: v.union([text, input], "the text of the table, or its bytes"),
    options: only<points.TableOptions>({
      ...pipelineOptions,
      ...reading(),
      data,
      ...optional({
        columns: v.custom(
          (value) => v.is(texts, value) && [2, 3].includes(value.length),
          "two or three column names or numbers, as strings",
        ),
        outputAngles: v.picklist(points.OUTPUT_ANGLE_FORMS),
        decimals: v.custom(
          (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 17,
          "a whole number from 0 to 17",
        ),
        system: text,
        distortion: flag,
        epochColumn: text,
        precision: flag,
      }),
    }),
  }),
);

export const readControlPoints: typeof points.readControlPoints = /* @__PURE__ */ checkedAsync(
  "readControlPoints",
  points.readControlPoints,
  () => ({
    input,
    options: v.optional(
      only<points.ControlTableOptions>({
        onWarning: reporting.onWarning,
        ...reading(),
        ...optional({ kind: fitKind, sourceCrs: crs, targetCrs: crs, site: flag }),
      }),
    ),
  }),
);
