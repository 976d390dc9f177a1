import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { GEOMETRY, geoidSet, makeGrid, makeSet, nestedSet, warningsOf } from "../../../test/support/grids.js";
import { cli, cliJson, sample, scratchFile } from "../../../test/support/run.js";
import { plotGrid } from "../../datumgrid/src/files/plot.js";
import { drawFigure } from "../src/map/figure.js";

/** The figure's texts, its frame, and its longest plain path of each colour. */
async function figureOf(set, options = {}) {
  const svg = await drawFigure(set, options, 0.2);
  const texts = [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1]);
  const [left, top, width, height] = /<image x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/
    .exec(svg)
    .slice(1)
    .map(Number);
  const path = (colour) => new RegExp(`<path d="([^"]*)" stroke="${colour}" stroke-width="[\\d.]+">`).exec(svg)?.[1];
  return { svg, texts, frame: { left, top, width, height }, path };
}

const constant = (east, north) =>
  makeSet("horizontal", [
    makeGrid("a", GEOMETRY, { "latitude_offset arc-second": () => north, "longitude_offset arc-second": () => east }),
  ]);

it("puts north up and east right, and leaves no data grey", async () => {
  // In the open Pacific, so that no coast is in the way.
  const set = geoidSet({ ...GEOMETRY, west: -140, south: 30 }, (x, y) =>
    x < -139 && y > 30.5 ? NaN : x > -138.5 && y > 30.4 ? 9 : 1,
  );
  const { frame } = await figureOf(set);
  const image = decode(await plotGrid(set, { width: 900 }));
  const colourAt = (across, down) => {
    const at =
      (Math.round(frame.top + down * frame.height) * image.width + Math.round(frame.left + across * frame.width)) *
      image.channels;
    return [...image.data.subarray(at, at + 3)].join();
  };
  const [YELLOW, PURPLE, GREY] = ["253,231,37", "68,1,84", "220,223,228"];
  expect([colourAt(0.9, 0.1), colourAt(0.9, 0.9), colourAt(0.1, 0.9), colourAt(0.1, 0.1)]).toEqual([
    YELLOW,
    PURPLE,
    PURPLE,
    GREY,
  ]);
});

it("points its arrows the way of the shift", async () => {
  const { path, texts } = await figureOf(constant(-1, 1));
  const [x, y, tipX, tipY] = path("#fff")
    .match(/[\d.]+/g)
    .map(Number);
  // A second is 18.9 m to the west, and 30.9 m to the north, which is up the page.
  expect(tipY).toBeLessThan(y);
  expect((tipX - x) / (tipY - y)).toBeCloseTo(18.7 / 30.9, 1);
  expect(texts).toContain("Horizontal shift (m)");
});

it("has a title, a graticule, a coast and the outlines of sub-grids", async () => {
  const { texts, path } = await figureOf(nestedSet(), {
    title: "Nested",
    bbox: { west: 4, south: 52, east: 7, north: 53 },
  });
  expect(texts).toEqual(expect.arrayContaining(["Nested", "5°00′E", "52°30′N", "COUNTY"]));
  expect([path("#1c2127").length > 500, path("#ff8a1f").match(/M/g).length]).toEqual([true, 3]);
});

it("shows a chosen band, or the rest after the mean", async () => {
  expect((await figureOf(constant(2, 1), { band: "longitude_offset" })).texts).toContain(
    "Longitude offset (arc-second)",
  );
  expect((await figureOf(constant(0, 1), { removeMean: true })).texts.join()).toMatch(
    /to 0.00\d* m; mean removed: 0.00 mm east, 30.9\d+ m north/,
  );
  await expect(figureOf(constant(2, 1), { band: "other" })).rejects.toThrow(/one of latitude_offset, longitude_offset/);
});

it("keeps zero fill and a wild node out of the mean", async () => {
  const set = geoidSet({ ...GEOMETRY, rows: 50 }, (x, y) =>
    x > 6 ? 0 : x === 4 && y === 52 ? 1e7 : 40 + (x % 1) / 1000,
  );
  expect(await warningsOf((listeners) => figureOf(set, { removeMean: true, ...listeners }))).toMatch(/add `zeroEmpty`/);
  expect((await figureOf(set, { removeMean: true, zeroEmpty: true })).texts.join()).toContain("mean removed: 40.000 m");
});

it("labels a tiny grid, and a narrow range, briefly", async () => {
  const { texts } = await figureOf(geoidSet({ ...GEOMETRY, dx: 1e-5, dy: 1e-5 }, (x) => 4004 + 100 * (x - 4)));
  expect(texts).toEqual(expect.arrayContaining(["4.00002°", "Geoid undulation (m), above 4004"]));
});

it("draws across the antimeridian, and a projected grid with its coast", async () => {
  expect((await figureOf(geoidSet({ ...GEOMETRY, west: 178.5 }))).texts).toEqual(
    expect.arrayContaining(["179°00′E", "179°00′W"]),
  );
  const rd = { ...geoidSet({ west: 0, south: 4e5, dx: 5e4, dy: 5e4, cols: 5, rows: 5 }), axes: "projected" };
  expect((await figureOf(rd)).path("#1c2127")).toBe("");
  const known = await figureOf({ ...rd, sourceCrs: { epsg: 28992 } });
  expect([known.texts.includes("500 km"), known.path("#1c2127").length > 500]).toEqual([true, true]);
});

it("keeps markup as text, and draws a grid without data", async () => {
  const title = '</text><image href="file:///etc/hostname"/>&\0';
  expect((await figureOf(geoidSet(), { title })).svg.match(/<image/g)).toHaveLength(1);
  expect(
    decode(
      await plotGrid(
        geoidSet(GEOMETRY, () => NaN),
        { title, width: 300 },
      ),
    ).width,
  ).toBe(300);
});

it.each([
  "synthetic-translations.gr3d",
  "synthetic-mesh.par",
  "synthetic-geoid.grd",
  "../packages/formats/test/fixtures/version-1.jsl",
])("plots %s", (name) => {
  const out = scratchFile("map.png");
  expect(cliJson(["plot", sample(name), "-o", out, "--width", "400"]).bytes).toBe(readFileSync(out).length);
  expect(decode(readFileSync(out)).width).toBe(400);
});

it("refuses a name of another format", () => {
  expect(cli(["plot", sample("synthetic-shift.gsb"), "-o", scratchFile("map.jpg")]).status).toBe(2);
});

it("names the control points, and keeps every line in the frame", async () => {
  const corners = [
    [4, 52, -1, -1],
    [7, 53, 9, 9],
    [7.4, 52, 1, -1],
    [5, 52.5, 0, 1],
  ];
  const marks = corners.map(([x, y, east, north], i) => ({
    at: [x, y],
    vector: [east, north],
    name: `P${i}`,
    standsOut: i === 1,
  }));
  const svg = await drawFigure(constant(1, 1), {}, 0.2, marks);
  const [left, top, width, height] = /<image x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/
    .exec(svg)
    .slice(1)
    .map(Number);
  const lines = [...svg.matchAll(/M([\d.]+) ([\d.]+)l(-?[\d.]+) (-?[\d.]+)/g)].map((match) =>
    match.slice(1).map(Number),
  );
  expect(new Set(lines.map(String)).size).toBe(4);
  for (const [x, y, across, down] of lines) {
    expect(Math.abs(x + across - left - width / 2)).toBeLessThan(width / 2);
    expect(Math.abs(y + down - top - height / 2)).toBeLessThan(height / 2);
  }
  for (const { name } of marks) expect(svg).toContain(`>${name}<`);
});
