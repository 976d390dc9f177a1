// The installed package under Node for Windows, in Wine.
/** @module-tag long */
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeGrid } from "@datumgrid/formats";
import { shellLine, variableLine } from "@datumgrid/messages";
import initSqlJs from "sql.js";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { AWKWARD_FOLDERS, AWKWARD_WORDS } from "./support/awkward.js";
import { geoidSet } from "./support/grids.js";
import { examplesOf, filesOf, PAGES } from "./support/manual.js";
import { hasWine, ROOT } from "./support/references.js";
import { oneLine, output, run, sample, scratch } from "./support/run.js";
import { installedCommand, startWine, windowsPath } from "./support/wine.js";

const [SHIFT, GEOID] = ["samples/synthetic-shift.gsb", "samples/synthetic-geoid.gtx"];
const UTM = ["--input-crs", "EPSG:23031", "--output-crs", "EPSG:25831"];

function folderWithSamples() {
  const cwd = scratch();
  cpSync(join(ROOT, "samples"), join(cwd, "samples"), { recursive: true });
  writeFileSync(join(cwd, "arguments.cjs"), "console.log(JSON.stringify(process.argv.slice(2)));");
  return cwd;
}

describe.skipIf(!hasWine)("under Windows", () => {
  let wine: ReturnType<typeof startWine>;
  beforeAll(() => {
    wine = startWine();
  });
  afterAll(() => wine?.stop());
  const runOne = (cwd, job) => wine.runJobs(cwd, [job])[0];

  it("the main commands print and write what they do under Linux", () => {
    const jobs = [
      ["info", SHIFT, "--stats"],
      ["validate", GEOID],
      ...["tif", "gsa", "las", "ggxf"].map((extension) => ["convert", SHIFT, `a.${extension}`, "--subgrid", "CITY"]),
      ["convert", GEOID, "a.isg"],
      ["transform", "--grid", SHIFT, ...UTM, "-o", "points.txt"],
      ["sample", GEOID, "--input-crs", "EPSG:25831"],
      ["compose", "--grid", SHIFT, "--inverse", "-o", "back.gsb", "--tolerance", "0.01"],
      ["merge", SHIFT, "a.tif", "-o", "merged.gsb"],
      ["dem", "samples/synthetic-dem.tif", "-o", "dem.tif", "--grid", GEOID],
      ["diff", SHIFT, "a.tif", "-o", "diff.tif"],
      ["coverage", SHIFT, "-o", "a.geojson"],
      ["plot", SHIFT, "-o", "a.png", "--width", "300"],
      ["view", SHIFT, "-o", "a.html"],
      ["generate", "bes"],
      [
        "fit",
        "samples/synthetic-control-points.csv",
        "-o",
        "fit.gsb",
        "--source-crs",
        "ED50",
        "--target-crs",
        "ETRS89",
      ],
      ["find", "--at", "5.1,52.2"],
    ].map((args) => ({ args, input: "643600.25 5785300.5 60\n".repeat(args[0] === "transform" ? 30_000 : 1) }));
    const [linux, windows] = [folderWithSamples(), folderWithSamples()];
    for (const [i, result] of wine.runJobs(windows, jobs).entries()) {
      const { args, input } = jobs[i];
      const { status, stdout, stderr } = run(process.execPath, [installedCommand(), ...args], { input, cwd: linux });
      expect([result.status, status, result.stderr], args.join(" ")).toEqual([0, 0, stderr]);
      // The generators print paths.
      if (!stdout.includes(linux)) expect(result.stdout).toBe(stdout);
    }
    const names = readdirSync(linux).filter((name) => name !== "samples");
    expect(readdirSync(windows)).toEqual(readdirSync(linux));
    expect(names.length).toBeGreaterThan(15);
    expect(names.filter((name) => !readFileSync(join(linux, name)).equals(readFileSync(join(windows, name))))).toEqual(
      [],
    );
  });

  it("cmd.exe hands a program the words that were meant", () => {
    const lists = [AWKWARD_WORDS, AWKWARD_WORDS.toReversed()];
    const jobs = lists.map((words) => ({ line: shellLine([wine.node, "arguments.cjs", ...words], "cmd") }));
    expect(wine.runJobs(folderWithSamples(), jobs).map(({ stdout }) => stdout.trim())).toEqual(
      lists.map((words) => JSON.stringify(words)),
    );
  });

  it.each([AWKWARD_FOLDERS.join(" "), "R&D^1"])(
    "each printed line means the same in cmd.exe as in sh, in the folder %s",
    (folder) => {
      const cwd = folderWithSamples();
      mkdirSync(join(cwd, folder));
      const [grid, text, layer] = ["a.gsb", "b.gsa", "c.las"].map((name) => join(folder, name));
      copyFileSync(sample("synthetic-shift.gsb"), join(cwd, grid));
      copyFileSync(sample("synthetic-shift.gsa"), join(cwd, text));
      writeFileSync(join(cwd, layer), "LASF");
      const linesOf = (shell) => {
        const [proj, made, cloud] = wine.runJobs(
          cwd,
          [
            ["proj", text, "--source-proj", "+proj=utm +zone=31 +ellps=intl", "--json"],
            ["compose", "--grid", grid, "--step", "1", "-o", join(folder, "d.gsb"), "--force", "--json"],
            ["transform", layer, "--grid", grid, ...UTM],
          ].map((args) => ({ args: [...args, ...shell] })),
        );
        const { convert, cct, ogr2ogr, gdalwarp } = JSON.parse(proj.stdout);
        return [
          convert,
          cct,
          ogr2ogr,
          gdalwarp,
          JSON.parse(made.stdout).usage[0].cct,
          /run: (.*)/.exec(cloud.stderr)[1],
        ];
      };
      const meant = linesOf(["--shell", "posix"]).map((line) =>
        output("sh", ["-c", `node arguments.cjs ${line}`], { cwd }),
      );
      const jobs = linesOf([]).map((line) => ({ line: `${wine.node} arguments.cjs ${line}` }));
      expect(wine.runJobs(cwd, jobs).map(({ stdout }) => stdout)).toEqual(meant);
      for (const words of meant) expect(words).toContain(folder);

      // Unlike Windows, Wine replaces %NAME% in the value of a variable whatever is done, so those names are left out here.
      const database = windowsPath(join(cwd, folder.replace(/%(PATH|OS)%/g, "%no$1%"), "grids.db"));
      const { proj } = JSON.parse(
        runOne(cwd, { args: ["register", grid, "-o", database, "--accuracy", "1", "--json"] }).stdout,
      );
      expect(proj).toBe(variableLine("PROJ_AUX_DB", database, "cmd"));
      expect(runOne(cwd, { line: `${proj}& ${wine.node} -p process.env.PROJ_AUX_DB` }).stdout.trim()).toBe(database);
    },
  );

  const withCommands = PAGES.filter((page) => examplesOf(page).some(({ language }) => language === "sh"));
  it.each(withCommands)("the commands in %s run in cmd.exe", (page) => {
    const cwd = folderWithSamples();
    for (const [name, content] of filesOf(page)) writeFileSync(join(cwd, name), content);
    for (const { code, shown } of examplesOf(page).filter(({ language }) => language === "sh")) {
      const lines = code
        .trim()
        .split(/\n| && /)
        .filter((line) => /(?:^|npx |\| )datumgrid /.test(line));
      const jobs = lines.map((line) => ({ line: line.replace(/(?:npx )?datumgrid/, `${wine.node} ${wine.entry}`) }));
      const results = wine.runJobs(cwd, jobs);
      for (const [i, { status, stderr }] of results.entries()) expect(status, `${lines[i]}\n${stderr}`).toBe(0);
      if (shown) expect(results.map(({ stdout }) => stdout).join("")).toContain(shown);
    }
  });

  it("wildcards are expanded, in any letter case and in a folder with brackets", () => {
    const cwd = scratch();
    mkdirSync(join(cwd, "grids (x86) [1]"));
    for (const name of ["a.gsb", "B.GSB", "c.txt"])
      copyFileSync(sample("synthetic-shift.gsb"), join(cwd, "grids (x86) [1]", name));
    const folder = windowsPath(join(cwd, "grids (x86) [1]"));
    const { stdout } = runOne(cwd, { line: `${wine.node} ${wine.entry} info "${folder}\\*.gsb" --json` });
    expect(JSON.parse(stdout).map(({ file }) => file)).toEqual([`${folder}\\B.GSB`, `${folder}\\a.gsb`]);
  });

  it("an output on a missing drive is refused", async () => {
    const cwd = folderWithSamples();
    const large = geoidSet({ west: 0, south: 0, dx: 0.01, dy: 0.01, cols: 2001, rows: 2001 });
    writeFileSync(join(cwd, "large.gtx"), await writeGrid(large, { format: "gtx" }));
    const jobs = [
      ["convert", "large.gtx", "Q:\\grids\\a.tif"],
      ["convert", SHIFT, "--out-dir", "Q:\\grids", "--to", "geotiff"],
      ["register", SHIFT, "-o", "Q:\\a.db", "--accuracy", "1"],
    ];
    for (const result of wine.runJobs(
      cwd,
      jobs.map((args) => ({ args })),
    ))
      expect(result).toMatchObject({ status: 1, stderr: oneLine("there is no drive Q:") });
  });

  it.each([
    ["a.las", true],
    ["a.los", true],
    ["a.los", false],
  ])("a pair stays as it was if another program holds %s (alone: %s)", (hold, alone) => {
    const cwd = scratch();
    for (const name of ["a.las", "a.los"]) writeFileSync(join(cwd, name), "precious");
    const args = ["convert", windowsPath(sample("kkj-euref-fin.gsb")), "a.las", "--force"];
    const { status, stderr } = runOne(cwd, { args, hold, alone });
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`${hold}: cannot replace: another program has the file open`),
    ]);
    expect(readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "latin1"))).toEqual(["precious", "precious"]);
  });

  it("an input that another program holds is named as such", () => {
    const { stderr } = runOne(folderWithSamples(), { args: ["info", SHIFT], hold: SHIFT, alone: true });
    expect(stderr).toEqual(oneLine("cannot read: another program has the file open"));
  });

  it("a path in another letter case is the same file", async () => {
    const cwd = folderWithSamples();
    const results = wine.runJobs(cwd, [
      ...[SHIFT, SHIFT.toUpperCase()].map((grid) => ({ args: ["register", grid, "-o", "a.db", "--accuracy", "1"] })),
      { args: ["convert", SHIFT, SHIFT.toUpperCase(), "--force"] },
    ]);
    expect(results).toMatchObject([{ status: 0 }, { status: 0 }, { stderr: oneLine("also an input") }]);
    const database = new (await initSqlJs()).Database(readFileSync(join(cwd, "a.db")));
    expect(database.exec("select name from grid_transformation")[0].values).toEqual([["SYNTHETIC-SHIFT.GSB"]]);
  });

  it("the name of a device is refused as an output", () => {
    const cwd = scratch();
    const grid = ["--grid", windowsPath(sample("synthetic-shift.gsb"))];
    const jobs = ["NUL", "nul.txt", "out\\CON"].map((name) => ({
      args: ["transform", ...grid, "-o", name],
      input: "5 52\n",
    }));
    for (const { stderr } of wine.runJobs(cwd, jobs)) expect(stderr).toEqual(oneLine("not an ordinary file"));
    expect(readdirSync(cwd)).toEqual([]);
  });
});
