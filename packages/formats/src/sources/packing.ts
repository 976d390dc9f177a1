// What finding a file and unpacking it share.

import type { Listeners } from "@datumgrid/messages";
import type { ReadOptions } from "../reading/options.js";
import { type ByteSource, latin1 } from "../source.js";

export interface SourceOptions extends Pick<ReadOptions, "member" | "timeout" | "format" | keyof Listeners> {
  /** Hears of all the grids in an archive, if one has to be chosen. */
  onChoice?(paths: string[]): void;
}

/** "zip" or "gzip" for a file that starts as one of them. A spreadsheet is a zip too, but no place for a grid. */
export function packingOf(start: Uint8Array): "zip" | "gzip" | undefined {
  const text = latin1(start.subarray(0, 64));
  if (text.startsWith("\x1f\x8b\x08")) return "gzip";
  const zipped = ["PK\x03\x04", "PK\x05\x06"].some((mark) => text.startsWith(mark));
  return zipped && !/^.{30}(?:\[Content_Types|_rels\/|xl\/|docProps\/|mimetype)/s.test(text) ? "zip" : undefined;
}

export const startOfSource = async (source: ByteSource) =>
  source.size > 0 ? source.read(0, Math.min(source.size, 64)) : new Uint8Array();
