// The parameters of a GGXF file, as bands.

import { findUnit, UNKNOWN_UNIT, unitFactor, usualUnit } from "@datumgrid/crs";
import { option, quote, type Reporter } from "@datumgrid/messages";
import { LIMITS } from "../../../limits.js";
import { isMainRole } from "../../../roles.js";
import {
  badGgxf,
  type Entries,
  entriesIn,
  type GgxfGroup,
  type GgxfParameter,
  listOf,
  numberIn,
  wordsIn,
} from "./document.js";
import { GGXF_UNITS, parameterOfRole, roleOfParameter } from "./vocabulary.js";

/** A name that is known counts before the ratio. Failing that, the values are brought to a unit of ours. */
function unitOf(role: string, name: string, ratio: number): { unit: string; factor: number } {
  const known = findUnit(name)?.name;
  if (known) return { unit: known, factor: 1 };
  const usual = GGXF_UNITS.find(([unit]) => unit === (role.startsWith("deflection") ? "arc-second" : usualUnit(role)));
  const understood =
    !role.endsWith("_accuracy") && parameterOfRole(role) && usual && ratio > 0 && Number.isFinite(ratio);
  return understood ? { unit: usual[0], factor: ratio / usual[2] } : { unit: name || UNKNOWN_UNIT, factor: 1 };
}

export function readParameters(header: Entries, file: Reporter): GgxfParameter[] {
  const listed = entriesIn(header.parameters);
  if (listed.length === 0 || listed.length > LIMITS.bands)
    throw badGgxf(file, `the header has ${listed.length} parameters, not 1 to ${LIMITS.bands}`);
  const parameters = listed.map((entries, i) => {
    const name = wordsIn(entries.parameterName);
    if (!name) throw badGgxf(file, `parameter ${i + 1} has no parameterName`);
    const { role, sign } = roleOfParameter(name);
    const { unit, factor } = unitOf(role, wordsIn(entries.unitName), numberIn(entries.unitSiRatio));
    if (isMainRole(role) && unitFactor(unit, usualUnit(role)) === undefined)
      throw badGgxf(file, `${name} cannot be in ${quote(unit)}`);
    const [named, ratio] = [findUnit(wordsIn(entries.unitName)), numberIn(entries.unitSiRatio)];
    if (named?.measures === "length" && Math.abs(ratio / named.size - 1) > 0.01)
      file.warn(
        "assumed",
        `${name} is read in the unit ${named.name}, though its unitSiRatio is ${ratio}; check it with the publisher`,
      );
    if (sign < 0)
      file.warn(
        "assumed",
        `${name} is read with the opposite sign as ${role}; name the systems of your points with ${option("inputCrs")} and ${option("outputCrs")}`,
      );
    return {
      name,
      set: wordsIn(entries.parameterSet) || undefined,
      band: { role, unit },
      factor: sign * factor,
      noData: numberIn(entries.noDataFlag),
    };
  });
  if (new Set(parameters.map(({ band }) => band.role)).size < parameters.length)
    throw badGgxf(file, "the header has one parameter twice");
  return parameters;
}

/** Those of a group: on its grids, in their order there, and with one value throughout. */
export function parametersOfGroup({ name, entries }: GgxfGroup, all: readonly GgxfParameter[], file: Reporter) {
  const named = (wanted: unknown) => all.find((parameter) => parameter.name === wordsIn(wanted));
  const constants = entriesIn(entries.constantParameters).flatMap(({ parameterName, parameterValue }) => {
    const parameter = named(parameterName);
    return parameter ? [{ band: parameter.band, value: numberIn(parameterValue) * parameter.factor }] : [];
  });
  const chosen = listOf(entries.gridParameters).map((wanted) => {
    const parameter = named(wanted);
    if (parameter) return parameter;
    throw badGgxf(file, `group ${quote(name)}: ${quote(wordsIn(wanted))} is not among the header's parameters`);
  });
  const gridded = chosen.length > 0 ? chosen : all.filter(({ band }) => !constants.some((each) => each.band === band));
  const roles = [...gridded, ...constants].map(({ band }) => band.role);
  if (gridded.length === 0 || new Set(roles).size < roles.length)
    throw badGgxf(file, `group ${quote(name)} has no parameter on its grids, or one twice`);
  // What a model leaves out does not move.
  if (roles.includes("east_velocity") && !all.some(({ band }) => band.role === "up_velocity"))
    constants.push({ band: { role: "up_velocity", unit: gridded[0].band.unit }, value: 0 });
  return { gridded, constants };
}
