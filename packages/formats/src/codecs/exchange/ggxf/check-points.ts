// The results that a GGXF file gives for checking it.

import type { CheckPoint } from "../../../format.js";
import { type Entries, entriesIn, type GgxfParameter, isEntries, listOf, numberIn, textIn } from "./document.js";
import { directionsOf } from "./georeference.js";
import { epochIn } from "./time-functions.js";

/** A mapping from names to values, a list of such pairs, or the values in the header's order. */
function valuesOf(given: unknown, parameters: readonly GgxfParameter[]): Record<string, number> | undefined {
  const pairs = listOf(given).flatMap((each, i): [unknown, unknown][] => {
    if (!isEntries(each)) return [[parameters[i]?.name, each]];
    return "parameterName" in each
      ? [[each.parameterName, each.parameterValue ?? each.parameterCheckValue]]
      : Object.entries(each);
  });
  const known = pairs.flatMap(([name, value]) => {
    const parameter = parameters.find((each) => each.name === name);
    return parameter ? [[parameter.band.role, numberIn(value) * parameter.factor] as const] : [];
  });
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}

/** East, north and up, as far as the CRS has them. Empty for a geocentric one. */
function asEastNorthUp(given: unknown, wkt: unknown): (number | undefined)[] {
  const [numbers, directions] = [listOf(given).map(numberIn), directionsOf(textIn(wkt))];
  return [
    ["east", "west"],
    ["north", "south"],
    ["up", "down"],
  ].map(([ahead, back]) => {
    const at = directions.findIndex((direction) => direction === ahead || direction === back);
    return numbers[at] === undefined ? undefined : numbers[at] * (directions[at] === back ? -1 : 1);
  });
}

export function readCheckPoints(header: Entries, parameters: readonly GgxfParameter[]): CheckPoint[] {
  return entriesIn(header.checkPoints).map((point) => {
    const [source, nodes, target] = ["source", "interpolation", "target"].map((side) =>
      asEastNorthUp(point[`${side}CrsCoordinates`], header[`${side}CrsWkt`]),
    );
    const [x = Number.NaN, y = Number.NaN] = nodes[0] === undefined ? source : nodes;
    const position = target[0] !== undefined && target[1] !== undefined ? [target[0], target[1]] : undefined;
    return {
      source: [x, y, ...(source[2] === undefined ? [] : [source[2]])],
      ...((position || target[2] !== undefined) && { target: { position, height: target[2] } }),
      epoch: epochIn(point, "sourceCoordinate"),
      values: valuesOf(point.parameterCheckValues, parameters),
    };
  });
}
