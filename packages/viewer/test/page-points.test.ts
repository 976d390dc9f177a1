/** @module-tag long */
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  cellsOf,
  choose,
  downloaded,
  drop,
  enter,
  notes,
  press,
  reading,
  settled,
  useBrowser,
} from "../../../test/support/browser.js";
import { zip } from "../../../test/support/controller-files.js";
import { BROWSER, ROOT } from "../../../test/support/references.js";
import { cli, sample, scratchFile } from "../../../test/support/run.js";
import { workbook } from "../../../test/support/workbook.js";

const [SHIFT, GEOID] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map(sample);
const MARKUP = "<img src=x onerror=alert(1)>";
const PNEZD = "101,5785300.125,643600.250,60.10,fence post\n102,5786300.500,644600.750,61.25,kerb\n";

const between = (from, to) => ["--input-crs", `EPSG:${from}`, "--output-crs", `EPSG:${to}`];
const byCommand = (table, ...flags) => cli(["transform", scratchFile("a.csv", table), ...flags]).stdout;
const byPage = async (page) => (await downloaded(page, "Download the results")).bytes.toString();
const menus = (page) => page.locator("#input-table option:checked").allTextContents();

async function chooseCrss(page, from, to) {
  await enter(page, "Input CRS", String(from));
  await enter(page, "Output CRS", String(to));
}

async function apply(page, name) {
  await page.getByLabel(`Apply ${name}`).check();
  await settled(page);
}

async function paste(page, text) {
  await press(page, "Transform points");
  await page.getByLabel("Type or paste the points").fill(text);
  await settled(page);
}

