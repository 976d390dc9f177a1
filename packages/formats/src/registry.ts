// Loads the code of a format when it is first needed.

import { publishedFile } from "@datumgrid/crs";
import { task } from "@datumgrid/messages";
import { FORMATS } from "./catalogue.js";
import { COMMON_READERS, isCommon } from "./codecs/common-readers.js";
import { inflatePadded } from "./codecs/geotiff/padded.js";
import { noteForProj } from "./codecs/geotiff/proj-notes.js";
import { unpackZstd } from "./codecs/geotiff/zstd.js";
import { NTV2_NOTES } from "./codecs/ntv2/notes.js";
import type { VendorName } from "./codecs/vendor/all.js";
import type { Extras, FormatName, Reader, Repertoire, Writer } from "./format.js";
import { describeForeign, doubtFormat } from "./reading/foreign.js";
import { watchForMarkers } from "./reading/markers.js";

/** In two parts, since a GTX file is tried against all of the first and none of the second. */
async function loadCodec(name: FormatName): Promise<Reader & Partial<Writer>> {
  const others: Partial<Record<FormatName, Reader>> = (await import("./codecs/others.js")).OTHER_CODECS;
  return others[name] ?? (await import("./codecs/vendor/all.js")).VENDOR_CODECS[name as VendorName];
}

let platformInflate: Extras["inflateAtOnce"] | undefined;

/** For a platform with a quicker way than web streams. */
export function useInflate(inflate: Extras["inflateAtOnce"]): void {
  platformInflate = inflate;
}

export const EVERY_FORMAT: Repertoire = {
  formats: FORMATS,
  reader: async (name) => (isCommon(name) ? COMMON_READERS[name] : loadCodec(name)),
  listing: () => `${task("formats")} lists them`,
  extras: {
    recordedCrs: async (given, name) => (await import("./reading/spelt-out.js")).recordedCrs(given, name),
    projectedCrs: async (keys, file) => (await import("./reading/spelt-out.js")).projectedCrs(keys, file),
    unpackZstd,
    inflatePadded,
    watchForMarkers,
    publishedFile,
    inflateAtOnce: (bytes, length) => platformInflate?.(bytes, length),
    noteForProj,
    ntv2Notes: NTV2_NOTES,
    describeForeign,
    doubtFormat,
  },
};

export async function loadWriter(name: FormatName): Promise<Partial<Writer>> {
  return isCommon(name) ? (await import("./codecs/common-writers.js")).COMMON_WRITERS[name] : loadCodec(name);
}
