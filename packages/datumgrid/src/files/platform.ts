// What differs between Windows and other systems, in paths and in shells.

import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { DatumgridError, type Shell } from "@datumgrid/messages";

export const IS_WINDOWS = process.platform === "win32";

export const PLATFORM_SHELL: Shell = IS_WINDOWS ? "cmd" : "posix";

/** Node can make a file of such a name, but other Windows programs can then neither open nor remove it. */
export const isDeviceName = (path: string) =>
  IS_WINDOWS && /^(?:nul|con|prn|aux|com[1-9]|lpt[1-9]) *(?:[.:].*)?$/i.test(basename(path));

/** NTFS numbers its files with more digits than a double holds. */
const fileNumbers = (path: string): Record<"dev" | "ino", bigint> => statSync(path, { bigint: true });

/** Whether two paths are one file, through links or in another letter case. False if either cannot be found. */
export function isSameFile(one: string, other: string, numbersOf = fileNumbers): boolean {
  if (!existsSync(one) || !existsSync(other)) return false;
  const [a, b] = [numbersOf(one), numbersOf(other)];
  // Some network drives give every file the number 0.
  return a.ino === 0n ? realpathSync.native(one) === realpathSync.native(other) : a.ino === b.ino && a.dev === b.dev;
}

/** The folder of an output, or else the nearest one above it that exists. */
export function nearestFolder(output: string): string {
  let folder = dirname(resolve(output));
  for (; !existsSync(folder); folder = dirname(folder)) {
    if (folder === dirname(folder))
      throw new DatumgridError(
        "io",
        `${output}: cannot write: there is no drive ${folder}; connect it, or choose another place`,
      );
  }
  return folder;
}
