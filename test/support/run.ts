import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { expect } from "vitest";
import { distance, planeDistance } from "./points.js";
import { ROOT } from "./references.js";

export const CLI = join(ROOT, "dist/cli.cjs");
/** Flags for Node. */
export const NO_WEBASSEMBLY = ["--import", "data:text/javascript,delete globalThis.WebAssembly"];
export const sample = (name) => join(ROOT, "samples", name);

/** A new empty folder, removed when the tests end. */
export const scratch = () => mkdtempSync(join(process.env.DATUMGRID_TEST_SCRATCH, "case-"));

/** A path in a new folder, with this content if any is given. */
export function scratchFile(name, content?) {
  const path = join(scratch(), name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

const TIMEOUT = 280_000;

export function run(command, args, options = {}) {
  return spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 29, timeout: TIMEOUT, ...options });
}

/** The output of a program that must succeed. */
export const output = (command, args, options = {}) => outputOf(run(command, args, options), [command, ...args]);

function outputOf(result, words) {
  expect(result.status, `${words.join(" ")}\n${result.stderr}`).toBe(0);
  return result.stdout;
}

function startRelay() {
  const [{ port1, port2 }, answered] = [new MessageChannel(), new Int32Array(new SharedArrayBuffer(4))];
  const workerData = { port: port2, answered, entry: join(ROOT, "dist/cli/cli.js"), inputPath: scratchFile("input") };
  new Worker(join(ROOT, "test/support/command-relay.mjs"), { workerData, transferList: [port2], execArgv: [] }).unref();
  return { port: port1, answered };
}
let relay: ReturnType<typeof startRelay> | undefined;

/** The built command in a process of its own, as users run it. */
export const cliAlone = (args, options = {}) => run(process.execPath, [CLI, ...args], options);

/** The built command in a process that is kept for the next. A grid on standard input, or any other option, needs its own. */
export function cli(args, options = {}) {
  const { input = "", cwd = process.cwd(), env = process.env, ...others } = options;
  if (Object.keys(others).length > 0 || args.some((arg) => /(?:^|=)-$/.test(arg))) return cliAlone(args, options);
  relay ??= startRelay();
  Atomics.store(relay.answered, 0, 0);
  relay.port.postMessage({ args: args.map(String), input, cwd, env: { ...env }, timeout: TIMEOUT });
  Atomics.wait(relay.answered, 0, 0);
  return receiveMessageOnPort(relay.port).message;
}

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

export const cliOutput = (args, options = {}) => outputOf(cli(args, options), ["datumgrid", ...args]);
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
