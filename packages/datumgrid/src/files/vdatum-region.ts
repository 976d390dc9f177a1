// A region of NOAA's VDatum as it is downloaded: a zip archive, or the folder that it unpacks to.

import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import {
  folderOf,
  lastPathPart,
  namedMember,
  parseVdatumName,
  pathsInZip,
  VDATUM_SURFACE_NAMES,
  type VdatumName,
} from "@datumgrid/formats";
import { createReporter, DatumgridError, option } from "@datumgrid/messages";
import { namesIn } from "./data-folder.js";
import { openFileSource } from "./file-source.js";

export interface RegionFile extends VdatumName {
  /** In the archive or the folder. */
  path: string;
  /** The command-line argument that opens this file. */
  argument: string;
}

/** The grids among these paths, if they are those of one region and there are no others. */
function regionOf(paths: readonly string[], argumentOf: (path: string) => string): RegionFile[] | undefined {
  const grids = paths.filter((path) => /(?:^|\/)[^./][^/]*\.gtx$/i.test(path));
  const files = grids.flatMap((path) => {
    const name = parseVdatumName(lastPathPart(path));
    return name ? { ...name, path, argument: argumentOf(path) } : [];
  });
  const regions = new Set(files.map(({ path, region = "" }) => folderOf(path) + region));
  const rank = ({ surface, isUncertainty }: RegionFile) =>
    2 * VDATUM_SURFACE_NAMES.indexOf(surface) + Number(isUncertainty);
  return files.length > 1 && files.length === grids.length && regions.size === 1
    ? files.sort((a, b) => rank(a) - rank(b))
    : undefined;
}

/** Windows unpacks the region's folder into another of the same name. */
function regionInFolder(folder: string): RegionFile[] | undefined {
  const names = namesIn(folder);
  const paths = names.length === 1 ? namesIn(join(folder, names[0])).map((name) => `${names[0]}/${name}`) : names;
  return regionOf(paths, (path) => join(folder, path));
}

/** The grids of a region on disk, from the lowest surface up. Undefined if the path is anything else. */
export async function vdatumRegion(path: string): Promise<RegionFile[] | undefined> {
  const unpacked = regionInFolder(path);
  if (unpacked || !/\.zip$/i.test(path) || !existsSync(path)) return unpacked;
  let file: ReturnType<typeof openFileSource> | undefined;
  try {
    file = openFileSource(path);
    const paths = await pathsInZip({ ...file, location: { name: path, fileName: basename(path) } });
    return regionOf(paths, (member) => `${path}#${member}`);
  } catch (error) {
    // The code that reads the file later reports this error.
    if (error instanceof DatumgridError) return undefined;
    throw error;
  } finally {
    file?.close();
  }
}

/** The path of one grid in the folder of a region. Undefined if `folder` is no such folder. */
export function fileInRegion(folder: string, member: string | undefined): string | undefined {
  const files = regionInFolder(folder);
  if (!files) return undefined;
  const report = createReporter(folder);
  if (member !== undefined) return namedMember(files, member, report).argument;
  const surfaces = [...new Set(files.map(({ surface }) => surface))].join(", ");
  throw report.error("ambiguous", `the folder contains several grids; give ${option("member")} one of ${surfaces}`);
}
