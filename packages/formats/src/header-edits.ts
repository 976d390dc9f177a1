// Changes what a header says, and no value.

import { DatumgridError, option, quote } from "@datumgrid/messages";
import { TEXT_LENGTH } from "./codecs/proj/ntv2/records.js";
import type { FormatName } from "./format.js";
import type { Grid, GridSet, Metadata } from "./model.js";
import { listGridNames } from "./reading/select.js";
import { allGrids, mapTree } from "./tree.js";

const FILE_KEYS = ["description", "version", "copyright", "area_of_use", "accuracy", "date"];
const GRID_KEYS = ["created", "updated"];
const KEYS = [...FILE_KEYS, ...GRID_KEYS, "source", "target", "name"];
/** NTv2's record labels, which are accepted in place of the keys. */
const ALIASES = new Map([
  ["system_f", "source"],
  ["system_t", "target"],
  ["sub_name", "name"],
]);

function withItem(metadata: Metadata = {}, key: string, value: string): Metadata {
  const { [key]: _old, ...others } = metadata;
  return value ? { ...metadata, [key]: value } : others;
}

const isDate = (text: string) => /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);

const refusal = (cause: string, remedy: string) => new DatumgridError("invalid-option", `${cause}; ${remedy}`);

function renamed(set: GridSet, old: string | undefined, name: string): GridSet {
  const grids = allGrids(set.grids);
  const chosen = old === undefined ? set.grids : grids.filter((grid, i) => grid.name === old || `#${i + 1}` === old);
  if (chosen.length !== 1)
    throw refusal(`the grids are ${listGridNames(grids)}`, `choose one with ${option("set", "name.OLD=NEW")}`);
  if (!name || grids.some((grid) => grid.name === name && grid !== chosen[0]))
    throw refusal(`${quote(name)} is empty or is the name of another grid`, "choose another name");
  return {
    ...set,
    grids: mapTree(set.grids, (grid, children: Grid[]) => ({ ...grid, children, ...(grid === chosen[0] && { name }) })),
  };
}

/** `edit` is KEY=VALUE, and an empty value removes the item. `format` is the one that the set is to be written in. */
export function withHeaderEdit(set: GridSet, edit: string, format: FormatName): GridSet {
  const [, typed, old, value] = /^([^=.]+)(?:\.([^=]+))?=(.*)$/s.exec(edit) ?? [];
  const key = ALIASES.get(typed?.toLowerCase()) ?? (Object.hasOwn(set.metadata, typed) ? typed : typed?.toLowerCase());
  if (!key || (old && key !== "name") || !(KEYS.includes(key) || Object.hasOwn(set.metadata, key)))
    throw refusal(`${quote(edit)} is not a valid edit`, `give KEY=VALUE, where KEY is one of ${KEYS.join(", ")}`);
  const isNtv2 = format.startsWith("ntv2");
  const isRecord = key === "version" || (KEYS.includes(key) && !FILE_KEYS.includes(key));
  if (isNtv2 && isRecord && (value.length > TEXT_LENGTH || /[^ -~]|[#",;]/.test(value)))
    throw refusal(
      `NTv2 cannot store ${quote(value)} as its ${key}`,
      `give up to ${TEXT_LENGTH} plain letters and digits`,
    );
  if (key === "accuracy" && value && !(Number(value) > 0))
    throw refusal(`${quote(value)} is not an accuracy`, "give a number of metres");
  if (key === "date" && value && !isDate(value))
    throw refusal(`${quote(value)} is not a date`, "give the year first, as in 2026-01-31");

  if (key === "date" && isNtv2) return withHeaderEdit(set, `updated=${value.replaceAll("-", "")}`, format);
  if (key === "name") return renamed(set, old, value);
  if (key === "source" || key === "target") {
    const crs = set[`${key}Crs`];
    // In NTv2 the label is all that names a CRS, and a code would put its usual label back.
    return { ...set, [`${key}Crs`]: { ...(isNtv2 ? { ellipsoid: crs?.ellipsoid } : crs), name: value || undefined } };
  }
  if (!GRID_KEYS.includes(key) || !isNtv2) return { ...set, metadata: withItem(set.metadata, key, value) };
  return {
    ...set,
    grids: mapTree(set.grids, (grid, children: Grid[]) => ({
      ...grid,
      children,
      metadata: withItem(grid.metadata, key, value),
    })),
  };
}

/** Changes what the header of a set says. `edits` has the value for each key, and `format` is the one that it is meant for. */
export function editGrid(
  set: GridSet,
  edits: Readonly<Record<string, string>>,
  { format = "geotiff" }: { format?: FormatName } = {},
): GridSet {
  return Object.entries(edits).reduce((edited, [key, value]) => withHeaderEdit(edited, `${key}=${value}`, format), set);
}
