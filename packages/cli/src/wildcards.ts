// The shells of Windows pass * and ? on as they are, so we expand them ourselves.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { IS_WINDOWS, isUrl } from "@datumgrid/datumgrid";
import type * as tinyglobby from "tinyglobby";

const WILDCARD = /[*?]/;

/** The files that a pattern matches, in order. Any other argument, or a pattern that matches nothing, stays as it is. */
export function expandWildcards(argument: string): string[] {
  if (!WILDCARD.test(argument) || isUrl(argument) || existsSync(argument)) return [argument];
  const { globSync, escapePath } = createRequire(import.meta.url)("tinyglobby") as typeof tinyglobby;
  const parts = argument.split(IS_WINDOWS ? /[/\\]/ : "/");
  const first = parts.findIndex((part) => WILDCARD.test(part));
  const folder = first === 0 ? "." : parts.slice(0, first).join(sep) + sep;
  // Brackets are common in the names of folders, and mean nothing to cmd.exe.
  const pattern = parts.slice(first).map((part) => part.replace(/[^*?]+/g, escapePath));
  const options = { cwd: folder, caseSensitiveMatch: !IS_WINDOWS, expandDirectories: false };
  const found = globSync(pattern.join("/"), options).map((name) => join(folder, name));
  return found.length > 0 ? found.sort() : [argument];
}

/** For an option that names a file, and can be repeated. */
export const collectFiles = (value: string, earlier: string[] = []) => [...earlier, ...expandWildcards(value)];
