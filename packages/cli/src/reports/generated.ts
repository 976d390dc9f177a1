import { describeLength } from "@datumgrid/crs";
import { describePosition } from "@datumgrid/formats";
import type { Accuracy, Generated } from "@datumgrid/generators";
import { counted, fileSize } from "@datumgrid/messages";
import { regionLines } from "./regions.js";

/** What a generator's `--json` prints. `paths` are those of its files, in order. */
export function generatedReport({ files, maxError, rmsError, usage }: Generated, paths: readonly string[]) {
  return {
    files: paths,
    maxError,
    rmsError,
    proj: usage[0].pipeline,
    checks: files.map(({ format, bytes, grids, nodes, accuracy }, i) => ({
      file: paths[i],
      format,
      bytes: bytes.length,
      grids,
      nodes,
      ...accuracy,
    })),
    usage,
  };
}

function accuracyLines(accuracy: Accuracy): string[] {
  const { maxError, at, rmsError, points } = accuracy;
  const where = maxError > 0 ? ` at ${describePosition(at)}` : "";
  return [
    `  largest error ${describeLength(maxError)}${where}; RMS ${describeLength(rmsError)}; read back at ${counted(points, "point")}`,
    ...regionLines(accuracy),
  ];
}

export function generatedLines({ files, usage }: Generated, paths: readonly string[]): string[] {
  return [
    ...files.flatMap(({ bytes, grids, nodes, accuracy }, i) => [
      `${paths[i]}: ${fileSize(bytes.length)}, ${counted(grids, "grid")}, ${counted(nodes, "node")}`,
      ...(accuracy ? accuracyLines(accuracy) : []),
    ]),
    ...usage.flatMap(({ title, cct, crs }) => [
      "",
      `${title}:`,
      `  ${cct}`,
      ...(crs ? [crsHeading(crs), `  ${crs}`] : []),
    ]),
  ];
}

function crsHeading(crs: string): string {
  const format = crs.startsWith("+") ? "Proj String" : "WKT";
  const inDegrees = /proj=longlat|SOURCECRS\[GEOG/.test(crs) ? " in degrees" : "";
  return `The source as a CRS${inDegrees}, for cs2cs and QGIS (format "${format}"):`;
}
