import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT } from "../../../test/support/references.js";
import { cli, cliJson, cliOutput, sample, scratch } from "../../../test/support/run.js";

const SHIFT = sample("synthetic-shift.gsb");
const FLAGS = JSON.parse(readFileSync(join(ROOT, "test/promised.json"), "utf8")).flags;
const COMMANDS = Object.keys(FLAGS).map((name) => name.split(" ").slice(1).join(" "));

const argumentsOf = (line) => line.split(" ").flatMap((word) => (word === "GRID" ? SHIFT : word || []));
const helpOf = (command) => cliOutput([...argumentsOf(command), "--help"]);

/** The long flags under each heading, in order. */
const groupsOf = (command) =>
  helpOf(command)
    .split("\n\n")
    .map((part) => ({
      heading: part.split("\n")[0],
      flags: [...part.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map((match) => match[1]),
    }))
    .filter(({ flags }) => flags.length > 0);

/** The text of a usage error, which must be one line and must leave no file behind. */
function refusal(line) {
  const cwd = scratch();
  const { status, stdout, stderr } = cli(argumentsOf(line), { cwd, input: "5.1 52.2\n" });
  expect([status, stdout, readdirSync(cwd)], stderr).toEqual([2, "", []]);
  expect(stderr).toMatch(/^datumgrid: error: [^\n]{1,150}\n$/);
  return stderr.slice("datumgrid: error: ".length, -1);
}

describe("the help", () => {
  it.each(COMMANDS)("of '%s' shows each flag once, with the common ones first if there are many", (command) => {
    const groups = groupsOf(command);
    const flags = groups.flatMap((group) => group.flags);
    expect(flags.toSorted()).toEqual(FLAGS[`datumgrid ${command}`.trim()].match(/--[\w-]+/g));
    if (flags.length < 10) return expect(groups.map(({ heading }) => heading)).toEqual(["Options:"]);
    expect([groups[0].heading, groups.at(-1).heading]).toEqual(["Common options:", "Other options:"]);
    expect(groups[0].flags.length).toBeGreaterThanOrEqual(3);
    expect(groups[0].flags.length).toBeLessThanOrEqual(10);
  });

  it("of transform starts with the CRSs of the points", () => {
    expect(groupsOf("transform")[0].flags.join(" ")).toBe(
      "--input-crs --output-crs --grid --auto --download --layout --output --force --preview --explain",
    );
  });

  it.each(COMMANDS)("of '%s' points to the lists of formats and systems, and does not repeat them", (command) => {
    const help = helpOf(command).replace(/\s+/g, " ");
    expect(help).not.toMatch(/trimble-ggf|saba-topographic/);
    if (help.includes("--from <format>")) expect(help).toContain('"datumgrid formats"');
    if (help.includes("--system <name>")) expect(help).toContain('"datumgrid systems"');
  });
});

describe("a wrong name", () => {
  it.each([
    ["convert GRID a --to gsb", '--to: there is no format "gsb"; use ntv2, or run "datumgrid formats" for the list'],
    ["convert GRID a --to .tif", "use geotiff, or"],
    ["convert GRID a --to GTiff", "use geotiff, or"],
    ["convert GRID a --to NTv2", "use ntv2, or"],
    ["convert GRID a --to grd", "use surfer, or"],
    ["convert GRID a --to ntv1", 'can be read but not written; run "datumgrid formats"'],
    ["info GRID --from grd", "use netcdf or nga or surfer, or"],
    ["info GRID --from nonsense", '--from: there is no format "nonsense"; run "datumgrid formats" for the list'],
    ["transform --system RDNAP", 'use rdnap2018 or rdnap2008 or rdnap2004, or run "datumgrid systems"'],
    ["compose -o a.gsb --system atlantis", 'no national system "atlantis"; run "datumgrid systems" for the list'],
  ])("is refused in '%s'", (line, expected) => {
    expect(refusal(line)).toContain(expected);
  });

  it("is never one of the listed formats", () => {
    for (const { name } of cliJson(["formats"])) expect(refusal(`info --from ${name}`)).toContain("missing required");
  });
});

describe("a wrong guess", () => {
  it.each([
    ["transform --from EPSG:4326 --to EPSG:27700", "--input-crs"],
    ["transform --from=4326", "--input-crs"],
    ["transform --input-crs EPSG:4326 --to EPSG:27700", "--output-crs"],
    ["transform --to ETRS89", "--output-crs"],
    ["compose --to +proj=longlat", "--output-crs"],
    ["convert GRID a.tif --from EPSG:4230", "--source-crs"],
    ["convert GRID a.tif --to epsg:4258", "--target-crs"],
    ["info GRID --to EPSG:4258", "--target-crs"],
    ["find --from EPSG:4230", "--source-crs"],
    ["generate helmert --to EPSG:4258", "--target-crs"],
    ["transform -s_srs EPSG:4326", "--input-crs"],
    ["transform --s_srs=EPSG:4326", "--input-crs"],
    ["transform -t_srs EPSG:4326", "--output-crs"],
    ["transform --src EPSG:4326", "--input-crs"],
    ["transform --dst EPSG:4326", "--output-crs"],
    ["sample GRID --crs EPSG:4326", "--input-crs"],
    ["info GRID --epsg 4326", "--source-crs"],
    ["find --input-crs EPSG:4230", "--source-crs"],
    ["convert GRID a --format gtx", "--to"],
    ["info GRID --format ntv2", "--from"],
    ["merge GRID GRID -of GTiff -o a.tif", "--to"],
    ["convert GRID a.tif --overwrite", "--force"],
    ["transform --grid GRID -overwrite", "--force"],
    ["transform --geoid GRID", "--grid"],
    ["sample --geoid GRID", "the argument <grid>"],
    ["transform --grid GRID -I", "--inverse"],
    ["convert GRID a.tif --reverse", "--invert"],
    ["plot GRID --out a.png", "--output"],
    ["convert GRID -o a.tif", "the argument <out>"],
    ["generate kkj -o grids", "--out-dir"],
  ])("in '%s' gets %s", (line, meant) => {
    expect(refusal(line)).toContain(`; use ${meant} (`);
  });

  it("says what the right flag is for", () => {
    expect(refusal("convert GRID a.tif --to EPSG:4258")).toBe(
      "--to takes a format, not a CRS; use --target-crs (the CRS that the grid transforms to)",
    );
  });

  it.each([
    "info GRID --overwrite",
    "formats --src EPSG:4326",
    "transform --to csv",
    "sample GRID --to EPSG:4326",
    "transform --gird GRID",
  ])("in '%s' gets the usual error, since the command has no matching flag", (line) => {
    expect(refusal(line)).toMatch(/^unknown option .*; see --help$/);
  });

  it("is not looked for in the value of an option, after --, or with --help", () => {
    const cwd = scratch();
    cliOutput(["convert", SHIFT, "--copyright", "--overwrite", "--to", "ntv2", "--", "-of"], { cwd });
    expect(readdirSync(cwd)).toEqual(["-of"]);
    expect(helpOf("transform --src")).toContain("Common options:");
  });

  it.each([
    "--source-crs EPSG:4230 --target-crs EPSG:4258",
    "--source-crs EPSG:4230 --target-crs EPSG:4258 --auto",
    "--input-crs EPSG:4230 --target-crs EPSG:4258",
  ])("of a grid's CRSs for those of the points is explained: transform %s", (flags) => {
    expect(refusal(`transform ${flags}`)).toContain("use --input-crs and --output-crs for the points");
  });
});

it.each([
  [["coverage", "a.gsb", "-of", "GeoJSON"], "unknown option '-of'"],
  [["register", "a.gsb", "-overwrite"], "unknown option '-overwrite'"],
  [["transform", "--operation", "EPSG:1314", "--source-crs", "EPSG:27700"], "use --input-crs and --output-crs"],
  [["transform", "--input-crs", "Colorado Central ftUS", "--output-crs", "EPSG:4269", "--explain"], "EPSG:2232 ("],
])("%j is refused with %j", (args, words) => {
  const { status, stderr } = cli(args);
  expect([status === 0, stderr]).toEqual([false, expect.stringContaining(words)]);
});
