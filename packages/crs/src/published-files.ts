import { epsgCrs } from "./epsg.js";
import data from "./epsg-files.json" with { type: "json" };
import type { Crs } from "./model.js";

/** In columns, to be small in a web page. `names` are joined by "|". `nodes` is 0 if they are in the source CRS or in an unknown one. */
export type FileTable = { names: string } & Record<"source" | "target" | "nodes", number[]>;

/** What EPSG records about a published NTv2 or GTX file of this name. */
export function publishedFile(fileName: string): { source: Crs; target: Crs; nodes?: Crs } | undefined {
  const files: FileTable = data;
  const row = files.names.split("|").indexOf(fileName);
  if (row < 0) return undefined;
  const [source, target, nodes] = [files.source[row], files.target[row], files.nodes[row]];
  return { source: epsgCrs(source), target: epsgCrs(target), nodes: nodes ? epsgCrs(nodes) : undefined };
}
