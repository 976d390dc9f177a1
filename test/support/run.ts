import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { distance, planeDistance } from "./points.js";
import { ROOT } from "./references.js";

export const CLI = join(ROOT, "dist/cli.cjs");
export const sample = (name) => join(ROOT, "samples", name);

/** A new empty folder, removed when the tests end. */
export const scratch = () => mkdtempSync(join(process.env.DATUMGRID_TEST_SCRATCH, "case-"));

/** A path in a new folder, with this content if any is given. */
export function scratchFile(name, content?) {
  const path = join(scratch(), name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

export function run(command, args, options = {}) {
  return spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 29, timeout: 280_000, ...options });
}

/** The output of a program that must succeed. */
export function output(command, args, options = {}) {
  const result = run(command, args, options);
  expect(result.status, `${command} ${args.join(" ")}\n${result.stderr}`).toBe(0);
  return result.stdout;
}

export const cli = (args, options = {}) => run(process.execPath, [CLI, ...args], options);
/** The same without blocking, for a test that is also the server. */
export function cliAsync(args, { input = "", ...options } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], options);
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (piece) => (result[name] += piece));
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve) => child.on("close", (status) => resolve({ status, ...result })));
}

/** One line that matches, and nothing else. */
export const oneLine = (pattern) => expect.stringMatching(new RegExp(`^[^\\n]*${pattern}[^\\n]*\\n$`));

export const cliOutput = (args, options = {}) => output(process.execPath, [CLI, ...args], options);
export const cliJson = (args, options = {}) => JSON.parse(cliOutput([...args, "--json"], options));

/** Converts with the built command, and gives the new file's path. */
export function convert(input, name, ...flags) {
  const path = scratchFile(name);
  cliOutput(["convert", input, path, ...flags]);
  return path;
}

/** Runs a generator into a new folder with a space in its name, and gives its report. */
export const generate = (...args) => cliJson(["generate", ...args, "--out-dir", join(scratch(), "my grids")]);

/** Points through the built command. `allowed` lists the exit codes to accept. */
export function transformed(flags, points, allowed = [0]) {
  const { status, stdout, stderr } = cli(["transform", "--decimals", "11", ...flags], {
    input: points.map((point) => `${point.join(" ")}\n`).join(""),
  });
  expect(allowed, stderr).toContain(status);
  return stdout
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
}

/** What `--explain` reports. Its pipeline must give the same results at the points through `--pipeline`, within `tolerance` metres. */
export function explained(flags, points, tolerance = 1e-5) {
  const explanation = cliJson(["transform", ...flags, "--explain"]);
  const [ours, again] = [flags, ["--pipeline", explanation.pipeline]].map((each) => transformed(each, points));
  const errors = ours.map((point, i) => (Math.abs(point[1]) <= 90 ? distance : planeDistance)(point, again[i]));
  expect(Math.max(...errors), explanation.pipeline).toBeLessThan(tolerance);
  return explanation;
}
