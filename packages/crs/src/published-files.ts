import { epsgCrs } from "./epsg.js";
import data from "./epsg-files.json" with { type: "json" };
import type { Crs } from "./model.js";

/** Without `nodes`, which is then 0, they are in the source or in an unknown system. */
export type FileTable = Record<string, [source: number, target: number, nodes: number]>;

/** What EPSG records about a published NTv2 or GTX file of this name. */
export function publishedFile(fileName: string): { source: Crs; target: Crs; nodes?: Crs } | undefined {
  const files = data.files as unknown as FileTable;
  if (!Object.hasOwn(files, fileName)) return undefined;
  const [source, target, nodes] = files[fileName];
  return { source: epsgCrs(source), target: epsgCrs(target), nodes: nodes ? epsgCrs(nodes) : undefined };
}
