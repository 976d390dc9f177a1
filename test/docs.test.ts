// Runs the manual's examples: each `sh` block's datumgrid lines and each `js` block, page by page and in order.
// Examples that need published grids are marked `console`.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "./support/references.js";
import { CLI, output, scratch } from "./support/run.js";

const PAGES = [
  "README.md",
  "samples/README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const examplesOf = (page) =>
  [...read(page).matchAll(/^```(sh|js)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)].filter(
    ([, language, code]) => language === "js" || code.includes("datumgrid "),
  );

it.skipIf(process.platform === "win32").each(PAGES.filter((page) => examplesOf(page).length > 0))(
  "the examples in %s run",
  (page) => {
    const cwd = scratch();
    cpSync(join(ROOT, "samples"), join(cwd, "samples"), { recursive: true });
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/datumgrid"));
    for (const [, language, code, shown] of examplesOf(page)) {
      writeFileSync(join(cwd, "example.mjs"), code);
      const script = `datumgrid() { "${process.execPath}" "${CLI}" "$@"; }\n${code.replaceAll("npm run setup && ", "").replaceAll("npx datumgrid", "datumgrid")}`;
      const printed =
        language === "js" ? output(process.execPath, ["example.mjs"], { cwd }) : output("sh", ["-ec", script], { cwd });
      // A `text` block straight after an example is what it prints.
      if (shown) expect(printed).toContain(shown);
    }
  },
);

it.each(PAGES)("the links in %s lead somewhere", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
