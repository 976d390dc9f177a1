import { type Axes, type Crs, findUnit } from "@datumgrid/crs";
import { counted, GET_A_NEW_COPY, quote, type Reporter } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredBand, StoredGrid, StoredSet } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import type { Metadata } from "../../../model.js";
import { defaultGridName } from "../../../reading/stored.js";
import { isMainRole } from "../../../roles.js";
import { BATCH_BYTES, describeBlocks, unpackedBytes } from "./blocks.js";
import { type Directory, firstNumber, readDirectories, tiffSignature } from "./directory.js";
import { findItem, type Item, parseItems } from "./gdal-metadata.js";
import { Key, LENGTH_UNITS, PIXEL_IS_POINT, readCrs, readGeoKeys, readGeometry } from "./georeference.js";
import { linkTree, mainRoles } from "./nesting.js";
import { pixelLoader, type Scaling } from "./pixels.js";
import { crsOfItems, isStructural, methodOf, rolesOfType, type Side } from "./profile.js";
import { noteForProj, type StoredImage } from "./proj-notes.js";
import { Compression, Tag } from "./tags.js";

/** Bits of NewSubfileType. */
const [OVERVIEW, MASK] = [1, 4];
/** Metadata about one grid, though it stands in the first image with that about the set. */
const GRID_KEYS = ["created", "updated"];

const INHERITED = ["TYPE", "DESCRIPTION", "UNITTYPE", "positive_value", "constant_offset"];

/** As in PROJ, an image takes what it leaves out from the one before it, unless its bands are different ones. */
function withInherited(own: Item[], previous: Item[]): Item[] {
  const differs = own.some(
    ({ name, sample, value }) =>
      (name === "DESCRIPTION" || name === "TYPE") && value !== (findItem(previous, name, sample) ?? value),
  );
  const missing = ({ name, sample }: Item) => INHERITED.includes(name) && findItem(own, name, sample) === undefined;
  return differs ? own : [...own, ...previous.filter(missing)];
}

export function readBands(
  items: Item[],
  count: number,
  axes: Axes,
  place: string,
  file: Reporter,
): { band: StoredBand; scaling: Scaling }[] {
  const described = items.some(({ name, value }) => name === "DESCRIPTION" && isMainRole(value));
  const usual = described ? [] : rolesOfType(findItem(items, "TYPE"), axes);
  return Array.from({ length: count }, (_, sample) => {
    const fail = (name: string, text: string) =>
      file.error("malformed", `${place}, band ${sample + 1}: ${name} cannot be ${quote(text)}; ${GET_A_NEW_COPY}`);
    const number = (name: string, otherwise: number) => {
      const text = findItem(items, name, sample);
      if (text !== undefined && !Number.isFinite(Number(text || Number.NaN))) throw fail(name, text);
      return Number(text ?? otherwise);
    };
    const positive = findItem(items, "positive_value", sample) ?? "east";
    if (!["east", "north", "up", "west", "south", "down"].includes(positive)) throw fail("positive_value", positive);
    const sign = ["west", "south", "down"].includes(positive) ? -1 : 1;
    const unit = findItem(items, "UNITTYPE", sample) || undefined;
    const constantOffset = number("constant_offset", 0);
    return {
      band: {
        role: findItem(items, "DESCRIPTION", sample) || usual[sample],
        unit: unit && (findUnit(unit)?.name ?? unit),
        ...(constantOffset !== 0 && { constantOffset }),
      },
      scaling: { scale: sign * number("SCALE", 1), offset: sign * number("OFFSET", 0) },
    };
  });
}

function metadataOf(items: readonly Item[], keep: (item: Item) => boolean): Metadata {
  const kept = items.filter((item) => item.sample === undefined && !isStructural(item) && keep(item));
  return Object.fromEntries(kept.map(({ name, value }) => [name, value]));
}

/**
 * Blocks may be left out, or share their bytes, so the images are also checked against the length of the file as a
 * whole.
 */
export function checkDeclaredSize(bytes: number, { place }: Directory, file: ReadContext): void {
  if (bytes <= LIMITS.unpackedBytes + LIMITS.unpackedRatio * file.source.size) return;
  const cause = `${place}: ${counted(file.source.size, "byte")} cannot contain the declared ${counted(bytes, "byte")} of pixels`;
  throw file.error("too-large", `${cause}; ${GET_A_NEW_COPY}, or rewrite it with gdal_translate -co COMPRESS=DEFLATE`);
}

export const itemsOf = (directory: Directory) => parseItems(directory.texts.get(Tag.GdalMetadata) ?? "");

/** The directories that are no overviews or masks. There is at least one. */
export function mainImages(all: readonly Directory[], file: Reporter): Directory[] {
  const directories = all.filter((each) => !(firstNumber(each, Tag.NewSubfileType, 0) & (OVERVIEW | MASK)));
  const [first] = directories;
  if (!first) throw file.error("malformed", `the TIFF file contains no image; ${GET_A_NEW_COPY}`);
  if (all.some((each) => firstNumber(each, Tag.NewSubfileType, 0) & MASK) && !first.texts.has(Tag.GdalNoData)) {
    throw file.error(
      "unsupported",
      "the file marks no-data nodes with a mask, which is not read; set a no-data value with gdalwarp -dstnodata nan",
    );
  }
  return directories;
}

