// From the bytes of a file of points to text that can be streamed.

import { concatBytes, latin1 } from "@datumgrid/formats";
import { option, type Reporter } from "@datumgrid/messages";
import { bytesSource, MAX_IN_MEMORY_BYTES, PointInput, type PointSource } from "./input.js";

const PIECE = 1 << 18;

/** A workbook becomes CSV. */
export async function openPoints(source: PointSource, report: Reporter, sheet?: string): Promise<PointInput> {
  const readPiece = (room = new Uint8Array(PIECE)) => room.subarray(0, source.read(room));
  const start = readPiece();
  if (latin1(start.subarray(0, 4)) !== "PK\x03\x04") {
    if (sheet !== undefined)
      throw report.error(
        "invalid-option",
        `the file is not an .xlsx workbook, so it has no sheets; remove ${option("sheet")}`,
      );
    let first: PointSource | undefined = bytesSource(start);
    const read = (into: Uint8Array) => {
      const own = first ?? source;
      first = undefined;
      return own.read(into);
    };
    return new PointInput({ ...source, read }, report);
  }
  const pieces = [start];
  for (
    let size = 0, piece = readPiece();
    piece.length > 0 && size <= MAX_IN_MEMORY_BYTES;
    size += piece.length, piece = readPiece()
  )
    pieces.push(piece.slice());
  const bytes = concatBytes(pieces);
  const csv = await (await import("./workbook/csv.js")).sheetAsCsv(bytes, report, sheet);
  return new PointInput(bytesSource(csv ?? bytes), report);
}

/** The CRS that a file of points names for itself, as GeoJSON can. */
export async function crsOfPoints(input: PointInput): Promise<string | undefined> {
  if (!input.isJson) return undefined;
  const [{ readGeoJson }, { crsOfMember }] = await Promise.all([
    import("./geojson/text.js"),
    import("./geojson/crs.js"),
  ]);
  // Anything that is wrong with the member is reported when the points are read.
  return crsOfMember(readGeoJson(input).crs, { ...input.report, warn() {} });
}
