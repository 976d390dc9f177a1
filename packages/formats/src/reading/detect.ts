import { option } from "@datumgrid/messages";
import { formatByExtension } from "../catalogue.js";
import type { Format, ReadContext, Repertoire } from "../format.js";
import { readRange } from "../source.js";
import { decodeStart } from "../text/encoding.js";

const PROBE_BYTES = 16384;

/** Recognises a format by content, and failing that by name, so that a damaged file gets its own format's diagnosis. */
export async function detectFormat(
  { formats, reader, listing, extras }: Repertoire,
  file: ReadContext,
): Promise<Format> {
  const { size } = file.source;
  // A view of its own, since a source may give the same array for other content later.
  const bytes = (await readRange(file, 0, Math.min(size, PROBE_BYTES), "the header")).subarray();
  const probe = { bytes, text: decodeStart(bytes), size, named: false };
  const foreign = extras?.describeForeign(probe);
  if (foreign) throw file.error("unknown-format", `this is ${foreign}`);

  const byName = formatByExtension(file.fileName, formats);
  for (const format of formats) {
    if ((await reader(format.name)).recognises({ ...probe, named: format === byName })) return format;
  }
  if (byName && (probe.text || byName.name !== "xyz")) {
    extras?.doubtFormat(file, byName);
    return byName;
  }
  throw file.error(
    "unknown-format",
    `the content is in no known grid format (${listing()}); name the format with ${option("inputFormat")}, if it has one`,
  );
}
