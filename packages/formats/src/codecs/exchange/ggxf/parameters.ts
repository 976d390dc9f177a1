// The parameters of a GGXF file, as bands.

import { findUnit, UNKNOWN_UNIT, unitFactor, usualUnit } from "@datumgrid/crs";
import { option, quote, type Reporter } from "@datumgrid/messages";
import { LIMITS } from "../../../limits.js";
import { isMainRole } from "../../../roles.js";
import {
  type Entries,
  entriesIn,
  type GgxfGroup,
  type GgxfParameter,
  listOf,
  malformedGgxf,
  numberIn,
  textIn,
} from "./document.js";
import { GGXF_UNITS, parameterOfRole, roleOfParameter } from "./vocabulary.js";

/** A known unit name takes precedence over the ratio. Otherwise the ratio converts the values to a known unit. */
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
    throw malformedGgxf(file, `the header has ${listed.length} parameters, not 1 to ${LIMITS.bands}`);
  const parameters = listed.map((entries, i) => {
    const name = textIn(entries.parameterName);
    if (!name) throw malformedGgxf(file, `parameter ${i + 1} has no parameterName`);
    const { role, sign } = roleOfParameter(name);
    const { unit, factor } = unitOf(role, textIn(entries.unitName), numberIn(entries.unitSiRatio));
    if (isMainRole(role) && unitFactor(unit, usualUnit(role)) === undefined)
      throw malformedGgxf(file, `${name} cannot be in ${quote(unit)}`);
    const [named, ratio] = [findUnit(textIn(entries.unitName)), numberIn(entries.unitSiRatio)];
    if (named?.quantity === "length" && Math.abs(ratio / named.size - 1) > 0.01)
      file.warn(
        "assumed",
        `${name} is read in the unit ${named.name}, though its unitSiRatio is ${ratio}; check the unit with the publisher`,
      );
    if (sign < 0)
      file.warn(
        "assumed",
        `${name} is read with the opposite sign as ${role}; name the CRSs of your points with ${option("inputCrs")} and ${option("outputCrs")}`,
      );
    return {
      name,
      set: textIn(entries.parameterSet) || undefined,
      band: { role, unit },
      factor: sign * factor,
      noData: numberIn(entries.noDataFlag),
    };
  });
  if (new Set(parameters.map(({ band }) => band.role)).size < parameters.length)
    throw malformedGgxf(file, "the header lists a parameter twice");
  return parameters;
}

/** The parameters of a group: those stored on its grids, in their order there, and the constant ones. */
export function parametersOfGroup({ name, entries }: GgxfGroup, all: readonly GgxfParameter[], file: Reporter) {
  const named = (wanted: unknown) => all.find((parameter) => parameter.name === textIn(wanted));
  const constants = entriesIn(entries.constantParameters).flatMap(({ parameterName, parameterValue }) => {
    const parameter = named(parameterName);
    return parameter ? [{ band: parameter.band, value: numberIn(parameterValue) * parameter.factor }] : [];
  });
  const chosen = listOf(entries.gridParameters).map((wanted) => {
    const parameter = named(wanted);
    if (parameter) return parameter;
    throw malformedGgxf(file, `group ${quote(name)}: ${quote(textIn(wanted))} is not among the header's parameters`);
  });
  const gridded = chosen.length > 0 ? chosen : all.filter(({ band }) => !constants.some((each) => each.band === band));
  const roles = [...gridded, ...constants].map(({ band }) => band.role);
  if (gridded.length === 0 || new Set(roles).size < roles.length)
    throw malformedGgxf(file, `group ${quote(name)} has no parameter on its grids, or lists a parameter twice`);
  // A velocity model without a vertical component has no vertical motion.
  if (roles.includes("east_velocity") && !all.some(({ band }) => band.role === "up_velocity"))
    constants.push({ band: { role: "up_velocity", unit: gridded[0].band.unit }, value: 0 });
  return { gridded, constants };
}
