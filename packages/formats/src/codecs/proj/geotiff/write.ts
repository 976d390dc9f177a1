import { crsType, findUnit, UNKNOWN_UNIT, usualUnit } from "@datumgrid/crs";
import { option, printable, quote, type Reporter } from "@datumgrid/messages";
import type { WriteContext } from "../../../format.js";
import { boundsOf, contains, tidy } from "../../../geometry.js";
import { nodeCrs } from "../../../grid-crs.js";
import type { Band, Grid, GridSet, Metadata } from "../../../model.js";
import { areAccuracies, HEIGHT_ROLES, inStandardOrder, isMainRole, mainBands, shiftRoles } from "../../../roles.js";
import { countNodes, walk } from "../../../tree.js";
import { uniqueNames, valuesIn } from "../../../writing/conform.js";
import { encodeTiff, type TiffImage } from "./container.js";
import { formatItems, type Item } from "./gdal-metadata.js";
import { crsItems, geocentricItems, methodItem, typeOfBands } from "./profile.js";
import { type Entry, FieldType, Tag } from "./tags.js";
import { geoKeyCode, geoKeyEntries, projectionKeys } from "./write-keys.js";
import { encodePixels } from "./write-pixels.js";

/** An image's position as the file holds it. */
interface GeoTransform {
  west: number;
  north: number;
  dx: number;
  dy: number;
}

/**
 * PROJ hides a child that sticks out of its parent by even the last bit, as one that shares an edge can after rounding.
 * Such a child is drawn in by that much, using PROJ's own arithmetic.
 */
function geoTransformOf(grid: Grid, parent?: Grid & GeoTransform): GeoTransform {
  const place = { west: grid.west, north: tidy(boundsOf(grid).north), dx: grid.dx, dy: grid.dy };
  if (!parent || !contains(parent, grid)) return place;
  const fit = (start: number, step: number, cells: number, limit: number) => {
    let fitted = cells > 0 && start + step * cells > limit ? (limit - start) / cells : step;
    for (let shrink = 2 ** -52; cells > 0 && start + fitted * cells > limit; shrink *= 2) fitted *= 1 - shrink;
    return fitted;
  };
  const west = Math.max(place.west, parent.west);
  const north = Math.min(place.north, parent.north);
  const dx = fit(west, place.dx, grid.cols - 1, parent.west + parent.dx * (parent.cols - 1));
  const dy = fit(-north, place.dy, grid.rows - 1, -parent.north + parent.dy * (parent.rows - 1));
  return { west, north, dx, dy };
}

/**
 * PROJ refuses most other units, and ignores those of heights. Degrees stay exact where `hgridshift` applies them. A
 * constant offset stays apart only where PROJ adds it: to an easting and a northing in metres.
 */
function inProjUnit(band: Band, set: GridSet, grid: Grid, file: Reporter): Band {
  if (!isMainRole(band.role) || !findUnit(band.unit)) return band;
  const plain = set.kind === "horizontal" && set.method !== "biquadratic";
  const unit = plain && mainBands(grid.bands).every((each) => each.unit === "degree") ? "degree" : usualUnit(band.role);
  if (band.unit === unit && (!band.constantOffset || shiftRoles("projected").includes(band.role))) return band;
  return { role: band.role, unit, values: valuesIn(band, unit, file) };
}

/** PROJ takes the last band of heights, and we the first. The others get a name that neither takes. */
function withOneHeight(bands: readonly Band[]): Band[] {
  const others = bands.filter(({ role }) => HEIGHT_ROLES.includes(role)).slice(1);
  return bands.map((band) => (others.includes(band) ? { ...band, role: `other_${band.role}_values` } : band));
}

function bandItems({ role, unit, constantOffset }: Band, sample: number, bands: readonly Band[]): Item[] {
  // PROJ wants both constants, or neither.
  const paired = shiftRoles("projected").includes(role) && bands.some((band) => band.constantOffset);
  const positive = { longitude_offset: "east", easting_offset: "east", northing_offset: "north" }[role];
  return [
    ...(constantOffset || paired ? [{ name: "constant_offset", sample, value: String(constantOffset ?? 0) }] : []),
    ...(typeof positive === "string" ? [{ name: "positive_value", sample, value: positive }] : []),
    ...(unit === UNKNOWN_UNIT && !role.endsWith("_accuracy")
      ? []
      : [{ name: "UNITTYPE", sample, role: "unittype", value: unit }]),
    { name: "DESCRIPTION", sample, role: "description", value: role },
  ];
}

const metadataItems = (metadata: Metadata = {}) => Object.entries(metadata).map(([name, value]) => ({ name, value }));

