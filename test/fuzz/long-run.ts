// Usage: npm run fuzz [COUNT [FIRST]]. The cases run in a child process, so that one that hangs or crashes is named too.
import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCase } from "./mutate.js";
import { seedFiles } from "./seeds.js";

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
const [MOST_SECONDS, MOST_MEGABYTES] = [2, 500];

async function work(folder) {
  const seeds = await seedFiles(folder);
  const outcomes = {};
  let slowest = 0;
  const megabytes = () => Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
  const fail = (message) => {
    console.error(message);
    process.exitCode = 1;
  };
  for (let number = first; number < first + count; number++) {
    writeFileSync(join(folder, "case"), String(number));
    const [start, before] = [performance.now(), megabytes()];
    const outcome = await runCase(seeds, number).catch((error) => fail(error.message) ?? "FAILED");
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    const seconds = (performance.now() - start) / 1000;
    slowest = Math.max(slowest, seconds);
    if (seconds > MOST_SECONDS || megabytes() > Math.max(before, MOST_MEGABYTES)) {
      fail(`case ${number}, from ${seeds[number % seeds.length][0]}: ${seconds.toFixed(1)} s, ${megabytes()} MB`);
    }
  }
  console.log(
    `${count} cases from ${seeds.length} files; slowest ${slowest.toFixed(2)} s; peak ${megabytes()} MB`,
    outcomes,
  );
}

function watch() {
  const folder = mkdtempSync(join(tmpdir(), "datumgrid-fuzz-"));
  writeFileSync(join(folder, "case"), "none");
  const current = () => readFileSync(join(folder, "case"), "utf8");
  const env = { ...process.env, DATUMGRID_FUZZ_FOLDER: folder };
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], { env, stdio: "inherit" });
  let last = "";
  const watchdog = setInterval(() => {
    if (last && current() === last) child.kill("SIGKILL");
    last = current();
  }, 10_000);
  child.on("exit", (code, signal) => {
    if (signal) console.error(`case ${current()} hung or crashed`);
    clearInterval(watchdog);
    rmSync(folder, { recursive: true });
    process.exitCode = code ?? 1;
  });
}

if (process.env.DATUMGRID_FUZZ_FOLDER) await work(process.env.DATUMGRID_FUZZ_FOLDER);
else watch();
