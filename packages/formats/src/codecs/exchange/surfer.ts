// Golden Software's Surfer grids: text (DSAA), binary (DSBB) and version 7 (DSRB). All run south row first.
import { epsgCrs } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option, quote } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredGrid, StoredSet, Writer } from "../../format.js";
import { boundsOf, sameGeometry } from "../../geometry.js";
import type { GridGeometry, Values } from "../../model.js";
import { loadRaster, markNoDataWhere } from "../../reading/raster.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { isMainRole } from "../../roles.js";
import { latin1, readRange, requireLength, viewOf } from "../../source.js";
import { bandStatistics } from "../../stats.js";
import { encodeText } from "../../text/encoding.js";
import { readLines, STOP } from "../../text/lines.js";
import { wordsOf } from "../../text/number-lines.js";
import { requireNumber } from "../../text/numbers.js";
import { unroundAngle } from "../../text/printed-steps.js";
import { loadTextRaster } from "../../text/raster.js";
import { requireSingleGrid, roundingError, valuesIn, warnOfDropped, warnOfRounding } from "../../writing/conform.js";
import { encodeRows } from "../../writing/rows.js";

const TITLE = "Surfer";
const NO_DATA = 1.70141e38;
const DSBB_HEADER_BYTES = 56;
const DSBB_MOST = 32767;
const HEADER = "the Surfer header";

/** Single precision may round the no-data value down. */
const isNoData = (value: number) => !(value < NO_DATA * (1 - 1e-6));

type Raster = GridGeometry & Pick<StoredGrid, "load">;

function geometryFromRanges(
  [cols, rows, west, east, south, north]: readonly number[],
  file: ReadContext,
): GridGeometry {
  const geometry = { west, south, dx: (east - west) / (cols - 1), dy: (north - south) / (rows - 1), cols, rows };
  checkGeometry(file, geometry, HEADER);
  return geometry;
}

async function openBinary(file: ReadContext): Promise<Raster> {
  const view = viewOf(await readRange(file, 0, DSBB_HEADER_BYTES, HEADER));
  const ranges = [8, 16, 24, 32].map((at) => view.getFloat64(at, true));
  const geometry = geometryFromRanges([view.getInt16(4, true), view.getInt16(6, true), ...ranges], file);
  const { cols, rows } = geometry;
  requireLength(file, DSBB_HEADER_BYTES + cols * rows * 4, `the ${cols} × ${rows} nodes`);
  return {
    ...geometry,
    load: loadRaster(file, {
      offset: DSBB_HEADER_BYTES,
      geometry,
      type: Float32Array,
      littleEndian: true,
      finish: (values) => markNoDataWhere(values, isNoData),
    }),
  };
}

async function openVersion7(file: ReadContext): Promise<Raster> {
  let grid: (GridGeometry & { noData: number }) | undefined;
  for (let offset = 0, sections = 0; sections < 100; sections++) {
    const section = await readRange(file, offset, 8, "the next section");
    const tag = latin1(section.subarray(0, 4));
    offset += 8;
    if (tag === "GRID") {
      const view = viewOf(await readRange(file, offset, 72, HEADER));
      const [west, south, dx, dy, , , , noData] = Array.from({ length: 8 }, (_, i) => view.getFloat64(8 + i * 8, true));
      grid = { west, south, dx, dy, rows: view.getInt32(0, true), cols: view.getInt32(4, true), noData };
      checkGeometry(file, grid, HEADER);
    } else if (tag === "DATA" && grid) {
      const { noData, ...geometry } = grid;
      requireLength(file, offset + grid.cols * grid.rows * 8, `the ${grid.cols} × ${grid.rows} nodes`);
      const finish = (values: Values) => markNoDataWhere(values, (value) => value === noData || isNoData(value));
      return {
        ...geometry,
        load: loadRaster(file, { offset, geometry, type: Float64Array, littleEndian: true, finish }),
      };
    }
    offset += viewOf(section).getUint32(4, true);
  }
  throw file.error("malformed", `no GRID and DATA sections follow the Surfer 7 header; ${GET_A_NEW_COPY}`);
}

async function openText(file: ReadContext): Promise<Raster> {
  const HEADER_NUMBERS = 8;
  const numbers: number[] = [];
  const body = { line: 0, skip: 0 };
  await readLines(file, (text, line) => {
    const words = wordsOf(text);
    if (body.line === 0 && words[0] !== "DSAA") return undefined;
    body.skip = body.line === 0 ? 1 : 0;
    body.line = line;
    while (body.skip < words.length && numbers.length < HEADER_NUMBERS)
      numbers.push(requireNumber(file, words[body.skip++], line));
    return numbers.length === HEADER_NUMBERS ? STOP : undefined;
  });
  if (body.line === 0) {
    throw file.error(
      "unknown-format",
      `a Surfer grid starts with DSAA, DSBB or DSRB, but this file does not; ${GET_A_NEW_COPY}`,
    );
  }
  if (numbers.length < HEADER_NUMBERS) {
    throw file.error("truncated", `line ${body.line}: the file ends in ${HEADER}; ${GET_A_NEW_COPY}`);
  }
  const [cols, rows, ...ranges] = numbers.slice(0, 6);
  const geometry = geometryFromRanges([cols, rows, ...ranges.map(unroundAngle)], file);
  const fields = [(value: number) => (isNoData(value) ? Number.NaN : value)];
  return { ...geometry, load: await loadTextRaster(file, { geometry, body, along: "rows", fromNorth: false, fields }) };
}

