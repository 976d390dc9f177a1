// Node for Windows, and the installed package, under Wine.
import { closeSync, openSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { ROOT, WINDOWS, WINE } from "./references.js";
import { run, scratch, scratchFile } from "./run.js";

/** Wine shows the whole file system as drive Z. */
export const windowsPath = (path) => `Z:${path.replaceAll("/", "\\")}`;

export const installedCommand = () => join(WINDOWS, "node_modules/datumgrid/dist/cli.cjs");

export function startWine() {
  const env = {
    ...process.env,
    WINEPREFIX: join(scratch(), "prefix"),
    WINEDEBUG: "-all",
    LC_ALL: "C.UTF-8",
    // Without .NET and a browser, which Wine would offer to download.
    WINEDLLOVERRIDES: "mscoree=;mshtml=",
  };
  // Wine cannot write to a pipe of Linux.
  function wine(...args) {
    const log = scratchFile("log");
    const fd = openSync(log, "w");
    const { status } = run(WINE, args, { env, stdio: ["ignore", fd, fd] });
    closeSync(fd);
    expect(status, readFileSync(log, "utf8")).toBe(0);
  }
  wine("wineboot", "-i");
  wine("winecfg", "-v", "win10");
  const node = windowsPath(join(WINDOWS, "node.exe"));
  const entry = windowsPath(installedCommand());

  /** Runs jobs as `windows-jobs.mjs` describes them, in a folder, and gives the result of each. */
  function runJobs(cwd, jobs) {
    const path = scratchFile("jobs.json", JSON.stringify({ cwd: windowsPath(cwd), entry, jobs }));
    wine(node, windowsPath(join(ROOT, "test/support/windows-jobs.mjs")), windowsPath(path));
    return JSON.parse(readFileSync(path, "utf8"));
  }
  return { node, entry, runJobs, stop: () => run(join(dirname(WINE), "wineserver64"), ["-k"], { env }) };
}
