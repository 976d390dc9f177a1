// Files of the vendors and the agencies, laid out here from their descriptions. Each holds the made-up grids' values.
import { zipSync } from "fflate";
import { eastShift, GEOMETRY, height, northShift } from "./grids.js";
import { byRows, orBlank, packed, printed, run, xs, ys } from "./vendor-files.js";

const { west, south, dx, dy, cols, rows } = GEOMETRY;
const [east, north] = [xs.at(-1), ys.at(-1)];
const down = ys.toReversed();
const floats = (values, littleEndian = true) => packed(4 * values.length, run(0, "Float32", 4, values), littleEndian);
const integers = (values, littleEndian = true) => packed(4 * values.length, run(0, "Int32", 4, values), littleEndian);
const doubles = (values, littleEndian = true) => packed(8 * values.length, run(0, "Float64", 8, values), littleEndian);
const label = (text, length) => Buffer.from(text.padEnd(length), "latin1");

export const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), {
      mtime: "2020-01-01",
    }),
  );

export function ggf({ flags = 0x84, unit = 0, interpolation = 2, type = 8, order = 2, blank = 0, factor = 1 } = {}) {
  const header = packed(
    146,
    [
      [2, "text", "TNL GRID FILE\0Made up"],
      ...run(48, "Float64", 8, [south, north, west, east, dy, dx]),
      ...run(96, "Int32", 4, [rows, cols]),
      [120, "Float64", blank],
      ...run(138, "Uint8", 1, [flags, unit, interpolation, type, order, 1]),
    ],
    true,
  );
  return Buffer.concat([
    header,
    floats(byRows(order === 1 ? ys : down).map(([x, y]) => factor * orBlank(x, y, blank))),
  ]);
}

export const gem = () =>
  packed(
    167 + 2 * cols * rows,
    [
      ...run(0, "Uint8", 1, [9, 0, 0x66, 0, 1, 0, 1]),
      ...run(
        104,
        "Float64",
        8,
        [south, west, north, east, dy, dx].map((degrees) => (degrees * (Math.PI + 4e-10)) / 180),
      ),
      [152, "Uint8", 1],
      [153, "Float32", 50.1],
      ...run(157, "Int32", 4, [cols, cols * rows]),
      ...run(
        165,
        "Int16",
        2,
        byRows(ys).map(([x, y]) => Math.round((orBlank(x, y, 82.867) - 50.1) * 1000)),
      ),
    ],
    true,
  );

export function gravsoftBin(littleEndian = true) {
  const padded = down.flatMap((y) => [...xs.map((x) => orBlank(x, y, 9999)), ...Array(16 - cols).fill(9999.99)]);
  const header = [
    integers([777], littleEndian),
    doubles([south, north, west, east, dy, dx], littleEndian),
    Buffer.alloc(12),
  ];
  return Buffer.concat([...header, floats(padded, littleEndian)]);
}

/** Its header needs 23 columns. */
export function nadconPart(at, title = `${"NADCON EXTRACTED REGION".padEnd(56)}NADGRD`) {
  const wide = Array.from({ length: 24 }, (_, i) => west + i * dx);
  const header = [label(title, 64), integers([24, rows, 1]), floats([west, dx, south, dy, 0, 0])];
  return Buffer.concat([...header, ...ys.map((y) => floats([0, ...wide.map((x) => at(x, y))]))]);
}
export const nadconPair = () => ({ "a.las": nadconPart(northShift), "a.los": nadconPart((x, y) => -eastShift(x, y)) });
export const vertcon = () => nadconPart((x, y) => orBlank(x, y, 9999), "vertCONe.94");

export function noaaB(at, littleEndian = false) {
  const record = (...parts) => {
    const length = integers([Buffer.concat(parts).length], littleEndian);
    return [length, ...parts, length];
  };
  return Buffer.concat([
    ...record(doubles([south, west, dy, dx], littleEndian), integers([rows, cols, 1], littleEndian)),
    ...ys.flatMap((y) =>
      record(
        floats(
          xs.map((x) => at(x, y)),
          littleEndian,
        ),
      ),
    ),
  ]);
}

/** The globe in steps of 30°. */
export const GLOBE = { west: 0, south: -90, dx: 30, dy: 30, cols: 12, rows: 7 };
const globeRows = (count = 12) =>
  Array.from({ length: 7 }, (_, row) =>
    Array.from({ length: count }, (_, col) => height(30 * (col % 12), 90 - 30 * row)),
  );

export function pgm() {
  const values = globeRows()
    .flat()
    .map((value) => Math.round((value + 108) / 0.004));
  const header = "P5\n# Description WGS84 EGM96, made up\n# Offset -108\n# Scale 0.004\n12 7\n65535\n";
  return Buffer.concat([Buffer.from(header), packed(2 * values.length, run(0, "Uint16", 2, values), false)]);
}

export const egm2008 = (littleEndian = false) =>
  Buffer.concat(
    globeRows().flatMap((row) => [
      integers([48], littleEndian),
      floats(row, littleEndian),
      integers([48], littleEndian),
    ]),
  );
export const egm96Grd = () => floats([-90, 90, 0, 360, 30, 30, ...globeRows(13).flat()], false);

const whole = (nodes, perLine) => printed(nodes, height(5, 52.25), perLine);

