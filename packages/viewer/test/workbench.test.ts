/** @module-tag long */
import { readFileSync, statSync } from "node:fs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { describe, expect, it } from "vitest";
import { downloaded, drop, reading, settled, useBrowser } from "../../../test/support/browser.js";
import { zip } from "../../../test/support/controller-files.js";
import { GEOMETRY, geoidSet } from "../../../test/support/grids.js";
import { BROWSER } from "../../../test/support/references.js";
import { cli, cliJson, cliOutput, convert, sample, scratchFile } from "../../../test/support/run.js";
import { triangulationFile } from "../../../test/support/triangulations.js";
import { workbook } from "../../../test/support/workbook.js";

const [SHIFT, GEOID] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map(sample);
const SYSTEMS = ["--input-crs", "EPSG:23031", "--output-crs", "EPSG:25831"];
const MARKUP = "<img src=x onerror=alert(1)>";

async function choose(page, from, to) {
  await page.fill("#input-crs", from);
  await page.fill("#output-crs", to);
  await page.press("#output-crs", "Tab");
  await settled(page);
}

describe.skipIf(!BROWSER)("the workbench", () => {
  const view = useBrowser();

  it("takes a zipped grid and projected points, and gives what the command does", async () => {
    const { page, trouble, path } = await view();
    expect(statSync(path).size).toBeLessThan(10e6);
    const table = `name,easting,northing,h\n${MARKUP},643600,5785300,60\nFar,243600,5785300,1\n`;
    await drop(page, {
      "download.zip": zip({
        [`${MARKUP}.gsb`]: readFileSync(SHIFT),
        "geoid.gtx": readFileSync(GEOID),
        "readme.txt": "Made up",
      }),
    });
    await page.selectOption("#member", `${MARKUP}.gsb`);
    await settled(page);
    await drop(page, { [`${MARKUP}.csv`]: table });

    await page.fill("#input-crs", "ed50 utm 31");
    const suggestion = await page.locator("#input-crs-list option").first().getAttribute("value");
    expect(suggestion).toBe("EPSG:23031 – ED50 / UTM zone 31N");
    await choose(page, suggestion, "25831");
    const { bytes } = await downloaded(page, "#download-points");
    expect(bytes.toString()).toBe(cli(["transform", scratchFile("a.csv", table), "--grid", SHIFT, ...SYSTEMS]).stdout);
    expect(await page.textContent("#points-notes")).toMatch(/1 of 2 points is not covered/);
    expect(await page.textContent("#points-preview")).toContain(MARKUP);
    expect([await page.locator("img").count(), trouble]).toEqual([1, []]);
  });

  it("draws pasted points and those of a workbook, and shows no result for a system that fails", async () => {
    const { page } = await view(SHIFT);
    const before = await page.locator("#picture").screenshot();
    await page.fill("#pasted", "name\tlat\tlon\nA\t52.2\t5.1\n");
    await settled(page);
    expect(await page.textContent("#points-preview")).toBe("name\tlat\tlon\nA\t52.199203667\t5.098714667");
    expect((await page.locator("#picture").screenshot()).equals(before)).toBe(false);
    await drop(page, {
      "a.xlsx": workbook([
        ["lon", "lat"],
        [5.1, 52.2],
      ]),
    });
    expect((await downloaded(page, "#download-points")).bytes.toString()).toBe("lon,lat\n5.098714667,52.199203667\n");
    await choose(page, "EPSG:27700", "");
    expect([await page.isVisible("#download-points"), await page.textContent("#points-notes")]).toEqual([
      false,
      expect.stringMatching(/is not used on the way/),
    ]);
  });

  it("transforms a typed coordinate, through a shift and a geoid", async () => {
    const { page, trouble } = await view(SHIFT);
    await page.setInputFiles("#open-second", GEOID);
    await choose(page, "ED50 / UTM zone 31N", "EPSG:25831");
    await page.fill("#coordinate", "643600 5785300 60");
    await page.press("#coordinate", "Enter");
    await settled(page);
    const expected = cliOutput(["transform", "--grid", SHIFT, "--grid", GEOID, ...SYSTEMS], {
      input: "643600 5785300 60\n",
    });
    expect(await page.textContent("#coordinate-result")).toBe(expected.trim());
    expect((await reading(page)).point[0]).toBeCloseTo(5.1, 2);
    expect(trouble).toEqual([]);
  });

  it("shows the difference from a second grid", async () => {
    const { page, trouble } = await view(GEOID);
    const coarse = convert(GEOID, "coarse.tif", "--step", "0.5");
    await drop(page, { [`${MARKUP}.tif`]: readFileSync(coarse) });
    const output = scratchFile("difference.tif");
    const { max } = cliJson(["diff", GEOID, coarse, "-o", output]);
    expect(Number.parseFloat(await page.locator("#difference td").first().textContent())).toBeCloseTo(
      max < 1 ? max * 1000 : max,
      0,
    );
    await page.mouse.move(700, 300);
    const { point, values } = await reading(page);
    expect(values[0]).toBeCloseTo(createSampler(await readGrid(readFileSync(output))).samplePoint(point)[0], 4);
    await page.click("#close-second");
    await settled(page);
    await page.mouse.move(701, 300);
    expect((await reading(page)).values[0]).toBeGreaterThan(40);
    expect([await page.locator("img").count(), trouble]).toEqual([1, []]);
  });

  it("reads the values in the middle while the keyboard pans, and says what a page for one grid lacks", async () => {
    const { page } = await view(GEOID);
    await page.press("#map", "ArrowRight");
    const first = await reading(page);
    await page.press("#map", "ArrowUp");
    const { point, values } = await reading(page);
    expect([point[0], point[1] > first.point[1], values[0] > 40, await page.isVisible("#cross")]).toEqual([
      first.point[0],
      true,
      true,
      true,
    ]);

    expect(await page.textContent("footer")).toMatch(/cannot read or write netCDF-4/);
    await drop(page, { "a.ggxf": await writeGrid(geoidSet(), { name: "a.ggxf" }) });
    expect(await page.textContent("#message")).toMatch(/made without the reader/);
  });

  it("opens GGXF and triangulations", async () => {
    const ggxf = await writeGrid(geoidSet(), { name: "a.ggxf" });
    const { page, trouble } = await view();
    await drop(page, { "a.ggxf": ggxf });
    expect(await page.textContent("#summary")).toContain("geoid_undulation");
    await drop(page, { "tin.json": JSON.stringify(triangulationFile()) });
    await page.selectOption("#format", "ntv2");
    expect((await readGrid((await downloaded(page, "#download")).bytes)).sourceCrs.epsg).toBe(4314);
    expect(trouble).toEqual([]);
  });

  it("answers the hand during long work, which can be stopped", async () => {
    const geometry = { ...GEOMETRY, west: 400_000, south: 5_500_000, dx: 5000, dy: 5000, cols: 60, rows: 60 };
    const rough = {
      ...geoidSet(geometry, (x, y) => 40 + Math.sin(x + y)),
      axes: "projected",
      interpolationCrs: { epsg: 25832 },
    };
    const { page } = await view(scratchFile("rough.tif", await writeGrid(rough, { name: "a.tif" })));
    await page.check("#reproject");
    await page.click("#download");
    await page.press("#map", "ArrowRight");
    expect(await page.locator("#picture").evaluate(({ style }) => style.transform)).toMatch(/translate\(-60/);
    await page.click("#stop");
    await settled(page);
    await page.mouse.move(700, 300);
    expect((await reading(page)).values[0]).toBeGreaterThan(38);
  });
});

describe.skipIf(!BROWSER)("on a phone", () => {
  const view = useBrowser({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  it("a pinch zooms, and the readout is beside the map", async () => {
    const { page, trouble } = await view(SHIFT);
    async function span() {
      const xs = [];
      for (const x of [150, 250]) {
        await page.touchscreen.tap(x, 200);
        xs.push((await reading(page)).point[0]);
      }
      return xs[1] - xs[0];
    }
    const wide = await span();
    const session = await page.context().newCDPSession(page);
    const touch = (type, half) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: half ? [-half, half].map((off, id) => ({ x: 210 + off, y: 220, id })) : [],
      });
    await touch("touchStart", 40);
    for (const half of [50, 60, 70, 80]) await touch("touchMove", half);
    await touch("touchEnd");
    expect((await span()) / wide).toBeCloseTo(0.5, 2);

    const [map, readout] = await Promise.all(["#map", "#readout"].map((id) => page.locator(id).boundingBox()));
    expect(readout.y).toBeGreaterThanOrEqual(map.y + map.height);
    expect(map.height).toBeGreaterThan(400);
    expect([await page.evaluate(() => document.documentElement.scrollWidth), trouble]).toEqual([390, []]);
  });
});
