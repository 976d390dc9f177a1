// Runs the manual's examples: each `sh` block's datumgrid lines and each `js` block, page by page and in order.
// Examples that need published grids are marked `console`.
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, it } from "vitest";
import { examplesOf, filesOf, PAGES, readPage } from "./support/manual.js";
import { BROWSER, isPosix, ROOT } from "./support/references.js";
import { CLI, output, scratch } from "./support/run.js";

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

function runExamples(page) {
  const cwd = project();
  for (const [name, content] of filesOf(page)) writeFileSync(join(cwd, name), content);
  for (const { language, code, shown } of examplesOf(page).filter((each) => !each.code.includes("npx esbuild"))) {
    writeFileSync(join(cwd, "example.mjs"), code);
    const printed =
      language === "js"
        ? output(process.execPath, ["example.mjs"], { cwd })
        : output("sh", ["-ec", asScript(code)], { cwd });
    if (shown) expect(printed).toContain(shown);
  }
}

it.skipIf(!isPosix)("the examples in README.md run", () => runExamples("README.md"));

const MANUAL = PAGES.filter((page) => page !== "README.md" && examplesOf(page).length > 0);
it.skipIf(!isPosix).each(MANUAL)("the examples in %s run", { tags: "long" }, runExamples);

it.skipIf(!BROWSER || !isPosix)("the guide's web page works in a browser", async () => {
  const [cwd, guide] = [project(), readPage("docs/guides/web-page.md")];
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
  const targets = [...readPage(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

// They also run under cmd.exe, in windows.test.ts. No test runs PowerShell.
it.each(PAGES)("the commands in %s use only what the three shells have in common", (page) => {
  const blocks = [...readPage(page).matchAll(/^```(?:sh|console)\n(.*?)^```/gms)];
  const lines = blocks.flatMap(([, code]) => code.trim().split("\n")).map((line) => line.replace(/^\$ /, ""));
  const isPortable = (line) =>
    /^(?:echo "[^"]*" \| )?(?:npx|datumgrid) /.test(line) &&
    !/[$%`\\]/.test(line) &&
    !/['<>&;(){}@#*"]/.test(line.replace(/"[^"]*"/g, ""));
  // The README shows the set-up for PowerShell apart.
  expect(lines.filter((line) => !isPortable(line) && !line.startsWith("npm run setup && "))).toEqual([]);
});

it("the README sets up in PowerShell with the same commands, one on a line and by their .cmd names", () => {
  const readme = readPage("README.md");
  const commands = [...readme.matchAll(/^npm run setup && .*/gm)].flatMap(([line]) => line.split(" && "));
  expect(/^```powershell\n(.*?)\n```/ms.exec(readme)[1].split("\n")).toEqual(
    [...new Set(commands)].map((command) => command.replace(/^np[mx]/, "$&.cmd")),
  );
});
