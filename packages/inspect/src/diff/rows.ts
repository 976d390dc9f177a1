import { describeAmount } from "@datumgrid/crs";
import { describePosition } from "@datumgrid/formats";
import { counted } from "@datumgrid/messages";
import type { Difference } from "./diff.js";

/** A difference in words, for the terminal and the page. */
export function differenceRows(difference: Difference, [first, second]: string[], tolerance?: number): string[][] {
  const { unit, max, at, rms, components, points, onlyInFirst, onlyInSecond } = difference;
  const amount = (value: number) => describeAmount(value, unit);
  const alone = (count: number, file: string) =>
    count > 0 ? [["Not compared", `${counted(count, "node")} where only ${file} has data`]] : [];
  return [
    ["Largest", amount(max) + (max > 0 ? ` at ${describePosition(at)}` : "")],
    ["RMS", amount(rms)],
    ...components.map((each) => [
      each.name[0].toUpperCase() + each.name.slice(1),
      `${amount(each.min)} to ${amount(each.max)}, mean ${amount(each.mean)}`,
    ]),
    ["Compared at", counted(points, "node")],
    ...alone(onlyInFirst, first),
    ...alone(onlyInSecond, second),
    ...(tolerance === undefined
      ? []
      : [["Tolerance", `${amount(tolerance)}: ${max > tolerance ? "exceeded" : "met"}`]]),
  ];
}
