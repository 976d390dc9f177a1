// Files in national formats, laid out here from their descriptions. Each holds the made-up grids' values.
import { eastShift, GEOMETRY, height, northShift } from "./grids.js";

const { west, south, dx, dy, cols, rows } = GEOMETRY;
const [east, north] = [west + (cols - 1) * dx, south + (rows - 1) * dy];
export const xs = Array.from({ length: cols }, (_, i) => west + i * dx);
export const ys = Array.from({ length: rows }, (_, i) => south + i * dy);
export const byRows = (up, across = xs) => up.flatMap((y) => across.map((x) => [x, y]));
const byColumns = (up) => xs.flatMap((x) => up.map((y) => [x, y]));

/** The heights, to a millimetre, and with no data at one node. */
export const holed = (x, y) => (x === 5 && y === 52.25 ? NaN : Math.round(height(x, y) * 1000) / 1000);
export const orBlank = (x, y, blank) => (Number.isNaN(holed(x, y)) ? blank : holed(x, y));
const wrapped = (words, perLine) => words.map((word, i) => word + ((i + 1) % perLine === 0 ? "\n" : " ")).join("");
export const printed = (nodes, blank, perLine) =>
  `${wrapped(
    nodes.map(([x, y]) => orBlank(x, y, blank).toFixed(4)),
    perLine,
  ).trimEnd()}\n`;

