// Points of random EPSG CRSs in random layouts. The true result comes from the numbers themselves, with no table between.
/** @module-tag long */
import { loadEpsg, loadProjection } from "@datumgrid/crs";
import { splitFields } from "@datumgrid/formats";
import { DatumgridError } from "@datumgrid/messages";
import { createPipeline, distanceOutside } from "@datumgrid/pipeline";
import { transformTable } from "@datumgrid/points";
import { expect, it } from "vitest";
import { geoidSet } from "../../../test/support/grids.js";
import { random } from "../../../test/support/points.js";

/** With this variable set, the counts are printed too. */
const FILES = Number(process.env.DATUMGRID_LAYOUT_FILES ?? 1000);
const GEOID = geoidSet({ west: -180, south: -90, dx: 90, dy: 90, cols: 5, rows: 3 }, (_, y) => 30 + y / 9);

function createDice(seed) {
  const next = random(seed);
  const below = (count) => Math.floor(next() * count);
  const pick = (choices) => choices[below(choices.length)];
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { next, below, pick, shuffled };
}

/** A CRS, a job from it, and points of one site in its area. */
async function randomSite(dice) {
  const epsg = await loadEpsg();
  const isGeographic = dice.next() < 0.25;
  for (;;) {
    const code = isGeographic
      ? 4100 + dice.below(700)
      : dice.pick([2000 + dice.below(8000), 20000 + dice.below(12800)]);
    const system = epsg.definition(code);
    const { coordinates, area, datum } = system ?? {};
    if (!coordinates || !area || !datum?.epsg || system.heights || area.east < area.west) continue;
    if (Boolean(coordinates.projection) === isGeographic || (isGeographic && coordinates.unit !== 1)) continue;
    const projection = await loadProjection(coordinates);
    const centre = [
      area.west + dice.next() * (area.east - area.west),
      area.south + dice.next() * (area.north - area.south),
    ];
    const points = Array.from({ length: dice.pick([1, 1, 2, 3, 8, 30]) }, () => {
      const point = Float64Array.from([...centre.map((degrees) => degrees + 0.01 * dice.next()), 0]);
      projection.project(point);
      return [point[0], point[1], 5 + 2000 * dice.next() ** 3];
    });
    const options = { inputCrs: `EPSG:${code}`, heightUnit: "metre" };
    if (!isGeographic) options.outputCrs = `EPSG:${datum.epsg}`;
    if (isGeographic || dice.next() < 0.5) options.grids = [GEOID];
    const pipeline = await createPipeline(options).catch(() => undefined);
    if (
      !pipeline?.forward(Float64Array.from(points.flat()), { stride: 3 }) &&
      pipeline &&
      points.flat().every(Number.isFinite)
    )
      return { isGeographic, points, options, pipeline, area, projection };
  }
}

const two = (number) => String(number).padStart(2, "0");

/** For each kind of column other than a coordinate: its heading, and a maker of its values. */
const OTHERS = {
  P(dice) {
    const first = dice.pick([1, 1, 101, 1000, 20001]);
    const scatter = () => 1 + dice.below(dice.pick([60, 999]));
    const name = dice.pick(["P", "CP", "N", "E", "STN-"]);
    return ["Point", dice.pick([(i) => first + i, (i) => first + i, scatter, (i) => `${name}${i + 1}`])];
  },
  D: (dice) => ["Code", dice.pick([() => dice.pick(["IP", "MH", "EP", "TREE"]), () => 10 + dice.below(900)])],
  date: (dice) => [
    "Date",
    dice.pick([() => "2025-05-06", () => "06.05.2025", () => "5/6/2025", () => "20250506", () => "2025/05/06"]),
  ],
  time(dice) {
    const [hour, end] = [dice.below(24), dice.pick(["", ":07", ":07.500"])];
    return ["Time", (i) => `${two(hour)}:${two(i)}${end}`];
  },
};
const HEADINGS = {
  geographic: [
    ["lon", "lat", "h"],
    ["Longitude", "Latitude", "Height"],
    ["Länge", "Breite", "Höhe"],
  ],
  projected: [
    ["E", "N", "Z"],
    ["Easting", "Northing", "Elevation"],
    ["Rechtswert", "Hochwert", "Höhe"],
    ["R", "H", "Z"],
  ],
  neutral: [
    ["X", "Y", "Z"],
    ["Y", "X", "Z"],
  ],
  unknown: [["first", "second", "third"]],
};