const RD_CORRECTION = { west: -8000, south: 288000, dx: 1000, dy: 1000, cols: 310, rows: 343 };
const NLGEO04 = { west: 77 / 24, south: 50.525, dx: 1 / 12, dy: 0.05, cols: 52, rows: 64 };

/**
 * A Surfer file says nothing of its meaning. Those of RDNAPTRANS 2004 and 2008 are known by name and geometry together.
 */
function recogniseRdnaptrans(
  fileName: string,
  geometry: GridGeometry,
): (Partial<StoredSet> & { role: string }) | undefined {
  const correction = /([xy])2c/.exec(fileName);
  if (correction && sameGeometry(geometry, RD_CORRECTION)) {
    const role = correction[1] === "x" ? "easting_offset" : "northing_offset";
    return { role, axes: "projected", sourceCrs: { epsg: 28992, name: "RD" }, targetCrs: { name: "Pseudo RD" } };
  }
  if (!fileName.includes("nlgeo") || !sameGeometry(geometry, NLGEO04)) return undefined;
  return {
    role: "geoid_undulation",
    axes: "geographic",
    sourceCrs: epsgCrs(4258),
    targetCrs: { epsg: 5709, name: "NAP" },
  };
}

export const surfer: Reader & Writer = {
  recognises: ({ bytes, text }) => /^DS[BR]B/.test(latin1(bytes.subarray(0, 4))) || /^[ \t"]*DSAA\b/m.test(text),

  async open(file) {
    const signature = latin1(await readRange(file, 0, 4, HEADER));
    const open = signature === "DSBB" ? openBinary : signature === "DSRB" ? openVersion7 : openText;
    const raster = await open(file);
    const { west, east, south, north } = boundsOf(raster);
    const { role, ...known } = recogniseRdnaptrans(file.fileName, raster) ?? {};
    return {
      ...known,
      method: role ? "overhauser" : undefined,
      metadata: {},
      header: {
        id: open === openText ? "DSAA" : signature,
        nx: raster.cols,
        ny: raster.rows,
        xlo: west,
        xhi: east,
        ylo: south,
        yhi: north,
      },
      mayHaveUndeclaredNoData: true,
      sequential: open === openText,
      grids: singleGrid(raster, [role ? { role, unit: "metre" } : {}], raster.load),
    };
  },

  *write(set, file) {
    const grid = requireSingleGrid(set, TITLE, file);
    const main = grid.bands.filter(({ role }) => isMainRole(role));
    const [band, ...others] = main.length > 0 && set.kind !== "generic" ? main : grid.bands;
    if (others.length > 0) {
      const roles = [band, ...others].map(({ role }) => quote(role)).join(", ");
      throw file.error(
        "incompatible",
        `Surfer can contain only one band, but the grid has ${roles}; write each to its own file with ${option("bands")}`,
      );
    }
    if (Math.max(grid.cols, grid.rows) > DSBB_MOST || Math.min(grid.cols, grid.rows) < 2) {
      const cause = `Surfer needs 2 to ${DSBB_MOST} nodes along each axis, but the grid has ${grid.cols} × ${grid.rows}`;
      throw file.error("incompatible", `${cause}; use ${option("bbox")} or ${option("outputFormat", "geotiff")}`);
    }
    const values = valuesIn(band, band.unit, file);
    warnOfRounding([roundingError(values, band.unit)], TITLE, file);
    const also = isMainRole(band.role) ? [`the meaning of the values (${band.role}, ${band.unit})`] : [];
    warnOfDropped(set, { title: TITLE, bands: (each) => each === band, also }, file);

    const header = new Uint8Array(DSBB_HEADER_BYTES);
    const view = viewOf(header);
    header.set(encodeText("DSBB"));
    view.setInt16(4, grid.cols, true);
    view.setInt16(6, grid.rows, true);
    const { west, east, south, north } = boundsOf(grid);
    const { min, max } = bandStatistics({ values });
    for (const [i, value] of [west, east, south, north, min || 0, max || 0].entries())
      view.setFloat64(8 + i * 8, value, true);
    yield header;
    yield* encodeRows(grid, grid.cols * 4, file.progress, (out, start, row) => {
      for (let col = 0; col < grid.cols; col++) {
        const value = values[row * grid.cols + col];
        out.setFloat32(start + col * 4, Number.isNaN(value) ? NO_DATA : value, true);
      }
    });
  },
};