describe.skipIf(!BROWSER)("points in the viewer", () => {
  const view = useBrowser();

  it("take a PNEZD file without a header through the column menus, to the command's result", async () => {
    const { page, trouble } = await view(SHIFT);
    await drop(page, { "field.csv": PNEZD });
    await apply(page, "synthetic-shift.gsb");
    await chooseCrss(page, 23031, 25831);
    for (const [i, role] of ["Point name", "Easting", "Northing", "Height"].entries())
      await choose(page, `Column ${i + 1}`, role);
    expect(await notes(page, "warning")).toMatch(/2 of 2 points are not covered.*the menus above the columns$/);
    await choose(page, "Column 2", "Northing");
    expect(await menus(page)).toEqual(["Point name", "Northing", "Easting", "Height", "Other"]);

    const expected = byCommand(PNEZD, "--layout", "PNEZD", "--grid", SHIFT, ...between(23031, 25831));
    expect(await byPage(page)).toBe(expected);
    expect(await cellsOf(page, "results")).toEqual([
      ["Point", "Northing (metres)", "Easting (metres)", "Height (not changed)"],
      ...expected
        .trim()
        .split("\n")
        .map((line) => line.split(",").slice(0, 4)),
    ]);
    expect(trouble).toEqual([]);
  });

  it("run the sample from the first screen, which is gone when the user brings a file", async () => {
    const { page, trouble, path } = await view();
    expect(statSync(path).size).toBeLessThan(10e6);
    await page.getByRole("region", { name: "Transform points" }).getByText("Try the sample").click();
    await settled(page);
    const table = await page.locator("textarea").inputValue();
    const expected = byCommand(table, "--grid", sample("kkj-euref-fin.gsb"), ...between(2393, 3067));
    expect([await byPage(page), await notes(page, "warning")]).toEqual([expected, ""]);

    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await press(page, "Copy the results");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(expected);
    await press(page, "Zoom to Oulu");
    // A key on the map reads the values in its middle.
    await page.press("#map", "+");
    const { point } = await reading(page);
    const [, lat, lon] = /Oulu,(.*?),(.*?),/.exec(byCommand(table, ...between(2393, 4123)));
    expect(Math.hypot(point[0] - lon, point[1] - lat)).toBeLessThan(0.002);

    await drop(page, { "field.csv": PNEZD });
    expect([await page.isVisible("#results"), await page.isVisible("#map"), trouble]).toEqual([false, false, []]);
  });

  it("go through a grid from a zip file, and their text stays text", async () => {
    const { page, trouble } = await view();
    const table = `name,easting,northing,h,${MARKUP}\n${MARKUP},643600,5785300,60,a\nFar,243600,5785300,1,b\n`;
    await drop(page, {
      "download.zip": zip({ [`${MARKUP}.gsb`]: readFileSync(SHIFT), "geoid.gtx": readFileSync(GEOID) }),
    });
    await choose(page, "Grid in the archive", `${MARKUP}.gsb`);
    await drop(page, { [`${MARKUP}.csv`]: table });
    await apply(page, `${MARKUP}.gsb`);
    await chooseCrss(page, "ED50 / UTM zone 31N", 25831);
    expect(await byPage(page)).toBe(byCommand(table, "--grid", SHIFT, ...between(23031, 25831)));
    expect(await notes(page, "warning")).toMatch(/1 of 2 points is not covered/);
    const [, first, second] = await cellsOf(page, "results");
    expect([first[0], second]).toEqual([MARKUP, ["Far", "Not covered"]]);
    expect(await page.locator("#picture").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    expect([await page.locator("img").count(), trouble]).toEqual([1, []]);
  });

  it("may be pasted or in a workbook, and have no result for a CRS that fails", async () => {
    const { page } = await view(SHIFT);
    await paste(page, "name\tlat\tlon\nA\t52.2\t5.1\n");
    await apply(page, "synthetic-shift.gsb");
    expect(await cellsOf(page, "results")).toEqual([
      ["Point", "Latitude (degrees)", "Longitude (degrees)"],
      ["A", "52.199203667", "5.098714667"],
    ]);
    await page.getByLabel("Degrees, minutes and seconds").check();
    await settled(page);
    expect((await cellsOf(page, "results"))[1]).toEqual(["A", `52°11'57.13320"N`, `5°05'55.37280"E`]);
    await page.getByLabel("Degrees, minutes and seconds").uncheck();

    await drop(page, {
      "a.xlsx": workbook([
        ["lon", "lat"],
        [5.1, 52.2],
      ]),
    });
    expect(await byPage(page)).toBe("lon,lat\n5.098714667,52.199203667\n");
    await enter(page, "Input CRS", "EPSG:27700");
    expect([await page.isVisible("#results"), await notes(page, "error")]).toEqual([
      false,
      expect.stringMatching(/synthetic-shift/),
    ]);
  });

  it("go through a shift and a geoid without an error, and back after a swap", async () => {
    const { page, trouble } = await view();
    await paste(page, "643600 5785300 60\n");
    await chooseCrss(page, 23031, 25831);
    await page.getByLabel("Add a grid…").setInputFiles([SHIFT, GEOID]);
    await settled(page);
    const grids = ["--grid", SHIFT, "--grid", GEOID];
    expect(await byPage(page)).toBe(byCommand("643600 5785300 60\n", ...grids, ...between(23031, 25831)));
    expect(await notes(page, "error")).toBe("");
    expect(await page.textContent("main")).not.toMatch(/difference/i);
    expect(await notes(page, "warning")).toMatch(/takes each as ellipsoidal height, and gives orthometric height/);
    await press(page, "Swap the CRSs");
    expect((await cellsOf(page, "results"))[0][3]).toBe("Height (ellipsoidal height, metres)");
    expect(await byPage(page)).toBe(byCommand("643600 5785300 60\n", ...grids, "--inverse", ...between(25831, 23031)));
    expect(trouble).toEqual([]);
  });

  it("get a CRS by its country and the keyboard, a link to a missing grid, and a less accurate way", async () => {
    const { page, trouble } = await view();
    const table = "easting,northing\n651409.903,313177.270\n";
    await paste(page, table);
    await page.getByRole("combobox", { name: "Input CRS" }).fill("united kingdom");
    await page.getByRole("option", { name: "British National Grid" }).first().waitFor();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await enter(page, "Output CRS", "4258");
    expect(await page.getByRole("link").getAttribute("href")).toMatch(/^https:.*OSTN15_NTv2_OSGBtoETRS\.tif$/);
    await page.getByRole("button", { name: /without the grid, with an accuracy of about 3 m/ }).click();
    await settled(page);
    expect(await page.textContent("#steps")).toMatch(/OSGB36 to WGS 84 \(6\).*Accuracy: about 3 m/);
    const operations = ["--operation", "EPSG:1314", "--operation", "EPSG:1149"];
    expect([await byPage(page), trouble]).toEqual([byCommand(table, ...operations, ...between(27700, 4258)), []]);
  });

  it("are asked for an epoch, which may also stand in a column", async () => {
    const { page } = await view();
    const table = "name,lat,lon,h,day\nA,59.3,18.1,40,2020.5\n";
    const flags = ["--auto", ...between(9989, 10570)];
    await paste(page, table);
    await chooseCrss(page, 9989, 10570);
    expect([await notes(page, "ask"), await page.isVisible("#results")]).toEqual([
      expect.stringMatching(/depends on time/),
      false,
    ]);
    await enter(page, "Epoch of the points", "2025-05-06");
    expect(await byPage(page)).toBe(byCommand(table, ...flags, "--epoch", "2025-05-06"));
    await choose(page, "Column 5", "Epoch");
    expect(await byPage(page)).toBe(byCommand(table, ...flags, "--epoch-column", "day"));
  });

  it("are not changed by a grid that was only looked at", async () => {
    const { page } = await view(GEOID);
    const table = "name,lat,lon,h\nA,52.2,5.1,40\n";
    await paste(page, table);
    await chooseCrss(page, 4258, 25831);
    expect(await byPage(page)).toBe(byCommand(table, ...between(4258, 25831)));
  });

  it("keep their menus after a correction, but not the form of the last table's angles", async () => {
    const { page } = await view();
    await paste(page, "A,52.1230,5.0630\n");
    await chooseCrss(page, 4258, 25831);
    await page.getByText("More options").click();
    await choose(page, "Form of the angles", "packed-dms");
    for (const [i, role] of ["Latitude", "Longitude"].entries()) await choose(page, `Column ${i + 2}`, role);
    await paste(page, "A,52.1231,5.0630\n");
    const flags = ["--layout", "PNE", "--angles", "packed-dms", ...between(4258, 25831)];
    expect(await byPage(page)).toBe(byCommand("A,52.1231,5.0630\n", ...flags));
    const table = "name,lat,lon\nB,52.2043,5.1022\n";
    await drop(page, { "b.csv": table });
    expect(await byPage(page)).toBe(byCommand(table, ...between(4258, 25831)));
  });

  it("show a coordinate that is added", async () => {
    const { page } = await view();
    await paste(page, "name,lat,lon\nA,48.5,9.2\n");
    await chooseCrss(page, 4937, 4936);
    const [titles, row] = await cellsOf(page, "results");
    expect([titles.at(-1), row.join()]).toEqual(["Z (metres)", (await byPage(page)).split("\n")[1]]);
  });

  it("have their unit named, in feet too", async () => {
    const { page } = await view();
    await paste(page, "lon,lat\n-105,39.7\n");
    await chooseCrss(page, 4269, 2232);
    expect((await cellsOf(page, "results"))[0]).toEqual([
      "Row",
      "Easting (US survey feet)",
      "Northing (US survey feet)",
    ]);
  });
});

const axeSource = () => readFileSync(createRequire(join(ROOT, "test/")).resolve("axe-core/axe.min.js"), "utf8");

describe.skipIf(!BROWSER).each([
  ["a desktop", { viewport: { width: 1200, height: 800 } }],
  ["a phone", { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true }],
])("on %s", (_, screen) => {
  const view = useBrowser(screen);

  it("no view has a serious fault of accessibility, or anything that is cut off", async () => {
    const { page } = await view();
    await page.evaluate(axeSource());
    async function check() {
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
      const tooWide = await page
        .locator("html, .panel, .scroller")
        .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.className));
      expect(tooWide).toEqual([]);
    }
    await check();
    for (const name of ["Try the sample", "Convert a grid", "Transform points"]) {
      await press(page, name);
      await check();
    }
    await enter(page, "Output CRS", "4258");
    await page.getByLabel("Degrees, minutes and seconds").check();
    await page.getByText("More options").click();
    await settled(page);
    await check();
    await page.getByRole("combobox", { name: "Output CRS" }).fill("finland");
    await page.getByRole("listbox").waitFor();
    await check();
  });
});