async function randomFile(seed) {
  const dice = createDice(seed);
  const site = await randomSite(dice);
  const isField = seed % 2 === 0;
  const extras = Object.keys(OTHERS).filter(() => dice.next() < 0.5);
  // A field file is as controllers write it. In the others, each column stands anywhere.
  const kinds = isField
    ? [...dice.pick(["PNEZD", "PNEZD", "PENZD", "PNEZ", "PENZ"])]
    : dice.shuffled([..."ENZ", ...extras]);
  const separator = dice.pick([",", ",", ";", "\t", " ", "|"]);
  const mark = separator !== "," && dice.next() < 0.25 ? "," : ".";
  const decimals = site.isGeographic ? dice.pick([6, 8, 9]) : dice.pick([2, 3, 4]);
  const points = site.points.map(([x, y, z]) => [x.toFixed(decimals), y.toFixed(decimals), z.toFixed(3)]);
  const style =
    isField || dice.next() < 0.5
      ? undefined
      : dice.pick([site.isGeographic ? "geographic" : "projected", "neutral", "unknown"]);
  const names = dice.pick(HEADINGS[style ?? "unknown"]);
  const columns = kinds.map((kind) => {
    const axis = "ENZ".indexOf(kind);
    return axis < 0 ? OTHERS[kind](dice) : [names[axis], (i) => points[i][axis].replace(".", mark)];
  });
  const rows = points.map((_, i) => columns.map(([, valueAt]) => String(valueAt(i))));
  const lines = [...(style ? [columns.map(([heading]) => heading)] : []), ...rows];
  const coords = Float64Array.from(points.flat(), Number);
  site.pipeline.forward(coords, { stride: 3 });
  const text = lines.map((fields) => `${fields.join(separator)}\n`).join("");
  return { ...site, isField, kinds, separator, style, names, rows, coords, text };
}

const numberIn = (text) => Number(text.replace(",", "."));

/** Whether each coordinate is the true one, and every other column is as it was. */
function isRight({ kinds, separator, style, rows, coords, options }, text) {
  const lines = text
    .trimEnd()
    .split("\n")
    .slice(style ? 1 : 0);
  return rows.every((row, i) => {
    const fields = splitFields(lines[i], separator).map((field) => field.text);
    const isSound = (field, column) => {
      const axis = (options.grids ? "ENZ" : "EN").indexOf(kinds[column]);
      return axis < 0
        ? field === row[column]
        : Math.abs(numberIn(field) - coords[3 * i + axis]) < (axis < 2 ? 1e-9 : 1e-4);
    };
    return fields.length === row.length && fields.every(isSound);
  });
}

/** Whether its first numbers, or those under X and Y, are points near the area, with a height that could be one. */
function isValidXyz({ kinds, style, names, rows, area, projection }) {
  const numeric = kinds.flatMap((_, column) => (Number.isNaN(numberIn(rows[0][column])) ? [] : column));
  const isMeasured = (column) => style !== "unknown" || kinds[column] !== "P";
  const [x, y] =
    style === "neutral"
      ? [..."XY"].map((name) => kinds.indexOf("EN"[names.indexOf(name)]))
      : numeric.filter(isMeasured);
  return rows.some((row) => {
    const point = Float64Array.of(numberIn(row[x]), numberIn(row[y]), 0);
    const hasHeight =
      style === "neutral" || !(Math.abs(numberIn(row[y + 1] ?? "")) > 30_000) || kinds[y + 1] === "date";
    return hasHeight && projection.unproject(point) && distanceOutside(area, point[0], point[1]) <= 100_000;
  });
}

/** The options in a message, as the library spells them. */
const offersIn = (message) =>
  [...message.matchAll(/`(layout|columns|order|angles): ([^`]+)`/g)].map(([, name, value]) => ({
    [name]: JSON.parse(value),
  }));

async function outcomeOf(file, flags = {}) {
  try {
    const { text, uncovered } = await transformTable(file.text, { ...file.options, ...flags });
    return uncovered > 0 ? { kind: "uncovered" } : { kind: isRight(file, text) ? "right" : "wrong", text };
  } catch (error) {
    if (!(error instanceof DatumgridError)) throw error;
    return { kind: "refused", text: error.message };
  }
}

it("never gives a wrong coordinate for a file that is not equally a valid x y z file", async () => {
  const counts = {
    field: { right: 0, refused: 0, wrong: 0, uncovered: 0 },
    other: { right: 0, refused: 0, wrong: 0, uncovered: 0 },
  };
  const faults = [];
  for (let seed = 1; seed <= FILES; seed++) {
    const file = await randomFile(seed);
    const { kind, text } = await outcomeOf(file);
    const fault = (cause) =>
      faults.push(
        `${cause}, seed ${seed}, ${file.options.inputCrs} ${file.kinds}:\n${file.text.slice(0, 160)}\n${text?.slice(0, 400)}`,
      );
    counts[file.isField ? "field" : "other"][kind]++;
    if (kind === "wrong" && !isValidXyz(file)) fault(kind);
    if (kind === "refused") {
      const offered = await Promise.all(offersIn(text).map((flags) => outcomeOf(file, flags)));
      if (!offered.some((outcome) => outcome.kind === "right")) fault("no offer is right");
    }
    const layout = file.kinds.map((each) => (each.length > 1 ? "D" : each)).join("");
    if ((await outcomeOf(file, { layout })).kind !== "right") fault(`wrong with ${layout}`);
  }
  if (process.env.DATUMGRID_LAYOUT_FILES) console.log(counts);
  expect(faults.slice(0, 12)).toEqual([]);
  expect(counts.field.uncovered + counts.other.uncovered).toBeLessThan(FILES / 200);
  expect(counts.field.right / (FILES / 2)).toBeGreaterThan(0.7);
});
