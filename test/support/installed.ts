import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./references.js";
import { scratch } from "./run.js";

/** A new project folder that has the built package as npm would lay it out. */
export function projectWithPackage() {
  const cwd = scratch();
  const folder = join(cwd, "node_modules/datumgrid");
  mkdirSync(folder, { recursive: true });
  for (const name of ["dist", "package.json"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return cwd;
}
