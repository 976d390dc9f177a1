import { GET_A_NEW_COPY, option } from "@datumgrid/messages";
import { formatByExtension } from "../catalogue.js";
import type { Format, ReadContext, Repertoire } from "../format.js";
import { latin1, readRange } from "../source.js";
import { decodeStart } from "../text/encoding.js";

const PROBE_BYTES = 16384;

/** What people get in place of a grid, by how it starts. */
const FOREIGN: readonly [start: RegExp, what: string][] = [
  // biome-ignore-start lint/suspicious/noControlCharactersInRegex: signatures of binary files
  [/^PK\x03\x04/, "a zip archive, not a grid; unpack it and give the grid inside"],
  [/^(?:\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf)/, "a compressed file, not a grid; unpack it first"],
  // biome-ignore-end lint/suspicious/noControlCharactersInRegex: signatures of binary files
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the grid itself; fetch it with "git lfs pull"'],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|head|body|\?xml|!--)/i,
    "a web page or XML, not a grid; download the grid itself",
  ],
  [/^\s*ncols\s+\d+\s+nrows\s/i, "an Esri ASCII raster, which is not read; make a GeoTIFF of it with gdal_translate"],
  [/^%PDF-/, "a PDF document, not a grid; give the grid file"],
  [/^(?:\x89PNG|\xff\xd8\xff)/, "a picture, not a grid; give the grid file"],
];

/** Recognises a format by content, and failing that by name, so that a damaged file gets its own format's diagnosis. */
export async function detectFormat({ formats, reader, listing }: Repertoire, file: ReadContext): Promise<Format> {
  const { size } = file.source;
  // A view of its own, since a source may give the same array for other content later.
  const bytes = (await readRange(file, 0, Math.min(size, PROBE_BYTES), "the header")).subarray();
  const probe = { bytes, text: decodeStart(bytes), size };
  const start = latin1(bytes.subarray(0, 200));
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign) throw file.error("unknown-format", `this is ${foreign[1]}`);

  const byName = formatByExtension(file.fileName, formats);
  for (const format of formats) {
    if ((await reader(format.name)).recognises({ ...probe, named: format === byName })) return format;
  }
  if (byName) return byName;
  throw file.error(
    "unknown-format",
    `the content is in no known grid format (${listing()}); name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
  );
}
