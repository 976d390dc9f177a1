// Whatever stops a command, the old file stays whole and no temporary one is left.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  symlinkSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { geoidSet } from "../../../test/support/grids.js";
import { CLI, cli, run, sample, scratchFile } from "../../../test/support/run.js";
import { writeAtomically } from "../../datumgrid/src/files/output.js";

const SHIFT = sample("kkj-euref-fin.gsb");
const POINTS = "25 62\n".repeat(500);

/** Each command that writes a file, with the name of that and its arguments. */
const WRITERS = [
  ["a.tif", (input, out) => ["convert", input, out]],
  ["a.tif", (input, out) => ["diff", input, input, "-o", out]],
  ["a.png", (input, out) => ["plot", input, "--width", "300", "-o", out]],
  ["a.html", (input, out) => ["view", input, "-o", out]],
  ["a.txt", (input, out) => ["transform", "--grid", input, "-o", out]],
  ["a.txt", (input, out) => ["sample", input, "-o", out]],
];

function expectUntouched(path, content = "precious") {
  expect([readFileSync(path, "latin1"), readdirSync(dirname(path))]).toEqual([content, [basename(path)]]);
}

function expectRefusal({ status, stderr }, path, cause) {
  const last = stderr.trimEnd().split("\n").pop();
  expect([status, last]).toEqual([1, expect.stringMatching(new RegExp(`^datumgrid: error: .*${cause}.*; `))]);
  expect(last).toContain(`error: ${path}: `);
}

describe.skipIf(process.platform === "win32")("an output", () => {
  it.each(WRITERS)("that does not fit leaves %s as it was (%#)", (name, args) => {
    const out = scratchFile(name, "precious");
    // A limit on the size of files fails a write halfway, as a full disk does, and needs no privilege.
    const limited = ["-c", 'ulimit -f 1 && exec "$@"', "sh", process.execPath, CLI, ...args(SHIFT, out), "--force"];
    expectRefusal(run("sh", limited, { input: POINTS }), out, "cannot write");
    expectUntouched(out);
  });

  it.each(WRITERS)("is never the input, under any name: %s (%#)", (name, args) => {
    const input = scratchFile(name);
    copyFileSync(SHIFT, input);
    const [hard, soft] = [scratchFile(name), scratchFile(name)];
    linkSync(input, hard);
    symlinkSync(input, soft);
    for (const out of [input, hard, soft])
      expectRefusal(cli([...args(input, out), "--force"], { input: POINTS }), out, "also an input");
    expectUntouched(input, readFileSync(SHIFT, "latin1"));
  });

  // Root writes anywhere, unless it can give that right up.
  const humble = process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : [];
  it.skipIf(humble.length > 0 && run(humble[0], [humble[1], "true"]).status !== 0)(
    "in a folder that cannot be written leaves the old file",
    () => {
      const out = scratchFile("a.tif", "precious");
      chmodSync(dirname(out), 0o555);
      const command = [...humble, process.execPath, CLI];
      const result = run(command[0], [...command.slice(1), "convert", SHIFT, out, "--force"]);
      chmodSync(dirname(out), 0o755);
      expectRefusal(result, out, "permission is denied");
      expectUntouched(out);
    },
  );

  it("is not replaced unless those that belong with it are", async () => {
    const first = scratchFile("a.gsb", "precious");
    function* failing() {
      yield Uint8Array.of(1);
      throw new Error("stopped");
    }
    await expect(
      writeAtomically([
        [first, [Uint8Array.of(1)]],
        [join(dirname(first), "b.gtx"), failing()],
      ]),
    ).rejects.toThrow("stopped");
    expectUntouched(first);
  });

  it("is put back if one that belongs with it cannot be put in place", async () => {
    const first = scratchFile("a.las", "precious");
    const [second, third] = ["a.los", "b.las"].map((name) => join(dirname(first), name));
    function* blocked() {
      mkdirSync(third);
      yield Uint8Array.of(1);
    }
    const outputs = [first, second].map((path) => [path, [Uint8Array.of(1)]]);
    await expect(writeAtomically([...outputs, [third, blocked()]])).rejects.toThrow("b.las: cannot write");
    rmdirSync(third);
    expectUntouched(first);
  });

  it("below a file is refused", () => {
    const out = join(scratchFile("file", "precious"), "a.tif");
    expectRefusal(cli(["convert", SHIFT, out]), out, "not a folder");
  });

  it.each(["SIGINT", "SIGTERM"])("is left as it was on %s", async (signal) => {
    const big = geoidSet({ west: 0, south: 0, dx: 0.01, dy: 0.01, cols: 2000, rows: 2000 });
    const [input, out] = [
      scratchFile("a.gtx", await writeGrid(big, { format: "gtx" })),
      scratchFile("out.xyz", "precious"),
    ];
    const child = spawn(process.execPath, [CLI, "convert", input, out, "--force"]);
    await expect.poll(() => readdirSync(dirname(out)).length, { timeout: 60_000, interval: 5 }).toBe(2);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expectUntouched(out);
  });
});
