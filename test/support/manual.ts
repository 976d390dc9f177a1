// The pages of the manual, and their examples.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./references.js";

export const PAGES = [
  "README.md",
  "samples/README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => readFileSync(join(ROOT, page), "utf8");

/** Each has its language, its code, and perhaps what it prints, which is a `text` block straight after it. */
export const examplesOf = (page) =>
  [...readPage(page).matchAll(/^```(sh|js)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)]
    .map(([, language, code, shown]) => ({ language, code, shown }))
    .filter(({ language, code }) => language === "js" || code.includes("datumgrid "));

/** The names and contents of the files that a page shows, in blocks that start with "```csv NAME". */
export const filesOf = (page) =>
  [...readPage(page).matchAll(/^```(?:csv|text) (\S+)\n(.*?)^```/gms)].map(([, name, content]) => [name, content]);
