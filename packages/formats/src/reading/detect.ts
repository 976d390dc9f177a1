import { option } from "@datumgrid/messages";
import { hasExtension, usualFormat } from "../common-formats.js";
import type { Format, Probe, ReadContext, Repertoire } from "../format.js";
import { readRange } from "../source.js";
import { decodeStart } from "../text/encoding.js";

export const PROBE_BYTES = 16384;

export const probeOf = (bytes: Uint8Array, size: number): Probe => ({
  bytes,
  text: decodeStart(bytes),
  size,
  named: false,
});

/** By content. The name, in lower case, only settles doubts. */
export async function recogniseFormat(
  { formats, reader }: Repertoire,
  probe: Probe,
  fileName: string,
): Promise<Format | undefined> {
  for (const format of formats) {
    if ((await reader(format.name)).recognises({ ...probe, named: hasExtension(fileName, format) })) return format;
  }
  return undefined;
}

/** Recognises a format by content, and failing that by name, so that a damaged file gets its own format's diagnosis. */
export async function detectFormat(repertoire: Repertoire, file: ReadContext): Promise<Format> {
  const { formats, listing, extras } = repertoire;
  const { size } = file.source;
  // A view of its own, since a source may give the same array for other content later.
  const probe = probeOf((await readRange(file, 0, Math.min(size, PROBE_BYTES), "the header")).subarray(), size);
  const foreign = extras?.describeForeign(probe);
  if (foreign) throw file.error("unknown-format", `this is ${foreign}`);

  const recognised = await recogniseFormat(repertoire, probe, file.fileName);
  if (recognised) return recognised;
  const byName = usualFormat(file.fileName, formats);
  if (byName && (probe.text || byName.name !== "xyz")) {
    extras?.doubtFormat(file, byName);
    return byName;
  }
  throw file.error(
    "unknown-format",
    `the content is in no known grid format (${listing()}); name the format with ${option("inputFormat")}, if it has one`,
  );
}