/** Bytes from a list of [offset, DataView type or "text", value]. */
export function packed(length, fields, littleEndian) {
  const bytes = Buffer.alloc(length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  for (const [at, type, value] of fields) {
    if (type === "text") bytes.write(value, at, "latin1");
    else view[`set${type}`](at, value, littleEndian);
  }
  return bytes;
}
export const run = (start, type, size, values) => values.map((value, i) => [start + i * size, type, value]);

export function mnt(order = 2, { coordinates = 0, precision = 1, offset = 0 } = {}) {
  const nodes = [byColumns(ys), byRows(ys.toReversed()), byColumns(ys.toReversed()), byRows(ys)][order - 1];
  const lines = nodes.map(([x, y]) =>
    [
      ...(coordinates ? [y, x] : []),
      (orBlank(x, y, 9999 + offset) - offset).toFixed(3),
      ...(precision ? ["02"] : []),
    ].join(" "),
  );
  const header = `${west} ${east} ${south} ${north} ${dx} ${dy} ${order} ${coordinates} 1 ${precision} ${offset} Géoïde synthétique`;
  return Buffer.from(`${[header, ...lines].join("\r\n")}\r\n`, "latin1");
}

export const gsiAsc = () =>
  Buffer.from(` ${south}.00000 ${west}.00000 ${dy} ${dx} ${rows} ${cols} 1 ver0.0\n${printed(byRows(ys), 999, 4)}`);

export const dsaa = () =>
  Buffer.from(
    `DSAA\n${cols} ${rows}\n${west} ${east}\n${south} ${north}\n52 54\n${printed(byRows(ys), 1.70141e38, cols)}`,
  );

export const surfer7 = () =>
  packed(
    100 + 8 * cols * rows,
    [
      [0, "text", "DSRB"],
      [4, "Int32", 4],
      [12, "text", "GRID"],
      ...run(16, "Int32", 4, [72, rows, cols]),
      ...run(28, "Float64", 8, [west, south, dx, dy, 52, 54, 0, 1.70141e38]),
      [92, "text", "DATA"],
      [96, "Int32", 8 * cols * rows],
      ...run(
        100,
        "Float64",
        8,
        byRows(ys).map(([x, y]) => orBlank(x, y, 1.70141e38)),
      ),
    ],
    true,
  );

const isg = (keys, body) =>
  Buffer.from(
    `A made-up model.\nbegin_of_head ====\n${keys.join("\n")}\nnodata = -9999.0000\nend_of_head ====\n${body}`,
  );

/** Version 1, whose bounds are the edges of the cells. */
export const isg1 = () =>
  isg(
    [
      "model name : X",
      "units : meters",
      `lat min = ${south - dy / 2}`,
      `lat max = ${north + dy / 2}`,
      `lon min = ${west - dx / 2}`,
      `lon max = ${east + dx / 2}`,
      `delta lat = ${dy}`,
      `delta lon = ${dx}`,
      `nrows = ${rows}`,
      `ncols = ${cols}`,
    ],
    printed(byRows(ys.toReversed()), -9999, cols),
  );

export function isgSparse() {
  const dms = (degrees) => `${Math.floor(degrees)}°${String((degrees % 1) * 60).padStart(2, "0")}'00"`;
  const nodes = byRows(ys).filter(([x, y]) => !Number.isNaN(holed(x, y)));
  const keys = [
    "data format : sparse",
    "data ordering : lat, lon, N",
    "coord units : dms",
    `nrows = ${nodes.length}`,
    "ncols = 3",
  ];
  return isg(keys, nodes.map(([x, y]) => `${dms(y)} ${dms(x)} ${holed(x, y).toFixed(4)}\n`).join(""));
}

export function byn({ size = 4, littleData = false, littleHeader = true, scale = 0, type = 1 } = {}) {
  const [perDegree, factor] = [scale ? 3600e3 : 3600, size === 2 ? 500 : 1000];
  // In thousandths of a second, a step must be small to fit.
  const shrink = scale ? 100 : 1;
  const bounds = [south, south + (north - south) / shrink, west, west + (east - west) / shrink].map((each) =>
    Math.round(each * perDegree),
  );
  const header = packed(
    80,
    [
      ...run(0, "Int32", 4, bounds),
      ...run(16, "Int16", 2, [(dy * perDegree) / shrink, (dx * perDegree) / shrink, 0, type]),
      [24, "Float64", factor],
      [32, "Int16", size],
      [48, "Int16", Number(littleData)],
      [50, "Int16", scale],
    ],
    littleHeader,
  );
  const values = byRows(ys.toReversed()).map(([x, y]) =>
    Math.round(orBlank(x, y, size === 2 ? 32767 / factor : 9999) * factor),
  );
  return Buffer.concat([header, packed(size * values.length, run(0, `Int${8 * size}`, size, values), littleData)]);
}

export const noaaBin = (littleEndian = true, turn = 0) =>
  packed(
    44 + 4 * cols * rows,
    [
      ...run(0, "Float64", 8, [south, west + turn, dy, dx]),
      ...run(32, "Int32", 4, [rows, cols, 1]),
      ...run(
        44,
        "Float32",
        4,
        byRows(ys).map(([x, y]) => height(x, y)),
      ),
    ],
    littleEndian,
  );

export const ctable2 = () =>
  packed(
    160 + 8 * cols * rows,
    [
      [0, "text", "CTABLE V2.0     Made up"],
      ...run(
        96,
        "Float64",
        8,
        [west, south, dx, dy].map((each) => (each * Math.PI) / 180),
      ),
      ...run(128, "Int32", 4, [cols, rows]),
      ...run(
        160,
        "Float32",
        4,
        byRows(ys).flatMap(([x, y]) => [-eastShift(x, y), northShift(x, y)].map((each) => (each * Math.PI) / 648000)),
      ),
    ],
    true,
  );

export const ntv1 = () =>
  packed(
    192 + 16 * cols * rows,
    [
      ...run(0, "text", 16, [
        "HEADER  ",
        "S LAT   ",
        "N LAT   ",
        "E LONG  ",
        "W LONG  ",
        "N GRID  ",
        "W GRID  ",
        "TYPE    SECONDS ",
        "FROM    NAD27   ",
        "TO      NAD83   ",
      ]),
      [8, "Int32", 12],
      ...run(24, "Float64", 16, [south, north, -east, -west, dy, dx]),
      ...run(
        192,
        "Float64",
        8,
        byRows(ys, xs.toReversed()).flatMap(([x, y]) => [northShift(x, y), -eastShift(x, y)]),
      ),
    ],
    false,
  );
