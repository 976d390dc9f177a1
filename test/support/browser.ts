// The viewer's page in Chromium, without a network.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll } from "vitest";
import { BROWSER } from "./references.js";
import { cliOutput, scratchFile } from "./run.js";

export const settled = (page) => page.locator("body[aria-busy=false]").waitFor();

/** Gives `view`, which opens a page. Its `trouble` collects script errors, dialogs, and requests for anything but the page itself. */
export function useBrowser(screen = { viewport: { width: 1200, height: 800 } }) {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: BROWSER });
  });
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(() => browser?.close());
  return async (...args) => {
    const path = scratchFile("page.html");
    cliOutput(["view", ...args, "-o", path]);
    const page = await browser.newPage({ offline: true, ...screen });
    page.setDefaultTimeout(60_000);
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => /^(?:file|blob|data):/.test(request.url()) || trouble.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    await settled(page);
    return { page, trouble, path };
  };
}

export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (given) => {
      const transfer = new DataTransfer();
      for (const [name, data] of given)
        transfer.items.add(new File([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]),
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await settled(page);
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  const path = scratchFile(download.suggestedFilename());
  await download.saveAs(path);
  return { path, bytes: readFileSync(path) };
}

/** The readout, once the worker has answered. */
export async function reading(page) {
  await page.locator("#reading[aria-busy=false]").waitFor({ state: "attached" });
  const [position, ...values] = await page.locator("#readout td").allTextContents();
  return { point: position.split(", ").map(Number), values: values.map(Number.parseFloat) };
}

export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  await settled(page);
}

export async function choose(page, label, value) {
  await page.getByRole("combobox", { name: label }).selectOption(value);
  await settled(page);
}

/** Types into a field, and presses Enter. */
export async function enter(page, label, text) {
  const field = page.getByRole("combobox", { name: label, exact: true }).or(page.getByRole("textbox", { name: label }));
  await field.fill(text);
  await field.press("Enter");
  await settled(page);
}

/** Points at the map, by pixels from the middle of its frame on a desktop. */
export async function pointAt(page, right = 0, down = 0) {
  const { x, y, width, height } = await page.locator("#map").boundingBox();
  await page.mouse.move(Math.round(x + width / 2 - 17 + right), Math.round(y + height / 2 - 19 + down));
  return reading(page);
}

export const notes = async (page, kind) => (await page.locator(`.note.${kind}`).allTextContents()).join("\n");

export const cellsOf = (page, id) =>
  page.locator(`#${id} tr`).evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
