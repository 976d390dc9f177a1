// The rules for grids in PROJ's collection, as its grid_tools/check_gtiff_grid.py and the profile "Geodetic TIFF grids" state them.
import { readFileSync } from "node:fs";
import { gdalinfo } from "./peers.js";
import { output } from "./run.js";

const ANGLE = ["arc-second", "degree", "radians"];
const METRE = ["metre"];
const SHIFTS = { latitude_offset: ANGLE, longitude_offset: ANGLE };
const each = (roles, units) => Object.fromEntries(roles.split(" ").map((role) => [role, units]));
const [GEOGRAPHIC, SOLID, GEOCENTRIC, VERTICAL] = [/^GEOGCRS/, /^GEOGCRS.*ellipsoidal,3/s, /Cartesian,3/, /^VERTCRS/];

/** For each type: its first bands with their units, and the kinds of its CRSs. */
const TYPES = {
  HORIZONTAL_OFFSET: { bands: SHIFTS, target: GEOGRAPHIC },
  GEOGRAPHIC_3D_OFFSET: { bands: { ...SHIFTS, ellipsoidal_height_offset: METRE }, target: SOLID },
  ELLIPSOIDAL_HEIGHT_OFFSET: { bands: { ellipsoidal_height_offset: METRE }, target: SOLID },
  VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL: { bands: { geoid_undulation: METRE }, target: VERTICAL },
  VERTICAL_OFFSET_VERTICAL_TO_VERTICAL: { bands: { vertical_offset: METRE }, source: VERTICAL, target: VERTICAL },
  GEOCENTRIC_TRANSLATION: {
    bands: each("x_translation y_translation z_translation", METRE),
    source: GEOCENTRIC,
    target: GEOCENTRIC,
  },
  VELOCITY: { bands: each("east_velocity north_velocity up_velocity", ["millimetres per year"]) },
};

const itemsOf = (image) => image.metadata[""];

function extentOf({ geoTransform: [x, dx, , y, , dy], size: [cols, rows] }) {
  return [x + dx / 2, y + (rows - 0.5) * dy, x + (cols - 0.5) * dx, y + dy / 2];
}

function rulesOfFirst(image) {
  const items = itemsOf(image);
  const wktOf = (side) => {
    const code = items[`${side}_crs_epsg_code`];
    return code ? output("projinfo", ["-q", "-o", "WKT2:2019", `EPSG:${code}`]) : (items[`${side}_crs_wkt`] ?? "");
  };
  const { source, target } = TYPES[items.TYPE] ?? {};
  return {
    "the area of use, a description and the copyright":
      items.area_of_use && items.TIFFTAG_IMAGEDESCRIPTION && items.TIFFTAG_COPYRIGHT,
    "a date": /^\d{4}:\d\d:\d\d \d\d:\d\d:\d\d$/.test(items.TIFFTAG_DATETIME),
    "the source CRS": !source || source.test(wktOf("source")),
    "the target CRS": !target || target.test(wktOf("target")),
  };
}

function rulesOfImage(image, images) {
  const items = itemsOf(image);
  const { bands, size, geoTransform, coordinateSystem, metadata } = image;
  const earlier = images.slice(0, images.indexOf(image));
  const parent = earlier.find((other) => itemsOf(other).grid_name === items.parent_grid_name);
  const children = images.filter((other) => itemsOf(other).parent_grid_name === items.grid_name);
  const withRole = (pattern) => bands.filter(({ description }) => pattern.test(description));
  const isInside = (edge, i) => (edge - extentOf(parent)[i]) * (i < 2 ? 1 : -1) > -1e-10;
  return {
    "a geographic CRS": GEOGRAPHIC.test(coordinateSystem?.wkt),
    "pixels that are points, north up": items.AREA_OR_POINT === "Point" && geoTransform[1] > 0 && geoTransform[5] < 0,
    "the bands of its type": Object.entries(TYPES[items.TYPE]?.bands ?? { none: [] }).every(
      ([role, units], i) => bands[i]?.description === role && units.includes(bands[i].unit),
    ),
    "a direction of longitude": withRole(/^longitude_offset$/).every(
      (band) => itemsOf(band)?.positive_value === "east",
    ),
    "units of accuracy": withRole(/^l.*_accuracy$/).every(({ unit }) => [...ANGLE, "metre", "unknown"].includes(unit)),
    "no numeric no-data in a shift": withRole(/^l.*_offset$/).every(
      ({ noDataValue }) => typeof noDataValue !== "number",
    ),
    "a type of number": bands.every(({ type }) => /^(?:U?Int(?:16|32)|Float(?:32|64))$/.test(type)),
    compression: ["LZW", "DEFLATE"].includes(metadata.IMAGE_STRUCTURE.COMPRESSION),
    tiles: size[1] <= 512 || Math.max(...bands[0].block) <= 512,
    "a name of its own": earlier.every((other) => itemsOf(other).grid_name !== items.grid_name),
    "a parent around it": !items.parent_grid_name || (parent && extentOf(image).every(isInside)),
    "the number of its children": children.length === Number(items.number_of_nested_grids ?? 0),
  };
}

/** Whether the directories come first, so that a client gets them in one request. */
function hasDirectoriesFirst(path) {
  const bytes = readFileSync(path);
  let [last, firstBlock] = [0, Infinity];
  for (let at = bytes.readUInt32LE(4); at > 0; at = bytes.readUInt32LE(at + 2 + 12 * bytes.readUInt16LE(at))) {
    last = at;
    for (let entry = at + 2; entry < at + 2 + 12 * bytes.readUInt16LE(at); entry += 12) {
      const [tag, count, value] = [
        bytes.readUInt16LE(entry),
        bytes.readUInt32LE(entry + 4),
        bytes.readUInt32LE(entry + 8),
      ];
      if (tag === 273 || tag === 324) firstBlock = Math.min(firstBlock, count > 1 ? bytes.readUInt32LE(value) : value);
    }
  }
  return bytes.readUInt32LE(4) <= 100 && last < firstBlock;
}

/** The rules that a GeoTIFF breaks, as GDAL reads it. */
export function brokenRules(path) {
  const first = gdalinfo(path);
  const names = Object.entries(first.metadata.SUBDATASETS ?? {}).flatMap(([key, name]) =>
    key.endsWith("_NAME") ? name : [],
  );
  const images = names.length > 0 ? names.map(gdalinfo) : [first];
  const all = [
    { ...rulesOfFirst(images[0]), "its directories first": hasDirectoriesFirst(path) },
    ...images.map((image) => rulesOfImage(image, images)),
  ];
  return [...new Set(all.flatMap((rules) => Object.keys(rules).filter((rule) => !rules[rule])))];
}