export const carlson = () =>
  Buffer.from(
    `${[south, west, north, east].map((each) => each.toFixed(4)).join("\n")}\n${cols - 1}.0\n${rows - 1}.0\n${whole(byRows(ys), 1)}`,
  );
export const noaaAsc = (kind = " 1") =>
  Buffer.from(`${south}.0 ${west}.0 ${dy} ${dx} ${rows} ${cols}${kind}\n${whole(byRows(ys), 8)}`);
export const spain = () =>
  Buffer.from(`${north}.000 ${west}.000 ${dy * 60}.000 ${dx * 60}.000 ${rows} ${cols}\n${whole(byRows(down), 10)}`);
export const esri = () =>
  Buffer.from(
    `NCOLS ${cols}\nNROWS ${rows}\nXLLCORNER ${west - dx / 2}\nYLLCORNER ${south - dy / 2}\nDX ${dx}\nDY ${dy}\n${printed(byRows(down), -9999, 9)}`,
  );

export function ausgeoid() {
  const angle = (degrees, width) =>
    `${String(Math.floor(degrees)).padStart(width)}${String((degrees % 1) * 60).padStart(3)}  0.000`;
  const lines = byRows(down).map(
    ([x, y]) =>
      `GEO${orBlank(x, y, -999).toFixed(3).padStart(9)} N${angle(y, 2)} E${angle(x, 3)}     -2.51      5.36\n`,
  );
  return Buffer.from(`AUSGeoid2020 made up\n${lines.join("")}`);
}

export const icgem = () =>
  Buffer.from(
    `modelname MADE\nfunctional geoid\nunit meter\ngapvalue 999.0\nnumber_of_gridpoints 35\n\n longitude latitude geoid\nend_of_head ====\n${byRows(
      down,
    )
      .map(([x, y]) => `${x} ${y} ${orBlank(x, y, 999).toFixed(3)}\n`)
      .join("")}`,
  );

export const OSTN15_HEADINGS =
  "Point_ID,ETRS89_Easting,ETRS89_Northing,ETRS89_OSGB36_EShift,ETRS89_OSGB36_NShift,ETRS89_ODN_HeightShift,Height_Datum_Flag";

/** Without headings and with 20 km steps, as the Lite edition. */
export const ostnLite = () =>
  Buffer.from(
    Array.from(
      { length: 12 },
      (_, i) =>
        `${i + 1},${(i % 4) * 2e4},${(i >> 2) * 2e4},${90 + (i % 4)}.000,${-80 + (i >> 2)}.000,${50 + i}.000,1\n`,
    ).join(""),
  );

export function gvb() {
  const record = (name, value) => {
    const field =
      typeof value === "string" ? label(value, 8) : /^NUM|COUNT/.test(name) ? integers([value]) : doubles([value]);
    return Buffer.concat([label(name, 8), field], 24);
  };
  const records = {
    ...{
      NUM_OREC: 11,
      NUM_SREC: 11,
      NUM_FILE: 1,
      GS_TYPE: "SECONDS",
      VERSION: "NTV2_3D",
      DATUM_F: "NAD83",
      DATUM_T: "NAD83",
    },
    ...{
      MAJOR_F: 6378137,
      MINOR_F: 6356752.314,
      MAJOR_T: 6378137,
      MINOR_T: 6356752.314,
      SUB_NAME: "ALL",
      PARENT: "NONE",
      CREATED: "",
      UPDATED: "",
    },
    ...{
      S_LAT: south * 3600,
      N_LAT: north * 3600,
      E_LON: -east * 3600,
      W_LON: -west * 3600,
      LAT_INC: dy * 3600,
      LON_INC: dx * 3600,
      GS_COUNT: cols * rows,
    },
  };
  const nodes = byRows(ys, xs.toReversed()).flatMap(([x, y]) => [
    eastShift(x, y),
    northShift(x, y),
    height(x, y),
    1,
    2,
    3,
  ]);
  return Buffer.concat([
    ...Object.entries(records).map(([name, value]) => record(name, value)),
    floats(nodes),
    record("END", 0),
  ]);
}

/** netCDF 3 with z(lat, lon). */
export function netcdf3() {
  const int = (...values) => integers(values, false);
  const name = (text) => Buffer.concat([int(text.length), Buffer.from(text)], 4 + 4 * Math.ceil(text.length / 4));
  const data = [
    doubles(xs, false),
    doubles(ys, false),
    floats(
      byRows(ys).map(([x, y]) => orBlank(x, y, NaN)),
      false,
    ),
  ];
  const variables = [
    ["lon", [0], "degrees_east", 6],
    ["lat", [1], "degrees_north", 6],
    ["geoid", [1, 0], "m", 5],
  ];
  const header = (start) =>
    Buffer.concat([
      Buffer.from("CDF\x01"),
      int(0, 10, 2),
      name("lon"),
      int(cols),
      name("lat"),
      int(rows, 0, 0, 11, 3),
      ...variables.flatMap(([own, dimensions, units, type], i) => [
        name(own),
        int(dimensions.length, ...dimensions, 12, 1),
        name("units"),
        int(2),
        name(units),
        int(type, data[i].length, start + Buffer.concat(data.slice(0, i)).length),
      ]),
    ]);
  return Buffer.concat([header(header(0).length), ...data]);
}
