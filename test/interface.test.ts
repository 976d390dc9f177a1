// What programs may rely on. Every name in promised.json is kept for good: add to that file, and never take from it.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { ROOT } from "./support/references.js";
import { cliJson, cliOutput, run, sample, scratch, scratchFile } from "./support/run.js";

const PROMISED = JSON.parse(readFileSync(join(ROOT, "test/promised.json"), "utf8"));
const words = (names) => [...new Set(names)].sort().join(" ");

async function exportsOf(entry) {
  const declared = readFileSync(join(ROOT, `dist/types/datumgrid/src/entry/${entry}.d.ts`), "utf8");
  const types = [...declared.matchAll(/export (type )?\{([^}]*)\}/g)].flatMap(([, all, names]) =>
    [...names.matchAll(all ? /(\w+)/g : /type (\w+)/g)].map((match) => match[1]),
  );
  return { values: words(Object.keys(await import(join(ROOT, `dist/${entry}.js`)))), types: words(types) };
}

/** Each command's flags, with those of its sub-commands. */
function flagsOf(path = []) {
  const help = cliOutput([...path, "--help"]);
  const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap((match) => match.slice(1).filter(Boolean));
  const commands = [...(help.split("Commands:")[1] ?? "").matchAll(/^ {2}(?!help|datumgrid)([a-z]+) /gm)];
  return Object.assign(
    { [["datumgrid", ...path].join(" ")]: words(flags) },
    ...commands.map((match) => flagsOf([...path, match[1]])),
  );
}

/** Under these, the keys are a file's own. */
const FREE = ["metadata", "header"];

function keysOf(value, prefix = "") {
  if (Array.isArray(value)) return value.flatMap((each) => keysOf(each, prefix));
  return Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) => [
    prefix + key,
    ...(FREE.includes(key) ? [] : keysOf(inner, `${prefix}${key}.`)),
  ]);
}

function reportKeys() {
  const [shift, geoid] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map(sample);
  // With a blunder, so that there is a suspect and a warning.
  const rows = readFileSync(sample("synthetic-control-points.csv"), "utf8").trim().split("\n");
  const blunder = rows.at(-1).replace(/[\d.]+$/, (last) => String(Number(last) + 0.001));
  const spoilt = scratchFile("points.csv", [...rows, blunder].join("\n"));
  const commands = [
    ["info", shift, "--stats"],
    ["convert", shift, "a.xyz", "--subgrid", "CITY"],
    ["compose", "--grid", shift, "-o", "c.gsb", "--tolerance", "0.1"],
    ["merge", shift, shift, "-o", "m.gsb"],
    ["dem", sample("synthetic-dem.tif"), "-o", "h.tif", "--grid", geoid],
    ["transform", "--grid", shift, "--explain"],
    ["validate", geoid],
    ["diff", shift, shift, "-o", "d.tif"],
    ["coverage", shift, "-o", "a.geojson"],
    ["plot", shift, "-o", "a.png", "--width", "300"],
    ["view", shift, "-o", "a.html"],
    ["proj", sample("synthetic-shift.gsa")],
    ["register", shift, "-o", "a.db", "--accuracy", "1"],
    ["generate", "bes"],
    ["fit", spoilt, "-o", "a.gsb", "--source-crs", "ED50", "--target-crs", "ETRS89"],
    ["find", "--at", "5.1,52.2"],
    ["formats"],
    ["systems"],
  ];
  const cwd = scratch();
  const preview = ["transform", "--grid", geoid, "--angles", "packed-dms", "--preview"];
  return {
    ...Object.fromEntries(commands.map((args) => [args[0], words(keysOf(cliJson(args, { cwd })))])),
    preview: words(keysOf(cliJson(preview, { input: "lon,lat,h\n5.06,52.12,60\n" }))),
  };
}

const NOW = {
  exports: async () => ({
    datumgrid: await exportsOf("index"),
    "datumgrid/core": await exportsOf("core"),
    "datumgrid/node": await exportsOf("node"),
  }),
  flags: () => flagsOf(),
  reports: reportKeys,
  names: () =>
    Object.fromEntries(["formats", "systems"].map((list) => [list, words(cliJson([list]).map(({ name }) => name))])),
};

it.each(Object.keys(NOW))("has the promised %s, and no others", async (part) => {
  expect(await NOW[part]()).toEqual(PROMISED[part]);
});

/** From the bottom up, as the manual's table has them. */
const LAYERS = [...readFileSync(join(ROOT, "docs/development.md"), "utf8").matchAll(/^\| `(\w+)` +\|/gm)]
  .map((match) => match[1])
  .filter((name) => existsSync(join(ROOT, "packages", name)))
  .reverse();

describe("the layers", () => {
  it("are all in the manual", () => {
    expect(LAYERS.toSorted()).toEqual(readdirSync(join(ROOT, "packages")).sort());
  });

  it("leave the portable entry free of Node", async () => {
    const options = {
      bundle: true,
      write: false,
      platform: "browser",
      format: "esm",
      logLevel: "silent",
    };
    expect((await build({ ...options, entryPoints: [join(ROOT, "dist/index.js")] })).errors).toEqual([]);
  });

  it.each([
    ["formats", 'export * from "@datumgrid/interp";'],
    ["interp", 'export * from "../../generators/src/index.js";'],
    ["generators", 'export * from "@datumgrid/cli";'],
    ["generators", 'export * from "node:fs";'],
    ["interp", "export const bytes = Buffer.alloc(1);"],
    ["points", 'export * from "node:fs";'],
    ["viewer", "export const { env } = process;"],
    ["datumgrid", 'export * from "node:fs";'],
    ["inspect", 'export * from "@datumgrid/formats/src/model.js";'],
    ...LAYERS.slice(1).map((above, i) => [LAYERS[i], `export * from "@datumgrid/${above}";`]),
  ])("are guarded by the linter: %s may not say %s", (name, line) => {
    const cwd = scratch();
    for (const file of ["biome.json", ".gitignore"]) cpSync(join(ROOT, file), join(cwd, file));
    mkdirSync(join(cwd, "packages", name, "src"), { recursive: true });
    writeFileSync(join(cwd, "packages", name, "src/a.ts"), `${line}\n`);
    const { status, stderr } = run(
      process.execPath,
      [join(ROOT, "node_modules/@biomejs/biome/bin/biome"), "lint", "."],
      { cwd },
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/noRestricted|noNodejsModules/)]);
  });
});
