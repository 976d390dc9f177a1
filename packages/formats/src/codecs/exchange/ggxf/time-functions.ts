// The time functions of a GGXF group.

import { decimalYear, parseEpoch } from "@datumgrid/crs";
import { quote, type Reporter } from "@datumgrid/messages";
import { constant, ramp, TIME_FUNCTION_TYPES, timeFactor } from "../../../deformation.js";
import type { TimeFunction } from "../../../model.js";
import {
  type Entries,
  entriesIn,
  type GgxfGroup,
  malformedGgxf,
  numberIn,
  textIn,
  unsupportedGgxf,
} from "./document.js";

/** From `eventEpoch` or `eventDate`, for the name `event`. Undefined if there is neither, and NaN if it is no epoch or the two disagree. */
export function epochIn(entries: Entries, name: string): number | undefined {
  const [epoch, date] = [entries[`${name}Epoch`], entries[`${name}Date`]];
  if (date === undefined) return epoch === undefined ? undefined : numberIn(epoch);
  const ofDate = date instanceof Date ? decimalYear(date.getTime()) : parseEpoch(textIn(date), true);
  return epoch === undefined || Math.abs(numberIn(epoch) - ofDate) < 0.01 ? ofDate : Number.NaN;
}

/** A misspelt key would leave its default in force. */
const KEYS =
  /^(?:function(?:Type|Name)|comment|scaleFactor|timeConstant|frequency|(?:functionReference|event|start|end)(?:Epoch|Date))$/;

/** A GGXF time function becomes a `TimeFunction`, minus the constant that makes it zero at its reference epoch. */
function readFunction(entries: Entries, group: string, file: Reporter): TimeFunction[] {
  const name = textIn(entries.functionType);
  const type = TIME_FUNCTION_TYPES.find((each) => each === name && each !== "constant");
  if (!type) throw unsupportedGgxf(file, `group ${quote(group)}: its time function ${quote(name)} is not known`);
  const fault = (key: string) => malformedGgxf(file, `group ${quote(group)}: its ${name} function has no valid ${key}`);
  const stray = Object.keys(entries).find((key) => !KEYS.test(key));
  if (stray)
    throw malformedGgxf(file, `group ${quote(group)}: its ${name} function has ${quote(stray)}, which is not known`);
  const [reference, event, start, end] = ["functionReference", "event", "start", "end"].map((key) => {
    const epoch = epochIn(entries, key);
    if (epoch === undefined || Number.isFinite(epoch)) return epoch;
    throw fault(`${key}Epoch`);
  });
  const needed = (value: number | undefined, key: string, isValid = true) => {
    if (value !== undefined && Number.isFinite(value) && isValid) return value;
    throw fault(key);
  };
  const positive = (key: string) => needed(numberIn(entries[key]), key, numberIn(entries[key]) > 0);
  const scale = needed(numberIn(entries.scaleFactor ?? 1), "scaleFactor");
  if (start !== undefined && end !== undefined && end < start) throw fault("endEpoch");

  const withoutReference = (): TimeFunction => {
    if (type === "ramp") return ramp(scale, needed(start, "startEpoch"), needed(end, "endEpoch"));
    const common = { type, scale, start, end };
    if (type === "step") return { ...common, epoch: needed(event, "eventEpoch") };
    if (!["linear", "quadratic", "cyclic"].includes(type))
      return { ...common, epoch: needed(event, "eventEpoch"), period: positive("timeConstant") };
    const epoch = needed(reference, "functionReferenceEpoch");
    return { ...common, epoch, period: type === "cyclic" ? 1 / positive("frequency") : undefined };
  };
  const own = withoutReference();
  const atReference = reference === undefined ? 0 : timeFactor([own], reference);
  return atReference === 0 ? [own] : [own, constant(-atReference)];
}

/** A group without time functions applies in full at all times. */
export function readTimeFunctions({ name, entries }: GgxfGroup, file: Reporter): TimeFunction[] {
  const listed = entriesIn(entries.timeFunctions);
  return listed.length > 0 ? listed.flatMap((each) => readFunction(each, name, file)) : [constant(1)];
}
