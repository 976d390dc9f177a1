import { findUnit } from "@datumgrid/crs";
import { type Separator, splitFields } from "./fields.js";
import { COMMENT_MARK } from "./headings.js";

const UNIT_WORD =
  /^(?:[°'′]|(?:°|deg) ?[NSEW]|deg|degrees?|dd|dms|ft|feet|ftus|us-?ft|[is]ft|us.*f(?:oo|ee)t|km|d+\.?mm\.?[sm]+)\.?$/i;

/** The line under a header that gives each column's unit, with the units. */
export function findUnitsRow(
  lines: readonly string[],
  separator: Separator,
  headerLine: number,
): { line: number; units: string[] } | undefined {
  const text = lines[headerLine + 1]?.replace(COMMENT_MARK, "") ?? "";
  const units = splitFields(text, separator).map(({ text }) => text.replace(/^[([]|\.?[)\]]$/g, ""));
  const known = units.filter((unit) => UNIT_WORD.test(unit) || findUnit(unit)).length;
  const isUnits = known > 0 && 2 * known >= units.filter((unit) => /[^-]/.test(unit)).length;
  return isUnits ? { line: headerLine + 1, units: units.map((unit) => unit.replace(/^-+$/, "")) } : undefined;
}
