// Runs under Windows. It reads a list of jobs from a JSON file, and replaces that by their results. A job has either `args` for
// the command or a `line` for cmd.exe. It may also have `input`, and a file to `hold` open meanwhile, perhaps `alone`.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";

/** libuv's flag for a file that is shared with no other program. */
const EXCLUSIVE = 0x10000000;

const [, , path] = process.argv;
const { cwd, entry, jobs } = JSON.parse(readFileSync(path, "utf8"));
process.chdir(cwd);
const results = jobs.map(({ args, line, input = "", hold, alone }) => {
  const held = hold && openSync(hold, alone ? EXCLUSIVE : "r");
  const options = { input, encoding: "utf8", timeout: 120_000 };
  const { status, stdout, stderr } = args
    ? spawnSync(process.execPath, [entry, ...args], options)
    : spawnSync("cmd.exe", ["/d", "/s", "/c", `"${line}"`], { ...options, windowsVerbatimArguments: true });
  if (held) closeSync(held);
  return { status, stdout, stderr };
});
writeFileSync(path, JSON.stringify(results));
