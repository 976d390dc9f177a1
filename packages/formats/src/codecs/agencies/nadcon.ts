// NADCON's pairs of files: .las for latitude and .los for longitude, which is positive west. .laa and .loa are text.

import { epsgCrs } from "@datumgrid/crs";
import { option } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredGrid, StoredSet, WriteContext, Writer } from "../../format.js";
import { geometryOf, valuesLike } from "../../geometry.js";
import type { Grid, GridGeometry, GridSet, Values } from "../../model.js";
import { givenName, missingFile, openBeside, requireSameNodes } from "../../reading/companion-files.js";
import { singleGrid } from "../../reading/stored.js";
import { latin1, readRange, viewOf, withExtension } from "../../source.js";
import { decodeStart, encodeText } from "../../text/encoding.js";
import { encodeLines } from "../../text/lines.js";
import { formatRows } from "../../text/print-rows.js";
import {
  requireBand,
  requireGeographic,
  requireSingleGrid,
  roundingError,
  valuesIn,
  warnOfDropped,
  warnOfRounding,
} from "../../writing/conform.js";
import { fillNoData } from "../../writing/fill.js";
import { encodeSingles } from "../../writing/rows.js";
import { SHIFT_FIELDS } from "../proj/ntv2/records.js";
import { fitsNadcon, NADCON_HEADER_BYTES, type NadconPart, openBinaryPart, openTextPart } from "./nadcon-raster.js";

const TITLE = "NADCON";
const HEADING = "NADCON EXTRACTED REGION";
const [NAD83, HARN] = [4269, 4152];
/** The header must fit in one record, which is as long as a row. */
const FEWEST_COLUMNS = NADCON_HEADER_BYTES / 4 - 1;

/** Only a file's name shows its CRSs. The codes are those of the EPSG Dataset. */
const CRSS_BY_FILE_NAME: readonly [name: RegExp, source: number, target: number][] = [
  [/^(?:conus|alaska)\./, 4267, NAD83],
  [/^hawaii\./, 4135, NAD83],
  [/^stlrnc\./, 4136, NAD83],
  [/^stpaul\./, 4137, NAD83],
  [/^stgeorge\./, 4138, NAD83],
  [/^prvi\./, 4139, NAD83],
  [/^guhpgn\./, 4675, HARN],
  [/^[ew]shpgn\./, 4169, HARN],
  [/^[a-z]{2}hpgn\./, NAD83, HARN],
  [/^slovakia_jtsk03_to_jtsk\./, 8351, 4156],
];

/** "a" for latitude and "o" for longitude, and "s" for binary and "a" for text. */
const lettersOf = (fileName: string) =>
  /\.l([ao])([sa])$/i
    .exec(fileName)
    ?.slice(1)
    .map((letter) => letter.toLowerCase()) ?? [];

function companionOf(name: string): string {
  const [axis = "a", form = "s"] = lettersOf(name);
  return withExtension(name, `.l${axis === "a" ? "o" : "a"}${form}`);
}

async function openPart(file: ReadContext): Promise<NadconPart> {
  const isText = decodeStart(await readRange(file, 0, Math.min(file.source.size, 256), "the header")) !== "";
  return isText ? openTextPart(file) : openBinaryPart(file);
}

async function open(file: ReadContext): Promise<StoredSet> {
  const own = await openPart(file);
  const [axis] = lettersOf(file.fileName);
  if (!axis)
    throw file.error(
      "ambiguous",
      "only the extension shows whether a NADCON file contains latitude or longitude shifts; give the file its original name, ending in .las or .los",
    );
  const companionName = companionOf(givenName(file));
  const companionFile = await openBeside(file, companionName);
  if (!companionFile)
    throw missingFile(file, companionName, `the shifts in ${axis === "a" ? "longitude" : "latitude"}`);
  const companion = await openPart(companionFile);
  requireSameNodes(own.geometry, companion.geometry, companionFile);
  const [north, west] = axis === "a" ? [own, companion] : [companion, own];
  const load: StoredGrid["load"] = async (window, onProgress) => {
    const [[latitudes], [longitudes]] = [await north.load(window, () => {}), await west.load(window, onProgress)];
    // The text reader keeps its arrays for later loads, so they must not be negated in place.
    return [latitudes, longitudes.map((value) => -value)];
  };
  const [, source, target] = CRSS_BY_FILE_NAME.find(([name]) => name.test(file.fileName)) ?? [];
  return {
    axes: "geographic",
    ...(source && target && { sourceCrs: epsgCrs(source), targetCrs: epsgCrs(target) }),
    metadata: {},
    header: own.header,
    grids: singleGrid(own.geometry, SHIFT_FIELDS.slice(0, 2), load),
  };
}

