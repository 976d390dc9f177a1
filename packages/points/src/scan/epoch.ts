// The epoch of a point, from its line.

import { decimalYear, EPOCH_FORMS, isEpoch, parseEpoch } from "@datumgrid/crs";
import type { Field } from "@datumgrid/formats";
import { quote } from "@datumgrid/messages";
import type { EpochColumn } from "../layout/model.js";

const TIME_OF_DAY = /^\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?$/;
const START_OF_GPS = Date.UTC(1980, 0, 6);
const SECONDS_IN_A_WEEK = 604_800;

/** A date may have its time of day in the next column. A point without a position needs no epoch. */
export function readEpoch(
  fields: readonly Field[],
  { column, isGpsWeek }: EpochColumn,
  hasNoPosition: boolean,
  fail: (cause: string) => Error,
): number {
  const [text, next] = [column, column + 1].map((at) => fields[at]?.text.trim() ?? "");
  const epoch = isGpsWeek
    ? decimalYear(
        START_OF_GPS + (Number(text || Number.NaN) * SECONDS_IN_A_WEEK + Number(next.replace(",", "."))) * 1000,
      )
    : (TIME_OF_DAY.test(next) && parseEpoch(`${text} ${next}`)) || parseEpoch(text);
  if (isEpoch(epoch) || hasNoPosition) return epoch;
  const wanted = isGpsWeek ? "a GPS week with its seconds" : `${EPOCH_FORMS}, nor a GPS week in a column named GPST`;
  throw fail(text ? `${quote(text)} is not ${wanted}` : `column ${column + 1} has no epoch`);
}
