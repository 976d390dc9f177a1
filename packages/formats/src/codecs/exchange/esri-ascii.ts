// Esri's ASCII raster: keywords, then rows from the north. Its CRS is in a .prj file beside it.

import { crsOfWkt, DEGREES, definitionOfCrs, describeCrs, looksLikeWkt, sameCoordinates, wkt1Of } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option, quote } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredSet, WriteContext, Writer } from "../../format.js";
import { NODE_TOLERANCE, tidy } from "../../geometry.js";
import { lookUpCrs } from "../../grid-crs.js";
import type { GridGeometry, GridSet } from "../../model.js";
import { givenName, openBeside } from "../../reading/companion-files.js";
import { assumeGeoid, checkGeometry, singleGrid } from "../../reading/stored.js";
import { mainBands, SURFACE_ROLES } from "../../roles.js";
import { readRange, withExtension } from "../../source.js";
import { geometryOfAxes } from "../../text/counted-axis.js";
import { decodeWhole, encodeText } from "../../text/encoding.js";
import { encodeLines, readLines, STOP } from "../../text/lines.js";
import { wordsOf } from "../../text/number-lines.js";
import { formatValue, isNoDataValue, requireNumber } from "../../text/numbers.js";
import { type Axis, unroundAngle } from "../../text/printed-steps.js";
import { loadTextRaster } from "../../text/raster.js";
import { requireSingleGrid, valuesIn, warnOfDropped } from "../../writing/conform.js";

const TITLE = "Esri ASCII";
const KEYWORD = /^(?:ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata_value)$/i;
const NO_DATA = -9999;
/** In bytes. */
const LONGEST_PRJ = 100_000;

async function readKeywords(file: ReadContext): Promise<{ header: Record<string, number>; body: number }> {
  const header: Record<string, number> = {};
  let body = 1;
  await readLines(file, (text, line) => {
    const words = wordsOf(text.slice(0, 1000).replace(/(?<=\s-?\d+),(?=\d+\s*$)/, "."));
    if (words.length > 0 && !KEYWORD.test(words[0]))
      return Object.keys(header).length > 0 || line > 20 ? STOP : undefined;
    for (let i = 0; i < words.length; i += 2) {
      const [key, value = ""] = [words[i].toLowerCase().replace("centre", "center"), words[i + 1]];
      if (!KEYWORD.test(key) || key in header)
        throw file.error(
          "malformed",
          `line ${line}: ${quote(words[i])} is unknown or repeated; correct it, or ${GET_A_NEW_COPY}`,
        );
      header[key] = key === "nodata_value" && isNoDataValue(value) ? Number.NaN : requireNumber(file, value, line);
    }
    body = line + 1;
    return undefined;
  });
  return { header, body };
}

function geometryOfKeywords(header: Record<string, number>, file: ReadContext): GridGeometry {
  const stated = (...keys: string[]) => {
    const present = keys.filter((key) => key in header);
    if (present.length === 1) return header[present[0]];
    throw file.error(
      "malformed",
      `the header must have ${keys.length > 1 ? "either " : ""}${keys.join(" or ")}; correct it, or ${GET_A_NEW_COPY}`,
    );
  };
  const [x, y] = [
    ["x", "ncols"],
    ["y", "nrows"],
  ].map(([axis, count]): Axis => {
    const step = unroundAngle(stated("cellsize", `d${axis}`));
    const edge = unroundAngle(stated(`${axis}llcorner`, `${axis}llcenter`));
    return { start: tidy(edge + (`${axis}llcorner` in header ? step / 2 : 0)), step, count: stated(count) };
  });
  const geometry = geometryOfAxes(x, y);
  checkGeometry(file, geometry, "the header");
  return geometry;
}