/** In metres: how far single precision in the header moves the furthest node. */
function headerRoundingError({ west, south, dx, dy, cols, rows }: GridGeometry): number {
  const moved = (start: number, step: number, count: number) =>
    Math.abs(Math.fround(start) - start) + (count - 1) * Math.abs(Math.fround(step) - step);
  return 111_000 * Math.max(moved(west, dx, cols), moved(south, dy, rows));
}

function* binary(grid: GridGeometry, values: Values, file: WriteContext): Generator<Uint8Array> {
  const { west, south, dx, dy, cols, rows } = grid;
  const header = new Uint8Array(4 * (cols + 1));
  header.set(encodeText(`${HEADING.padEnd(56)}NADGRD  `));
  for (const [i, count] of [cols, rows, 1].entries()) viewOf(header).setInt32(64 + 4 * i, count, true);
  for (const [i, angle] of [west, dx, south, dy].entries()) viewOf(header).setFloat32(76 + 4 * i, angle, true);
  yield header;
  yield* encodeSingles(grid, values, { lead: 4 }, file.progress);
}

function* lines(grid: GridGeometry, values: Values, file: WriteContext): Generator<string> {
  const angles = [grid.west, grid.dx, grid.south, grid.dy, 0].map((angle) =>
    ` ${angle.toFixed(12).replace(/0{1,7}$/, "")}`.padStart(12),
  );
  yield `${HEADING.padEnd(56)}NADGRD`;
  yield [grid.cols, grid.rows, 1].map((count) => ` ${count}`.padStart(4)).join("") + angles.join("");
  yield* formatRows(values, grid, { perLine: 6, fromSouth: true }, file.progress);
}

/** The same grid with at least `cols` columns. The new ones, in the east, repeat the last. */
function widened(grid: Grid, values: Values, cols: number): [GridGeometry, Values] {
  const wide = valuesLike(values, cols * grid.rows);
  for (let i = 0; i < wide.length; i++)
    wide[i] = values[Math.floor(i / cols) * grid.cols + Math.min(i % cols, grid.cols - 1)];
  return [{ ...geometryOf(grid), cols }, wide];
}

function* write(set: GridSet, file: WriteContext): Generator<Uint8Array> {
  const [axis = "a", form = "s"] = lettersOf(file.fileName);
  if (file.fileName && lettersOf(file.fileName).length === 0)
    throw file.error(
      "invalid-option",
      "only the extension distinguishes NADCON's two files; give a name that ends in .las",
    );
  requireGeographic(set, TITLE, file);
  requireSingleGrid(set, TITLE, file);
  const [grid] = fillNoData(set, TITLE, file, { split: false }).grids;
  const shifts = SHIFT_FIELDS.slice(0, 2);
  const [north, east] = shifts.map(({ role, unit }) => valuesIn(requireBand(grid, [role], file), unit, file));
  warnOfRounding(
    [north, east].map((values) => roundingError(values, "arc-second")),
    TITLE,
    file,
  );
  warnOfDropped(set, { title: TITLE, bands: ({ role }) => shifts.some((band) => band.role === role) }, file);
  const values = axis === "a" ? north : east.map((value) => -value);
  if (form === "a") return yield* encodeLines(lines(grid, values, file));
  if (headerRoundingError(grid) > 1)
    file.warn(
      "rounded",
      `${TITLE} rounds the origin and the spacing, which moves nodes by up to ${headerRoundingError(grid).toFixed(1)} m in other programs; ${option("outputFormat", "ntv2")} keeps them exact`,
    );
  if (grid.cols >= FEWEST_COLUMNS) return yield* binary(grid, values, file);
  file.warn(
    "filled",
    `${TITLE} needs ${FEWEST_COLUMNS} columns, so the last of the grid's ${grid.cols} columns is repeated to the east; for real values there, resample with ${option("resample")}`,
  );
  yield* binary(...widened(grid, values, FEWEST_COLUMNS), file);
}

export const nadcon: Reader & Writer = {
  recognises: (probe) =>
    /^NADCON EXTRACTED|^.{56}NADGRD/s.test(probe.text.replace(/^[\s"]*/, "") || latin1(probe.bytes.subarray(0, 64))) ||
    (probe.matchesExtension && fitsNadcon(probe)),
  open,
  companions: (name) => [companionOf(name)],
  write,
};
