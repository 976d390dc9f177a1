import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { createSampler, createTransformer } from "@datumgrid/interp";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { nestedSet } from "../../../test/support/grids.js";
import { hgridshift } from "../../../test/support/peers.js";
import { BROWSER, hasPeers } from "../../../test/support/references.js";
import { cli, cliOutput, sample, scratchFile } from "../../../test/support/run.js";

const SHIFT = sample("synthetic-shift.gsb");

it("refuses a file that the page could not open", () => {
  const result = cli(["view", scratchFile("a.gsb", "nothing"), "-o", scratchFile("a.html")]);
  expect([result.status, result.stderr]).toEqual([1, expect.stringMatching(/^datumgrid: error: .*a\.gsb: .*\n$/)]);
});

describe.skipIf(!BROWSER)("the viewer", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: BROWSER });
  });
  afterAll(() => browser?.close());

  /** Opens the page offline. `trouble` collects script errors, dialogs, and requests for anything but the page itself. */
  async function view(...args) {
    const path = scratchFile("page.html");
    cliOutput(["view", ...args, "-o", path]);
    const page = await browser.newPage({ offline: true, viewport: { width: 1200, height: 800 } });
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => /^(?:file|blob|data):/.test(request.url()) || trouble.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    if (args.length > 0) await settled(page);
    return { page, trouble };
  }
  const settled = (page) => page.locator("body[aria-busy=false]").waitFor();

  async function drop(page, files) {
    const dataTransfer = await page.evaluateHandle(
      (given) => {
        const transfer = new DataTransfer();
        for (const [name, bytes] of given) transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
    );
    await page.dispatchEvent("#map", "drop", { dataTransfer });
    await settled(page);
  }

  async function readAt(page, x = 750, y = 380) {
    await page.mouse.move(x, y);
    const [position, ...values] = await page.locator("#readout td").allTextContents();
    return { point: position.split(", ").map(Number), values: values.map(Number.parseFloat) };
  }

  it("shows the library's values under the pointer, and pans and zooms", async () => {
    const { page, trouble } = await view(SHIFT);
    const sampler = createSampler(await readGrid(readFileSync(SHIFT)));
    const before = await readAt(page);
    expect(before.values).toEqual(sampler.samplePoint(before.point).map((value) => Number(value.toFixed(6))));
    // North is up and east is right, and the middle of the map is the middle of the grid.
    const { point } = await readAt(page, 800, 330);
    expect([point[0] > before.point[0], point[1] > before.point[1]]).toEqual([true, true]);
    expect(Math.hypot(before.point[0] - 5.5, before.point[1] - 52)).toBeLessThan(0.1);

    await page.mouse.down();
    await page.mouse.move(700, 400);
    await page.mouse.up();
    expect((await readAt(page, 700, 400)).point).toEqual(point);
    const span = async () => (await readAt(page, 800)).point[0] - (await readAt(page, 700)).point[0];
    const wide = await span();
    await page.click("#zoom-in");
    expect((await span()) / wide).toBeCloseTo(0.5, 3);

    await page.getByRole("button", { name: "CITY" }).click();
    const city = (await readAt(page)).point;
    expect(Math.hypot(city[0] - 5.25, city[1] - 52.25)).toBeLessThan(0.03);
    const picture = await page.getAttribute("#picture", "src");
    await page.selectOption("#band", "longitude_offset");
    await settled(page);
    expect(await page.getAttribute("#picture", "src")).not.toBe(picture);
    expect(await page.locator("#picture").evaluate((image) => image.naturalWidth)).toBe(840);
    expect(await page.textContent("#header")).toContain("GS_TYPESECONDS");
    expect(trouble).toEqual([]);
  });

  it.skipIf(!hasPeers).each(["geotiff", "ntv2"])("converts a dropped file to %s that PROJ accepts", async (format) => {
    const { page, trouble } = await view();
    await drop(page, { "dropped.gsa": readFileSync(sample("synthetic-shift.gsa")) });
    expect(await page.textContent("#findings")).toContain("PROJ does not read ASCII NTv2");
    await page.selectOption("#format", format);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    const path = scratchFile(download.suggestedFilename());
    await download.saveAs(path);
    const expected = createTransformer(await readGrid(readFileSync(SHIFT))).forwardPoint([5.21, 52.33]);
    const [[x, y]] = hgridshift(path, [[5.21, 52.33]]);
    expect(Math.hypot(x - expected[0], y - expected[1])).toBeLessThan(1e-9);
    expect(trouble).toEqual([]);
  });

  it("says why a file fails, and takes what a file leaves open", async () => {
    const { page } = await view(SHIFT);
    await drop(page, { "cut.gsb": readFileSync(SHIFT).subarray(0, 500) });
    expect(await page.textContent("#message")).toMatch(/^cut\.gsb: .*only 500 bytes/);
    expect([await page.isVisible("#picture"), await page.isVisible("#download")]).toEqual([false, false]);

    await drop(page, { "geoid.grd": readFileSync(sample("synthetic-geoid.grd")) });
    await page.selectOption("[name=kind]", "vertical");
    await page.getByRole("button", { name: "Read again" }).click();
    await settled(page);
    expect(await page.textContent("#summary")).toContain("geoid_undulation (metre)");
    expect(await page.textContent("#warnings")).toMatch(/“Source CRS” settles it.*“Unit” sets another/);
  });

  it("keeps markup in a file's names and notes as text", async () => {
    const markup = "</script></title><img src=x onerror=alert(1)>&amp;<!--";
    const set = { ...nestedSet(), metadata: { [markup]: markup } };
    set.grids[0].name = markup;
    set.grids[0].bands.push({ ...set.grids[0].bands[0], role: markup, unit: markup });
    const file = scratchFile("<img src=y onerror=alert(2)>.tif", await writeGrid(set, { format: "geotiff" }));
    const { page, trouble } = await view(file, "--source-crs", `GEOGCRS["${markup}"]`);
    await page.selectOption("#band", "#3");
    await settled(page);
    expect(await page.locator("#tree button").first().textContent()).toBe(markup);
    expect(await page.title()).toBe("<img src=y onerror=alert(2)>.tif");
    expect(await page.locator("#picture").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    expect([await page.locator("img").count(), trouble]).toEqual([1, []]);
  });
});