/** The CRS in the .prj, of which the file says nothing itself. */
async function readProjection(file: ReadContext): Promise<Pick<StoredSet, "axes" | "sourceCrs" | "targetCrs">> {
  const prj = givenName(file) ? await openBeside(file, withExtension(givenName(file), ".prj")) : undefined;
  if (!prj || (file.hints.interpolationCrs ?? file.hints.sourceCrs)) return {};
  const text = decodeWhole(await readRange(prj, 0, Math.min(prj.source.size, LONGEST_PRJ), "the CRS")).trim();
  if (/^LOCAL_CS\[/.test(text)) return { axes: "projected" };
  const definition = looksLikeWkt(text) ? await definitionOfCrs({ wkt: text }) : undefined;
  if (
    definition?.coordinates &&
    (definition.coordinates.projection || sameCoordinates(definition.coordinates, DEGREES))
  ) {
    const axes = definition.coordinates.projection ? "projected" : "geographic";
    return { axes, sourceCrs: await crsOfWkt(text), targetCrs: definition.heights?.crs };
  }
  if (definition?.coordinates)
    throw prj.error(
      "unsupported",
      "the CRS is not in degrees from Greenwich, which a grid needs; reproject the raster with gdalwarp",
    );
  prj.warn(
    "unknown-crs",
    `the CRS definition ${definition?.refusal ?? "is not WKT"}, so the grid has no CRS; give the CRS with ${option("sourceCrs")}`,
  );
  return /^Projection\s+GEOGRAPHIC/i.test(text)
    ? { axes: "geographic" }
    : /^PROJ/i.test(text)
      ? { axes: "projected" }
      : {};
}

function* lines(set: GridSet, file: WriteContext): Generator<string> {
  const grid = requireSingleGrid(set, TITLE, file);
  const [band, ...others] = mainBands(grid.bands);
  if (others.length > 0 || (set.kind === "generic" && grid.bands.length > 1))
    throw file.error(
      "incompatible",
      `${TITLE} can contain only one band, but there are ${grid.bands.length}; choose one with ${option("bands")}`,
    );
  const values = valuesIn(band, set.kind === "vertical" ? "metre" : band.unit, file);
  if (values.includes(NO_DATA))
    throw file.error(
      "incompatible",
      `readers of ${TITLE} treat the value ${NO_DATA} as no data; check ${option("noData")}, or use ${option("outputFormat", "geotiff")}`,
    );
  const also = [
    ...(SURFACE_ROLES.includes(band.role)
      ? []
      : [`the meaning of the values (read the file with ${option("roles", [band.role])})`]),
    ...(set.targetCrs ? [`the target CRS (${describeCrs(set.targetCrs)})`] : []),
  ];
  warnOfDropped(set, { title: TITLE, bands: (each) => each === band, crs: true, also }, file);
  const { cols, rows, dx, dy } = grid;
  const square = Math.abs(dx - dy) * Math.max(cols, rows) < NODE_TOLERANCE * dx;
  if (!square)
    file.warn(
      "irregular-file",
      `the x and y spacings differ, which GDAL and QGIS accept but ArcGIS does not; for ArcGIS, give one spacing with ${option("resample")}`,
    );
  const steps = square ? { cellsize: dx } : { dx, dy };
  const header = {
    ncols: cols,
    nrows: rows,
    xllcenter: grid.west,
    yllcenter: grid.south,
    ...steps,
    NODATA_value: NO_DATA,
  };
  for (const [key, value] of Object.entries(header)) yield `${key.padEnd(13)} ${value}`;
  const print = (i: number) => (Number.isNaN(values[i]) ? NO_DATA : formatValue(values, i));
  for (let row = rows - 1; row >= 0; row--) {
    yield Array.from({ length: cols }, (_, col) => print(row * cols + col)).join(" ");
    file.progress(1 - row / rows);
  }
}

export const esriAscii: Reader & Writer = {
  recognises: ({ text }) =>
    /^[\s"]*ncols[\s",;]+\d/im.test(text) && /\bnrows[\s",;]+\d/i.test(text) && /\bxll/i.test(text),

  async open(file) {
    const { header, body } = await readKeywords(file);
    const geometry = geometryOfKeywords(header, file);
    // Single precision is printed to any number of digits.
    const noData = Math.fround(header.nodata_value ?? NO_DATA);
    const field = (value: number) =>
      Math.fround(value) === noData || (Math.abs(noData) > 1e30 && value / noData > 0.999) ? Number.NaN : value;
    const load = await loadTextRaster(file, {
      geometry,
      body: { line: body, skip: 0 },
      along: "rows",
      fromNorth: true,
      fields: [field],
    });
    return {
      ...(await readProjection(file)),
      ...assumeGeoid(file),
      mayHaveUndeclaredNoData: true,
      sequential: true,
      metadata: {},
      header: { ...header, ...(Number.isNaN(noData) && { nodata_value: "nan" }) },
      grids: singleGrid(geometry, [{}], load),
    };
  },

  companions: (name) => [withExtension(name, ".prj")],

  async *write(set, file) {
    if (file.fileName.endsWith(".prj")) yield encodeText(`${await wkt1Of(lookUpCrs(set), set.axes)}\n`);
    else yield* encodeLines(lines(set, file));
  },
};