async function openGeoTiff(file: ReadContext): Promise<StoredSet> {
  const directories = mainImages(await readDirectories(file), file);
  const [first] = directories;
  const firstItems = itemsOf(first);
  const firstKeys = readGeoKeys(first);
  const { axes, crs: coded, crs3d } = readCrs(firstKeys, file);
  const crs = coded ?? (axes === "projected" ? await file.registry.crs.ofGeoKeys(firstKeys, file) : undefined);

  const images: StoredImage[] = [];
  let [claimed, sequential] = [0, false];
  for (const [index, directory] of directories.entries()) {
    const items = withInherited(itemsOf(directory), images.at(-1)?.items ?? []);
    const keys = readGeoKeys(directory);
    const { southUp, corner, ...geometry } = readGeometry(directory, new Map([...firstKeys, ...keys]), file);
    const blocks = describeBlocks(directory, geometry, file);
    claimed += unpackedBytes(blocks, geometry);
    checkDeclaredSize(claimed, directory, file);
    sequential ||= blocks.compression !== Compression.None && blocks.width * blocks.height > BATCH_BYTES;
    const described = readBands(items, blocks.samples, axes ?? "geographic", directory.place, file);
    const isOwn = ({ name, value }: Item) => GRID_KEYS.includes(name) || value !== findItem(firstItems, name);
    const grid: StoredGrid = {
      name: findItem(items, "grid_name") || defaultGridName(index),
      ...geometry,
      bands: described.map(({ band }) => band),
      children: [],
      metadata: metadataOf(items, isOwn),
      load: pixelLoader(file, directory, blocks, {
        rows: geometry.rows,
        southUp,
        scalings: described.map(({ scaling }) => scaling),
      }),
    };
    if (index > 0 && mainRoles(images[0].grid) && !mainRoles(grid)) {
      file.warn(
        "dropped",
        `${directory.place} contains only ${grid.bands.map(({ role }) => role).join(", ")}, and is ignored, as in PROJ`,
      );
    } else {
      images.push({
        grid,
        items,
        corner,
        place: directory.place,
        isAreaByDefault: !keys.has(Key.RasterType) && firstKeys.get(Key.RasterType) !== PIXEL_IS_POINT,
        bitsPerSample: 8 * blocks.bytesPerSample,
        noData: Number.parseFloat(directory.texts.get(Tag.GdalNoData) ?? ""),
      });
    }
  }

  const unit = LENGTH_UNITS.get(Number(firstKeys.get(Key.LinearUnits))) ?? 1;
  if (axes === "projected" && unit !== 1 && (!crs || images[0].grid.bands.length > 1))
    throw file.error(
      "unsupported",
      "image 1 is positioned in feet, which is read only for one band in a known CRS; reproject it with gdalwarp",
    );
  const crsOf = (side: Side, otherwise?: Crs) => crsOfItems(side, firstItems, file.registry.crs, otherwise);
  const nodes = await crsOf("interpolation", crs);
  const sourceWkt = findItem(firstItems, "source_crs_wkt");
  // We spell out the nodes' own projection there too, and then name no other CRS for them.
  const isOfNodes =
    axes === "projected" &&
    /^\s*PROJ/.test(sourceWkt ?? "") &&
    !coded &&
    !findItem(firstItems, "interpolation_crs_wkt");
  const ownSource = findItem(firstItems, "source_crs_epsg_code") || (sourceWkt && !isOfNodes);
  const [description, copyright, date] = [Tag.ImageDescription, Tag.Copyright, Tag.DateTime].map((tag) =>
    first.texts.get(tag),
  );
  const type = findItem(firstItems, "TYPE");
  const grids = linkTree(images, file);
  noteForProj(images, axes ?? "geographic", file);
  const bandCount = images[0].grid.bands.length;
  return {
    axes,
    sourceCrs: await crsOf("source", crs3d ?? nodes),
    targetCrs: await crsOf("target"),
    interpolationCrs: ownSource || crs3d ? (nodes ?? {}) : undefined,
    method: methodOf(firstItems),
    usualKind: type ? undefined : bandCount === 1 ? "vertical" : "horizontal",
    impliesUnitsAndOrder: true,
    sequential,
    metadata: {
      ...(description && { description }),
      ...(copyright && { copyright }),
      ...metadataOf(firstItems, ({ name }) => !GRID_KEYS.includes(name)),
    },
    header: {
      ...(type && { TYPE: type }),
      ...(date && { DateTime: date }),
      images: directories.length,
      byteOrder: first.littleEndian ? "little-endian" : "big-endian",
      BitsPerSample: firstNumber(first, Tag.BitsPerSample, 1),
      SampleFormat: firstNumber(first, Tag.SampleFormat, 1),
      Compression: firstNumber(first, Tag.Compression, 1),
      Predictor: firstNumber(first, Tag.Predictor, 1),
    },
    grids,
  };
}

export const geotiffReader: Reader = {
  recognises: ({ bytes }) => tiffSignature(bytes) !== undefined,
  open: openGeoTiff,
};
