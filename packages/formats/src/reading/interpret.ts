import { crsType, findUnit, UNIT_NAMES, UNKNOWN_UNIT, unitFactor, usualUnit } from "@datumgrid/crs";
import { counted, option, quote, type Reporter, warnEachOnce } from "@datumgrid/messages";
import type { StoredBand } from "../format.js";
import type { BandHeader, GridKind } from "../model.js";
import { GRID_KINDS, isAngularRole, isMainRole, kindOf, rolesFor, UNKNOWN_ROLE } from "../roles.js";
import type { GeoreferencedSet } from "./georeference.js";
import type { ReadOptions } from "./options.js";

/** Gives a band its role and unit from the file, else from the options, else from the format's convention. */
export function createInterpreter(
  set: GeoreferencedSet,
  options: ReadOptions,
  file: Reporter,
): (bands: StoredBand[]) => BandHeader[] {
  if (options.kind && !GRID_KINDS.includes(options.kind)) {
    throw file.error("invalid-option", `${quote(options.kind)} is not a kind; use one of ${GRID_KINDS.join(", ")}`);
  }
  const givenUnit = options.unit === undefined ? undefined : findUnit(options.unit)?.name;
  if (options.unit !== undefined && !givenUnit) {
    throw file.error("invalid-option", `${quote(options.unit)} is not a unit; use one of ${UNIT_NAMES.join(", ")}`);
  }
  const assume = warnEachOnce({ onWarning: ({ code, message }) => file.warn(code, message) });

  /**
   * Chooses the band of heights. It warns if there are several candidates, or if the band's name suggests an offset.
   */
  function heightRoles(bands: StoredBand[]): (string | undefined)[] {
    const role = crsType(set.sourceCrs) === "vertical" ? "vertical_offset" : "geoid_undulation";
    const chosen = set.heightBand ?? 0;
    const name = bands[chosen].role;
    if (name?.endsWith("_accuracy"))
      throw file.error(
        "invalid-option",
        `band ${name} is an accuracy, which is never applied; remove ${option("kind")}`,
      );
    const several = bands.filter((band) => !/accura|sigma|err|uncert|std|code|flag/.test(band.role ?? "")).length > 1;
    const subtracted = role === "geoid_undulation";
    if (several || (subtracted && /offset|shift|corr|diff|delta|^d_?[hz]$/.test(name ?? ""))) {
      const band = `band ${chosen + 1} of ${bands.length}${name ? ` (${quote(name)})` : ""}`;
      assume(
        `treating ${band} as ${role}, which is ${subtracted ? "subtracted" : "added"} (${option("roles")} changes this)`,
      );
    }
    return bands.map((_, i) => (i === chosen ? role : undefined));
  }

  function rolesByKind(kind: GridKind, bands: StoredBand[]): (string | undefined)[] {
    if (kind === "vertical") return heightRoles(bands);
    const count = bands.length;
    const roles = [...rolesFor(kind, set.axes)];
    if (roles.length > count) {
      const cause = `a ${kind} grid needs ${counted(roles.length, "band")}, but the file has ${count}`;
      throw file.error(
        "invalid-option",
        `${cause}; add the others with ${option("with")}, or correct ${option("kind")}`,
      );
    }
    const shifts = kind === "horizontal" || kind === "geographic3d";
    if (shifts && (set.northFirst || (set.impliesUnitsAndOrder && set.axes === "geographic")))
      roles.unshift(...roles.splice(1, 1));
    if (
      !set.impliesUnitsAndOrder &&
      roles.length > 0 &&
      (shifts || bands.filter(({ role }) => !role).length > roles.length)
    ) {
      assume(
        `treating the bands as ${roles.join(", ")}${shifts ? ", east and north positive" : ""} (${option("roles")} sets another order)`,
      );
    }
    return roles;
  }

  function chooseRoles(bands: StoredBand[]): readonly (string | undefined)[] {
    if (options.roles) {
      if (options.roles.length <= bands.length) return options.roles;
      const cause = `${option("roles")} names ${counted(options.roles.length, "band")}, but the file has ${bands.length}`;
      throw file.error("invalid-option", `${cause}; give one role for each band`);
    }
    if (bands.some(({ role }) => role && isMainRole(role))) return [];
    const kind = options.kind ?? (bands[0].role ? undefined : set.usualKind);
    return kind ? rolesByKind(kind, bands) : [];
  }

  function chooseUnit(role: string, stated: string | undefined, kind: GridKind): string {
    const main = isMainRole(role);
    // One unit cannot describe both the angles and the heights of a 3D grid: it goes to those that it can measure.
    const suits = givenUnit && (main ? unitFactor(givenUnit, usualUnit(role)) !== undefined : kind === "generic");
    if (givenUnit && main && !suits && kind !== "geographic3d") {
      throw file.error("invalid-option", `${role} cannot be in ${givenUnit}; correct ${option("unit")}`);
    }
    if (suits && stated && stated !== givenUnit && findUnit(stated)) {
      const cause = `the file says that ${role} is in ${stated}, and ${option("unit")} cannot change a stated unit`;
      throw file.error("invalid-option", `${cause}; remove ${option("unit")}`);
    }
    if (suits) return givenUnit;
    if (stated || !main) return stated ?? UNKNOWN_UNIT;
    if (set.impliesUnitsAndOrder || role === "mask") return usualUnit(role);
    if (isAngularRole(role)) {
      throw file.error(
        "ambiguous",
        `the file does not give the unit of its shifts; add ${option("unit", "arc-second")} or ${option("unit", "degree")}`,
      );
    }
    assume(
      `the file does not give the unit of its values; assuming ${usualUnit(role)} (${option("unit")} sets another)`,
    );
    return usualUnit(role);
  }

  return (bands) => {
    const roles = chooseRoles(bands);
    const named = bands.map((band, i) => ({
      ...band,
      role: roles[i] ?? band.role ?? UNKNOWN_ROLE,
      unit: UNKNOWN_UNIT,
    }));
    const kind = kindOf(named, set.axes);
    return named.map((band, i) => ({ ...band, unit: chooseUnit(band.role, bands[i].unit, kind) }));
  };
}