/** What every image repeats, so that GDAL shows it for each. */
async function describeSet(set: GridSet, file: WriteContext): Promise<{ entries: Entry[]; items: Item[] }> {
  const nodes = nodeCrs(set);
  const speltOut = set.axes === "projected" && nodes?.wkt && !geoKeyCode(nodes);
  const projection = speltOut ? await projectionKeys(nodes) : undefined;
  if (!geoKeyCode(nodes) && !projection) {
    const missing = set.interpolationCrs || crsType(set.sourceCrs) === "vertical" ? "interpolationCrs" : "sourceCrs";
    file.warn(
      "unknown-crs",
      `the CRS of the nodes has no known EPSG code, so a GIS may misplace the grid; give it with ${option(missing, "EPSG:CODE")}`,
    );
  }
  if (set.kind === "generic" && !areAccuracies(set.grids[0].bands))
    file.warn(
      "assumed",
      `the kind of grid is unknown, so PROJ will not apply it; give the kind with ${option("kind")}`,
    );
  const crs3d = set.kind === "vertical" && crsType(set.sourceCrs) === "geographic3d" ? set.sourceCrs : undefined;
  const inGeoKeys = (crs: typeof nodes) => crs?.epsg === undefined || crs.epsg === geoKeyCode(nodes) || crs === crs3d;
  const geocentric = set.kind === "geocentric";
  return {
    entries: geoKeyEntries(set.axes, nodes, crs3d, projection),
    items: [
      ...((geocentric && geocentricItems("source", set.sourceCrs)) ||
        crsItems("source", set.sourceCrs, { inGeoKeys: !set.interpolationCrs && inGeoKeys(set.sourceCrs) })),
      ...((geocentric && geocentricItems("target", set.targetCrs)) ||
        crsItems("target", set.targetCrs, { inGeoKeys: false })),
      ...crsItems("interpolation", set.interpolationCrs, { inGeoKeys: inGeoKeys(set.interpolationCrs) }),
      ...(set.method ? [methodItem(set.method)] : []),
    ],
  };
}

/** A date in the metadata takes precedence over the date of writing. */
function textEntries({ description, copyright, date = "" }: Metadata, written: Date | undefined): Entry[] {
  const own = /^\d{4}-\d\d-\d\d$/.test(date) ? `${date}T00:00:00` : undefined;
  const stamp = (own ?? written?.toISOString())?.slice(0, 19).replaceAll("-", ":").replace("T", " ");
  const texts = [
    [Tag.ImageDescription, description],
    [Tag.Copyright, copyright],
    [Tag.DateTime, stamp],
  ] as const;
  return texts.flatMap(([tag, text]): Entry[] => (text ? [[tag, FieldType.Ascii, text]] : []));
}

export async function* writeGeoTiff(set: GridSet, file: WriteContext): AsyncGenerator<Uint8Array> {
  const placed = walk(set.grids);
  const names = uniqueNames(
    placed.map(({ grid }) => grid),
    { length: 200, clean: printable },
    file,
  );
  const shared = await describeSet(set, file);
  const { description: _description, copyright: _copyright, ...notes } = set.metadata;
  const placements = new Map<Grid | undefined, Grid & GeoTransform>();
  const total = countNodes(set.grids);
  let done = 0;

  const images: TiffImage[] = [];
  for (const { grid, parent } of placed) {
    if (parent && !contains(parent, grid)) {
      file.warn(
        "irregular-file",
        `grid ${quote(grid.name)} extends outside its parent, so PROJ ignores it; crop it with ${option("bbox")}`,
      );
    }
    const place = geoTransformOf(grid, placements.get(parent));
    placements.set(grid, { ...grid, ...place });
    const bandsOf = (part: Grid) =>
      withOneHeight(inStandardOrder(part.bands)).map((band) => inProjUnit(band, set, part, file));
    const bands = bandsOf({ ...grid, bands: grid.bands.map((band) => ({ ...band, values: new Float32Array() })) });
    const type = typeOfBands(bands, set.axes);
    const first = images.length === 0;
    const own: Metadata = {
      ...(first && notes),
      ...grid.metadata,
      ...(type && { TYPE: type }),
      grid_name: names.get(grid) ?? "",
      ...(parent && { parent_grid_name: names.get(parent) ?? "" }),
      ...(grid.children.length > 0 && { number_of_nested_grids: String(grid.children.length) }),
    };
    const image = await encodePixels(grid, bandsOf, file, (rows) => file.progress((done + rows * grid.cols) / total));
    done += grid.cols * grid.rows;
    image.entries.push(
      [Tag.ModelPixelScale, FieldType.Double, [place.dx, place.dy, 0]],
      [Tag.ModelTiepoint, FieldType.Double, [0, 0, 0, place.west, place.north, 0]],
      [
        Tag.GdalMetadata,
        FieldType.Ascii,
        formatItems([...shared.items, ...metadataItems(own), ...bands.flatMap(bandItems)]),
      ],
      ...shared.entries,
      ...(first ? textEntries(set.metadata, file.date) : []),
    );
    images.push(image);
  }
  yield* encodeTiff(images, file);
}
