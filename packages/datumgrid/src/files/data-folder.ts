import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { DataSource } from "@datumgrid/generators";
import { attempt } from "./io-error.js";

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // It is a file, or a folder that is not ours to read.
    return [];
  }
}

/** Finds published grids by name, in any letter case, in a folder or in the folders directly inside it. */
export function dataFolder(folder: string): DataSource {
  return (fileName) => {
    const names = attempt(folder, "read", () => readdirSync(folder).sort());
    const matches = (name: string) => name.toLowerCase() === fileName.toLowerCase();
    const inside = () =>
      names.flatMap((name) =>
        namesIn(join(folder, name))
          .filter(matches)
          .map((found) => join(name, found)),
      )[0];
    const found = names.find(matches) ?? inside();
    return found === undefined
      ? undefined
      : attempt(join(folder, found), "read", () => readFileSync(join(folder, found)));
  };
}
