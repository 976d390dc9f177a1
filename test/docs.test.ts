// Runs the manual's examples: each `sh` block's datumgrid lines and each `js` block, page by page and in order.
// Examples that need published grids are marked `console`.
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, it } from "vitest";
import { BROWSER, ROOT } from "./support/references.js";
import { CLI, output, scratch } from "./support/run.js";

const PAGES = [
  "README.md",
  "samples/README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const examplesOf = (page) =>
  [...read(page).matchAll(/^```(sh|js)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)].filter(
    ([, language, code]) => language === "js" || code.includes("datumgrid "),
  );

/** A folder with the samples, in which datumgrid is installed. */
function project() {
  const cwd = scratch();
  cpSync(join(ROOT, "samples"), join(cwd, "samples"), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/datumgrid"));
  return cwd;
}

const asScript = (code) =>
  `datumgrid() { "${process.execPath}" "${CLI}" "$@"; }\n${code.replaceAll("npm run setup && ", "").replaceAll("npx datumgrid", "datumgrid")}`;

it.skipIf(process.platform === "win32").each(PAGES.filter((page) => examplesOf(page).length > 0))(
  "the examples in %s run",
  (page) => {
    const cwd = project();
    for (const [, language, code, shown] of examplesOf(page).filter(([whole]) => !whole.includes("npx esbuild"))) {
      writeFileSync(join(cwd, "example.mjs"), code);
      const printed =
        language === "js"
          ? output(process.execPath, ["example.mjs"], { cwd })
          : output("sh", ["-ec", asScript(code)], { cwd });
      // A `text` block straight after an example is what it prints.
      if (shown) expect(printed).toContain(shown);
    }
  },
);

it.skipIf(!BROWSER || process.platform === "win32")("the guide's web page works in a browser", async () => {
  const [cwd, guide] = [project(), read("docs/guides/web-page.md")];
  const block = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "ms").exec(guide)[1];
  writeFileSync(join(cwd, "page.js"), block("javascript"));
  writeFileSync(join(cwd, "index.html"), block("html"));
  output("sh", ["-ec", asScript(block("sh")).replace("npx esbuild", `"${join(ROOT, "node_modules/.bin/esbuild")}"`)], {
    cwd,
  });
  const server = createServer(({ url }, reply) => {
    if (!existsSync(join(cwd, url))) return reply.writeHead(404).end();
    reply
      .setHeader("Content-Type", url.endsWith(".js") ? "text/javascript" : "text/html")
      .end(readFileSync(join(cwd, url)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({ executablePath: BROWSER });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    expect(guide).toContain(`shows \`${await page.locator("output:not(:empty)").textContent()}\``);
  } finally {
    await browser.close();
    server.close();
  }
});

it.each(PAGES)("the links in %s lead somewhere", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
