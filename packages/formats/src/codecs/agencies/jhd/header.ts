// The header that our two layouts for the Japan Hydrographic Department's data share. See docs/formats.md.
import { GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { ReadContext, WriteContext } from "../../../format.js";
import {
  firstMeshNearJapan,
  isNearJapan,
  type Mesh,
  meshGeometry,
  meshOfRevisedCode,
  revisedCodeOf,
} from "../../../japan-mesh.js";
import type { Grid, GridGeometry, GridSet } from "../../../model.js";
import { checkGeometry } from "../../../reading/stored.js";
import { latin1, readRange, requireLength, viewOf } from "../../../source.js";
import { encodeText } from "../../../text/encoding.js";
import { requireGeographic, requireSingleGrid } from "../../../writing/conform.js";

export const HEADER_BYTES = 24;
const VERSION = 1;

export interface Header {
  geometry: GridGeometry;
  first: Mesh;
  /** The number of records or runs. */
  count: number;
  fields: { version: number; southWest: number; northEast: number; count: number };
}

export const hasSignature = (bytes: Uint8Array, signature: string) => latin1(bytes.subarray(0, 8)) === signature;

/** `bodyBytes` gives the length that the header implies for the rest of the file. */
export async function readHeader(
  file: ReadContext,
  signature: string,
  bodyBytes: (header: Header) => number,
): Promise<Header> {
  const bytes = await readRange(file, 0, HEADER_BYTES, "the header");
  if (!hasSignature(bytes, signature)) {
    throw file.error(
      "unknown-format",
      `byte 0: this format starts with ${signature}, but this file does not; make it with "datumgrid generate jhd"`,
    );
  }
  const [version, southWest, northEast, count] = [8, 12, 16, 20].map((at) => viewOf(bytes).getUint32(at, true));
  if (version !== VERSION) {
    throw file.error(
      "unsupported",
      `byte 8: the file has version ${version}, but this program reads version ${VERSION}; update datumgrid`,
    );
  }
  const [first, last] = [southWest, northEast].map(meshOfRevisedCode);
  if (!first || !last || !isNearJapan(last))
    throw file.error("malformed", `byte 12: the bounds are not mesh codes of Japan; ${GET_A_NEW_COPY}`);
  const geometry = meshGeometry(first, last.col - first.col + 1, last.row - first.row + 1);
  checkGeometry(file, geometry, "the header");
  const header = { geometry, first, count, fields: { version, southWest, northEast, count } };
  requireLength(file, HEADER_BYTES + bodyBytes(header), "the data");
  if (file.source.size > HEADER_BYTES + bodyBytes(header)) {
    throw file.error(
      "malformed",
      `byte ${HEADER_BYTES + bodyBytes(header)}: there are more data than the header declares; ${GET_A_NEW_COPY}`,
    );
  }
  return header;
}

/** The set's one grid, and the mesh of its first node. */
export function requireMeshGrid(set: GridSet, title: string, file: WriteContext): [grid: Grid, first: Mesh] {
  requireGeographic(set, title, file);
  const grid = requireSingleGrid(set, title, file);
  const first = firstMeshNearJapan(grid);
  if (first) return [grid, first];
  const cause = "the nodes are not on Japan's standard mesh, within 14° to 50° N and 120° to 161° E";
  throw file.error(
    "incompatible",
    `${cause}; resample with ${option("resample")} 45s,30s, or use ${option("outputFormat", "geotiff")}`,
  );
}

export function encodeHeader(signature: string, first: Mesh, { cols, rows }: GridGeometry, count: number): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  bytes.set(encodeText(signature));
  const last = { row: first.row + rows - 1, col: first.col + cols - 1 };
  for (const [i, value] of [VERSION, revisedCodeOf(first), revisedCodeOf(last), count].entries())
    viewOf(bytes).setUint32(8 + 4 * i, value ?? 0, true);
  return bytes;
}
