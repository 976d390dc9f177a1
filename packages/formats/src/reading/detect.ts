import { option } from "@datumgrid/messages";
import { FORMATS, formatByExtension, formatByName, hasExtension } from "../catalogue.js";
import type { Format, FormatName, FormatRegistry, Probe, ReadContext } from "../format.js";
import { readRange } from "../source.js";
import { decodeStart } from "../text/encoding.js";
import { allowForOtherFormat, describeUnsupported } from "./unsupported.js";

export const PROBE_BYTES = 16384;

export const probeOf = (bytes: Uint8Array, size: number): Probe => ({
  bytes,
  text: decodeStart(bytes),
  size,
  matchesExtension: false,
});

/** Recognises a format by the content. The file name, in lower case, decides only if the content is ambiguous. */
export function recogniseFormat({ readers }: FormatRegistry, probe: Probe, fileName: string): Format | undefined {
  return FORMATS.find((format) =>
    readers[format.name]?.recognises({ ...probe, matchesExtension: hasExtension(fileName, format) }),
  );
}

/**
 * The format that the user names, or else the one that the content shows. Failing that, the file's name decides, so that a
 * damaged file gets its own format's diagnosis.
 */
export async function chooseFormat(file: ReadContext, given: FormatName | undefined): Promise<Format> {
  const { readers, listing } = file.registry;
  const formats = FORMATS.filter(({ name }) => readers[name]);
  if (given) return formatByName(given, formats);
  const { size } = file.source;
  // A view of its own, since a source may give the same array for other content later.
  const probe = probeOf((await readRange(file, 0, Math.min(size, PROBE_BYTES), "the header")).subarray(), size);
  const unsupported = describeUnsupported(probe);
  if (unsupported) throw file.error("unknown-format", `this is ${unsupported}`);

  const recognised = recogniseFormat(file.registry, probe, file.fileName);
  if (recognised) return recognised;
  const byName = formatByExtension(file.fileName, formats);
  if (byName && (probe.text || byName.name !== "xyz")) {
    allowForOtherFormat(file, byName);
    return byName;
  }
  throw file.error(
    "unknown-format",
    `the content is in no known grid format (${listing()}); if the file is a grid, name the format with ${option("inputFormat")}`,
  );
}
