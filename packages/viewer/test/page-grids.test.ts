/** @module-tag long */
import { readFileSync } from "node:fs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { describe, expect, it } from "vitest";
import { choose, downloaded, drop, notes, pointAt, press, reading, useBrowser } from "../../../test/support/browser.js";
import { GEOMETRY, geoidSet } from "../../../test/support/grids.js";
import { BROWSER } from "../../../test/support/references.js";
import { cliJson, convert, sample, scratchFile } from "../../../test/support/run.js";
import { triangulationFile } from "../../../test/support/triangulations.js";

const [SHIFT, GEOID] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map(sample);
const MARKUP = "<img src=x onerror=alert(1)>";

describe.skipIf(!BROWSER)("grids in the viewer", () => {
  const view = useBrowser();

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
    const { point, values } = await pointAt(page, -50, -80);
    expect(values[0]).toBeCloseTo(createSampler(await readGrid(readFileSync(output))).samplePoint(point)[0], 4);
    await press(page, "Close the second grid");
    expect((await pointAt(page)).values[0]).toBeGreaterThan(40);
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

    expect(await page.textContent(".credit")).toMatch(/cannot read or write netCDF-4/);
    await drop(page, { "a.ggxf": await writeGrid(geoidSet(), { name: "a.ggxf" }) });
    expect(await notes(page, "error")).toMatch(/made without/);
  });

  it("opens GGXF and triangulations", async () => {
    const ggxf = await writeGrid(geoidSet(), { name: "a.ggxf" });
    const { page, trouble } = await view();
    await drop(page, { "a.ggxf": ggxf });
    expect(await page.textContent("#summary")).toContain("geoid_undulation");
    await drop(page, { "tin.json": JSON.stringify(triangulationFile()) });
    await press(page, "Convert a grid");
    await choose(page, "New format", "ntv2");
    expect((await readGrid((await downloaded(page, "Convert and download")).bytes)).sourceCrs.epsg).toBe(4314);
    expect(trouble).toEqual([]);
  });

  it("responds during long work, which can be stopped", async () => {
    const geometry = { ...GEOMETRY, west: 400_000, south: 5_500_000, dx: 5000, dy: 5000, cols: 60, rows: 60 };
    const rough = {
      ...geoidSet(geometry, (x, y) => 40 + Math.sin(x + y)),
      axes: "projected",
      interpolationCrs: { epsg: 25832 },
    };
    const { page } = await view(scratchFile("rough.tif", await writeGrid(rough, { name: "a.tif" })));
    await press(page, "Convert a grid");
    await page.getByLabel("Resample to a grid in degrees").check();
    await page.getByRole("button", { name: "Convert and download" }).click();
    await page.press("#map", "ArrowRight");
    expect(await page.locator("#picture").evaluate(({ style }) => style.transform)).toMatch(/translate\(-60/);
    await press(page, "Stop");
    expect((await pointAt(page)).values[0]).toBeGreaterThan(38);
  });
});

describe.skipIf(!BROWSER)("on a phone", () => {
  const view = useBrowser({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  it("a pinch zooms, and the readout is beside the map", async () => {
    const { page, trouble } = await view(SHIFT);
    async function span() {
      const xs = [];
      for (const x of [150, 250]) {
        await page.touchscreen.tap(x, 260);
        xs.push((await reading(page)).point[0]);
      }
      return xs[1] - xs[0];
    }
    const wide = await span();
    const session = await page.context().newCDPSession(page);
    const touch = (type, half) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: half ? [-half, half].map((off, id) => ({ x: 210 + off, y: 260, id })) : [],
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
