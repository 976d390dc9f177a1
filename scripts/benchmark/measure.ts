import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DATUMGRID = [process.execPath, join(ROOT, "dist/cli.cjs")];
/** The command of a built checkout of an earlier release, if one is named. Some rows then give the gain over it too. */
export const EARLIER = process.env.DATUMGRID_EARLIER && [
  process.execPath,
  resolve(process.env.DATUMGRID_EARLIER, "dist/cli.cjs"),
];
export const ON_ONE_CORE = ["taskset", "-c", "0"];
export const DATA = resolve(ROOT, process.env.DATUMGRID_REFERENCE_DATA ?? "../shared/data");
export const projData = (name: string) => join(process.env.PROJ_DATA ?? "/usr/share/proj", name);

/** One line of the report: what was measured, our figure, the peer's, their ratio, and the target. */
export type Row = [what: string, ours: string, peer: string, ratio: string, target: string];
/** A group of measurements. `folder` is for its files. */
export type Suite = (folder: string) => Promise<Row[]>;

// Node parses extra certificates before it runs anything, which is no part of a program that opens no connection.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Runs a program to its end. Its output goes to a file if one is named. */
export function run(
  [command, ...args]: readonly string[],
  outputPath?: string,
): { seconds: number; stdout: string; stderr: string } {
  const fd = outputPath ? openSync(outputPath, "w") : "pipe";
  const start = performance.now();
  const result = spawnSync(command, args, { env, encoding: "utf8", stdio: ["ignore", fd, "pipe"], maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (fd !== "pipe") closeSync(fd);
  if (result.status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${result.error ?? result.stderr}`);
  return { seconds, stdout: result.stdout, stderr: result.stderr };
}

/** The same under GNU time, which gives the peak of resident memory. */
export function runWithMemory(command: readonly string[], outputPath?: string): { seconds: number; megabytes: number } {
  const { seconds, stderr } = run(["/usr/bin/time", "-f", "%M", ...command], outputPath);
  return { seconds, megabytes: (Number(stderr.trim().split("\n").pop()) * 1024) / 1e6 };
}

/** The median seconds of each contestant. They take turns, so that a busy moment hits them all. */
export function race(rounds: number, contestants: readonly (() => number)[]): number[] {
  const times = Array.from({ length: rounds }, () => contestants.map((contestant) => contestant()));
  return contestants.map((_, i) => times.map((round) => round[i]).sort((a, b) => a - b)[rounds >> 1]);
}

export function secondsFor(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

export const duration = (seconds: number) =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
export const faster = (ours: number, theirs: number) => `${(theirs / ours).toFixed(1)}× as fast`;
/** To follow a ratio. `earlier` is 0 if there is no such release. */
export const gain = (ours: number, earlier: number) => (earlier ? `; ${faster(ours, earlier)} as before` : "");
export const longer = (ours: number, theirs: number) => `${(ours / theirs).toFixed(2)}× the time`;

/** Seeded numbers in [0, 1), by the Lehmer generator. */
export function random(): () => number {
  let state = 20261;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
