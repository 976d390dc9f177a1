import { readFileSync } from "node:fs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { choose, downloaded, drop, notes, pointAt, press, useBrowser } from "../../../test/support/browser.js";
import { nestedSet } from "../../../test/support/grids.js";
import { hgridshift } from "../../../test/support/peers.js";
import { BROWSER, hasPeers } from "../../../test/support/references.js";
import { cli, sample, scratchFile } from "../../../test/support/run.js";

const SHIFT = sample("synthetic-shift.gsb");

it("refuses a file that the page could not open", () => {
  const result = cli(["view", scratchFile("a.gsb", "nothing"), "-o", scratchFile("a.html")]);
  expect([result.status, result.stderr]).toEqual([1, expect.stringMatching(/^datumgrid: error: .*a\.gsb: .*\n$/)]);
});

describe.skipIf(!BROWSER)("the viewer", { tags: "long" }, () => {
  const view = useBrowser();

  it("shows the library's values under the pointer, and pans and zooms", async () => {
    const { page, trouble } = await view(SHIFT);
    const sampler = createSampler(await readGrid(readFileSync(SHIFT)));
    const before = await pointAt(page);
    expect(before.values).toEqual(sampler.samplePoint(before.point).map((value) => Number(value.toFixed(6))));
    // North is up and east is right, and the middle of the map is the middle of the grid.
    const { point } = await pointAt(page, 50, -50);
    expect([point[0] > before.point[0], point[1] > before.point[1]]).toEqual([true, true]);
    expect(Math.hypot(before.point[0] - 5.5, before.point[1] - 52)).toBeLessThan(0.1);

    await page.mouse.down();
    await pointAt(page, -50, 20);
    await page.mouse.up();
    expect((await pointAt(page, -50, 20)).point).toEqual(point);
    const span = async () => (await pointAt(page, 50)).point[0] - (await pointAt(page, -50)).point[0];
    const wide = await span();
    await press(page, "Zoom in");
    expect((await span()) / wide).toBeCloseTo(0.5, 3);

    await page.getByRole("button", { name: "CITY" }).click();
    const city = (await pointAt(page)).point;
    expect(Math.hypot(city[0] - 5.25, city[1] - 52.25)).toBeLessThan(0.03);
    const picture = await page.getAttribute("#picture", "src");
    await choose(page, "Values to show", "longitude_offset");
    expect(await page.getAttribute("#picture", "src")).not.toBe(picture);
    expect(await page.locator("#picture").evaluate((image) => image.naturalWidth)).toBe(790);
    expect(await page.textContent("#header")).toContain("GS_TYPESECONDS");
    expect(trouble).toEqual([]);
  });

  it.skipIf(!hasPeers).each(["geotiff", "ntv2"])("converts a dropped file to %s that PROJ accepts", async (format) => {
    const { page, trouble } = await view();
    await drop(page, { "dropped.gsa": readFileSync(sample("synthetic-shift.gsa")) });
    expect(await page.textContent("main")).toContain("PROJ does not read ASCII NTv2");
    await press(page, "Convert a grid");
    await choose(page, "New format", format);
    const { path } = await downloaded(page, "Convert and download");
    const expected = createTransformer(await readGrid(readFileSync(SHIFT))).forwardPoint([5.21, 52.33]);
    const [[x, y]] = hgridshift(path, [[5.21, 52.33]]);
    expect(Math.hypot(x - expected[0], y - expected[1])).toBeLessThan(1e-9);
    expect(trouble).toEqual([]);
  });

  it("says why a file fails, and takes what a file leaves open", async () => {
    const { page } = await view(SHIFT);
    await drop(page, { "cut.gsb": readFileSync(SHIFT).subarray(0, 500) });
    expect(await notes(page, "error")).toMatch(/^cut\.gsb: .*only 500 bytes/);
    expect([await page.isVisible("#picture"), await page.isVisible("#summary")]).toEqual([false, false]);

    await drop(page, { "geoid.grd": readFileSync(sample("synthetic-geoid.grd")) });
    await choose(page, "Kind of grid", "vertical");
    await press(page, "Read the file again");
    expect(await page.textContent("#summary")).toContain("geoid_undulation (metre)");
    expect(await notes(page, "warning")).toMatch(/“Source CRS”.*“Unit of the values”/s);
  });

  it("keeps markup in a file's names and notes as text", async () => {
    const markup = "</script></title><img src=x onerror=alert(1)>&amp;<!--";
    const set = { ...nestedSet(), metadata: { [markup]: markup } };
    set.grids[0].name = markup;
    set.grids[0].bands.push({ ...set.grids[0].bands[0], role: markup, unit: markup });
    const file = scratchFile("<img src=y onerror=alert(2)>.tif", await writeGrid(set, { format: "geotiff" }));
    const { page, trouble } = await view(file, "--source-crs", `GEOGCRS["${markup}"]`);
    await choose(page, "Values to show", "#3");
    expect(await page.locator("#tree button").first().textContent()).toBe(markup);
    expect(await page.title()).toBe("<img src=y onerror=alert(2)>.tif");
    expect(await page.locator("#picture").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    expect([await page.locator("img").count(), trouble]).toEqual([1, []]);
  });
});
