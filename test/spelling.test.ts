// A message names an option, and each front end spells it. The viewer's own tests cover its labels.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AS_COMMANDS } from "@datumgrid/messages";
import { expect, it } from "vitest";
import { ROOT } from "./support/references.js";
import { cli, sample } from "./support/run.js";

const sources = readdirSync(join(ROOT, "packages"))
  .filter((name) => name !== "cli")
  .flatMap((name) => {
    const folder = join(ROOT, "packages", name, "src");
    return readdirSync(folder, { recursive: true }).flatMap((file) =>
      /(?<!style)\.tsx?$/.test(file) ? join(folder, file) : [],
    );
  })
  .map((path) => [path, readFileSync(path, "utf8").replace(/^\s*(?:\/\/|\/?\*).*/gm, "")]);

const OF_PROJINFO = /`projinfo .*`/g;

it("only the command line has flags in its source", () => {
  expect(
    sources.filter(([, text]) => /(?<![\w\])])--[a-z]{2}/.test(text.replace(OF_PROJINFO, ""))).map(([path]) => path),
  ).toEqual([]);
});

it("every option that a message names is a flag of some command", () => {
  const flags = Object.values(JSON.parse(readFileSync(join(ROOT, "test/promised.json"), "utf8")).flags)
    .join(" ")
    .split(" ");
  const named = sources.flatMap(([, text]) => [...text.matchAll(/\boption\("(\w+)"/g)].map((match) => match[1]));
  expect(named.length).toBeGreaterThan(100);
  expect(named.map((name) => AS_COMMANDS.option(name)).filter((flag) => !flags.includes(flag))).toEqual([]);
});

it("the library and the terminal spell one message each in its own way", async () => {
  const { readGrid } = await import(join(ROOT, "dist/index.js"));
  const path = sample("synthetic-geoid.grd");
  const warnings = [];
  await readGrid(readFileSync(path), { kind: "vertical", onWarning: ({ message }) => warnings.push(message) });
  expect(warnings.join()).toMatch(/\(`sourceCrs` changes this\).*\(`unit` sets another\)/);
  expect(cli(["info", path, "--kind", "vertical"]).stderr).toMatch(
    /\(--source-crs changes this\).*\(--unit sets another\)/s,
  );
});
