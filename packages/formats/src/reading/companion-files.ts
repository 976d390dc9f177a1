// The further files of a grid that is kept in several.

import { createReporter, type DatumgridError, option, quote, type Reporter } from "@datumgrid/messages";
import type { ReadContext } from "../format.js";
import { boundsOf, describeBounds, sameGeometry } from "../geometry.js";
import type { GridGeometry } from "../model.js";
import { baseName } from "../source.js";

/** The file's own name, with its capitals. */
export const givenName = (file: ReadContext) => file.source.location.fileName ?? "";

/** Undefined if there is no such file in the same folder or archive, or among those that the caller gave. */
export async function openBeside(file: ReadContext, fileName: string): Promise<ReadContext | undefined> {
  const source = await file.source.location.beside?.(fileName);
  if (!source) return undefined;
  return {
    ...file,
    ...createReporter(source.location.name ?? fileName, file.hints),
    source,
    fileName: baseName(fileName),
  };
}

/** For a grid that is of no use without that file. `content` says what is in it. */
export function missingFile(file: ReadContext, fileName: string, content: string): DatumgridError {
  return file.error(
    "missing-data",
    `${content} are in ${fileName}, which is not in the same folder; put it there, or give a file of that name with ${option("with")}`,
  );
}

/** Fails unless a further file has the nodes of the first. `file` reports on the further file. */
export function requireSameNodes(first: GridGeometry, geometry: GridGeometry, file: Reporter): void {
  if (sameGeometry(first, geometry)) return;
  const [ours, theirs] = [geometry, first].map(
    (each) => `${each.cols} × ${each.rows} nodes over ${describeBounds(boundsOf(each))}`,
  );
  throw file.error(
    "incompatible",
    `the file has ${ours}, but the first file has ${theirs}; get both again from their publisher`,
  );
}

/** A file that another one names. It must lie in the same folder or below it. `content` says what is in it. */
export async function openNamedFile(file: ReadContext, name: string, content: string): Promise<ReadContext> {
  const path = name.replaceAll("\\", "/").replace(/^\.\//, "");
  if (!path || /^\/|:|(?:^|\/)\.\.(?:\/|$)/.test(path))
    throw file.error(
      "malformed",
      `${content} are in ${quote(name)}, which is not in the file's own folder or below it; correct the name, and put that file there`,
    );
  const found = (await openBeside(file, path)) ?? (await openBeside(file, path.replace(/.*\//, "")));
  if (found) return found;
  throw missingFile(file, path, content);
}
