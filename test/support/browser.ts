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
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => /^(?:file|blob|data):/.test(request.url()) || trouble.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    if (args.length > 0) await settled(page);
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
  await page.dispatchEvent("#map", "drop", { dataTransfer });
  await settled(page);
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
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
