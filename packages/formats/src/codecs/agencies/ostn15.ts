// Ordnance Survey's OSTN15 and OSGM15 as one table. Its nodes are ETRS89 in the National Grid's projection on GRS 80;
// the shifts transform from there to the National Grid itself.
import { CODE_UNIT, epsgCrs, horizontalCrs, OSTN15_NODES, requireCrs } from "@datumgrid/crs";
import { counted, GET_A_NEW_COPY } from "@datumgrid/messages";
import type { Probe, ReadContext, Reader, StoredBand } from "../../format.js";
import type { GridGeometry } from "../../model.js";
import { GEOID_BAND } from "../../reading/header-fields.js";
import { loadFromMemory, noDataValues, singleGrid } from "../../reading/stored.js";
import { leadingWords } from "../../text/header-line.js";
import { readNumberLines } from "../../text/number-lines.js";
import { NumberList, parseNumber } from "../../text/numbers.js";

const [ETRS89, NATIONAL_GRID] = [4258, 27700];
/** As in Ordnance Survey, "Transformations and OSGM15 User Guide". */
const PROJECTION = "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=GRS80";
/** The whole table has this many nodes in a row, a kilometre apart, and numbers them from 1. */
const [COLUMNS, STEP] = [701, 1000];
const [WIDTH, HEIGHT] = [700_000, 1_250_000];
const FIELDS = 7;
/** The flags of nodes outside the transformation: in OSTN02, and in OSTN15. */
const OUTSIDE = [0, 16];

const BANDS: StoredBand[] = [
  { role: "easting_offset", unit: "metre" },
  { role: "northing_offset", unit: "metre" },
  GEOID_BAND,
  { role: "height_datum_flag", unit: CODE_UNIT },
];

const HEADINGS =
  /^\W*Point.?ID\W+ETRS89.Easting\W+ETRS89.Northing\W+ETRS89.OSGB36.EShift\W+ETRS89.OSGB36.NShift\W+\w*Height/im;

/** Without headings it is known by its first two nodes. */
function startsAtOrigin(probe: Probe): boolean {
  const [first = [], second = []] = leadingWords(probe)
    .slice(0, 2)
    .map((words) => words.map((word) => parseNumber(word)));
  const isShift = ([, , , east, north]: number[]) => east > 0 && north < 0;
  const lead = [first, second].every((numbers) => numbers.length === FIELDS && isShift(numbers));
  return lead && first.slice(0, 3).join() === "1,0,0" && second[0] === 2 && second[2] === 0 && second[1] % STEP === 0;
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** The numbers of all nodes, one after another. */
async function readNodes(file: ReadContext): Promise<Float64Array> {
  const all = new NumberList();
  await readNumberLines(file, (line) => {
    if (!line.parsePlain(0x2c)) {
      if (all.length === 0 && !/^\W*\d+\W+\d+\W+\d/.test(line.text)) return;
      line.parse();
    }
    const { store, length } = line.numbers;
    if (length === 0) return;
    const onNode = [WIDTH, HEIGHT].every(
      (most, axis) => store[1 + axis] % STEP === 0 && store[1 + axis] >= 0 && store[1 + axis] <= most + 20 * STEP,
    );
    if (length !== FIELDS || !onNode) {
      const cause =
        length === FIELDS
          ? `${store[1]}, ${store[2]} is not a node of OSTN15`
          : `expected ${FIELDS} fields, found ${length}`;
      throw file.error(
        line.open ? "truncated" : "malformed",
        `line ${line.number}: ${cause}; correct it, or ${GET_A_NEW_COPY}`,
      );
    }
    for (let i = 0; i < FIELDS; i++) all.push(store[i]);
  });
  if (all.length === 0) throw file.error("truncated", `no nodes follow the header; ${GET_A_NEW_COPY}`);
  return all.values;
}

/** An excerpt keeps the node numbers of the whole table, and those show that it has the same spacing. */
function geometryOfNodes(nodes: Float64Array): GridGeometry {
  let [west, south, east, north, step, numbered] = [Infinity, Infinity, 0, 0, 0, true];
  for (let i = 0; i < nodes.length; i += FIELDS) {
    const [x, y] = [nodes[i + 1], nodes[i + 2]];
    [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
    step = greatestDivisor(greatestDivisor(step, Math.abs(x - nodes[1])), Math.abs(y - nodes[2]));
    numbered &&= nodes[i] === 1 + (x + COLUMNS * y) / STEP;
  }
  const [cols, rows] = [east - west, north - south].map((span) => span / (step || STEP) + 1);
  const d = numbered && cols * rows > nodes.length / FIELDS ? STEP : step || STEP;
  return { west, south, dx: d, dy: d, cols: (east - west) / d + 1, rows: (north - south) / d + 1 };
}

export const ostn15: Reader = {
  recognises: (probe) => HEADINGS.test(probe.text) || startsAtOrigin(probe),

  async open(file) {
    const nodes = await readNodes(file);
    const geometry = geometryOfNodes(nodes);
    const { west, south, dx, dy, cols, rows } = geometry;
    const bands = BANDS.map(() => noDataValues(cols * rows));
    let missing = cols * rows;
    for (let i = 0; i < nodes.length; i += FIELDS) {
      const index = ((nodes[i + 2] - south) / dy) * cols + (nodes[i + 1] - west) / dx;
      if (Number.isNaN(bands[3][index])) missing--;
      else if (!OUTSIDE.includes(nodes[i + 6]) && bands.some((values, b) => values[index] !== nodes[i + 3 + b]))
        throw file.error(
          "malformed",
          `the node at ${nodes[i + 1]}, ${nodes[i + 2]} occurs twice with different values; remove one of the lines`,
        );
      for (let b = OUTSIDE.includes(nodes[i + 6]) ? 3 : 0; b < bands.length; b++) bands[b][index] = nodes[i + 3 + b];
    }
    if (missing > 0)
      file.warn(
        "no-data",
        `the file has no line for ${missing} of its ${counted(cols * rows, "node")}, so these are no-data; check that the file is complete`,
      );
    const projected = await requireCrs(PROJECTION, "sourceCrs");
    return {
      axes: "projected",
      sourceCrs: horizontalCrs({
        ...projected,
        crs: { name: OSTN15_NODES },
        datum: epsgCrs(ETRS89),
      }),
      targetCrs: epsgCrs(NATIONAL_GRID),
      metadata: {},
      header: { lines: nodes.length / FIELDS },
      grids: singleGrid(geometry, BANDS, loadFromMemory(cols, bands)),
    };
  },
};
