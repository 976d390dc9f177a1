// Arguments as the shells of Windows hand them over.
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cli, cliJson, cliOutput, convert, oneLine, sample, scratch, scratchFile } from "../../../test/support/run.js";

const SHIFT = sample("synthetic-shift.gsb");

it("expands wildcards in operands and in --grid, and reads nothing else as a pattern", () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "old (1)"));
  for (const name of ["b[1].gsb", "a.gsb", "old (1)/c.gsb"]) copyFileSync(SHIFT, join(cwd, name));
  const files = (pattern) => cliJson(["info", pattern], { cwd }).map(({ file }) => file);
  expect(["*.gsb", "?.gsb", "b[1].*", "*(1)/*.gsb"].map(files)).toEqual([
    ["a.gsb", "b[1].gsb"],
    ["a.gsb"],
    ["b[1].gsb"],
    [join("old (1)", "c.gsb")],
  ]);
  expect(cliJson(["transform", "--grid", "*.gsb", "--explain"], { cwd }).steps[0].grids).toEqual(["a.gsb", "b[1].gsb"]);
  expect(cli(["info", "*.gtx"], { cwd }).stderr).toEqual(oneLine("\\*\\.gtx: cannot read: there is no such file"));
});

it.each([
  ["--bbox", "-5,52,6,53", "-5 52 6 53", "-5, 52, 6, 53", ["-5", "52", "6", "53"]],
  ["--step", "450s,0.25", "450s 0.25", "450 s 0.25", ["450s", "0.25"]],
])("takes spaces in %s", (flag, ...forms) => {
  const [first, ...others] = forms.map((form) => readFileSync(convert(SHIFT, "a.gsb", flag, ...[form].flat())));
  for (const other of others) expect(other.equals(first)).toBe(true);
});

it("takes spaces in lists of names, and keeps those inside a name", () => {
  const run = (columns, header) =>
    cliOutput(["transform", "--grid", SHIFT, "--columns", ...columns], { input: `${header}\n52.2,5.1\n` }).split(
      "\n",
    )[1];
  const expected = run(["2,1"], "a,b");
  expect([run(["b a"], "a,b"), run(["2", "1"], "a,b"), run(["my b,my a"], "my a,my b")]).toEqual(
    Array(3).fill(expected),
  );
  const nodes = scratchFile("a.xyz", "4 51 1 2\n5 51 1 2\n4 52 1 2\n5 52 1 2\n");
  const [{ grids }] = cliJson(["info", nodes, "--roles", "latitude_offset longitude_offset", "--unit", "arc-second"]);
  expect(grids[0].bands.map(({ role }) => role)).toEqual(["latitude_offset", "longitude_offset"]);
});

it("takes a point with the quotes that cmd.exe's echo leaves on it", () => {
  const [plain, quoted] = ["5.1 52.2\n", '"5.1 52.2" \r\n'].map((input) =>
    cliOutput(["transform", "--grid", SHIFT], { input }),
  );
  expect(quoted).toBe(plain);
});

it.each([
  ["posix", /^export PROJ_AUX_DB=/],
  ["cmd", /^set "PROJ_AUX_DB=/],
  ["powershell", /^\$env:PROJ_AUX_DB = '/],
])("prints lines for %s", (shell, line) => {
  expect(cliJson(["register", SHIFT, "-o", scratchFile("a.db"), "--accuracy", "1", "--shell", shell]).proj).toMatch(
    line,
  );
});
