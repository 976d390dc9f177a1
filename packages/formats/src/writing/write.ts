import { createReporter, type Listeners, option, task } from "@datumgrid/messages";
import { formatByExtension, formatByName } from "../catalogue.js";
import { requireNoDeformation } from "../deformation.js";
import type { FillMode, FormatName, WriteContext } from "../format.js";
import type { GridSet } from "../model.js";
import { areAccuracies } from "../roles.js";
import { type Bytes, baseName, concatBytes, lastPathPart } from "../source.js";
import { needsVdatumSign, warnOfVdatumName, withVdatumSign } from "./vdatum-sign.js";

export interface WriteOptions extends Listeners {
  /** Taken from the extension of `name` if absent. */
  format?: FormatName;
  /** The name that the file will have; also the subject of messages. */
  name?: string;
  /** What to write at no-data nodes where the format has no no-data value. The default is `nearest`. */
  fill?: FillMode;
  /** The date for formats that record one. Without it none is added, so that the same input gives the same bytes. */
  date?: Date;
  /** Writes a geoid as NTv2, in the layout of AUSGeoid. */
  ausgeoid?: boolean;
}

type Platform = Pick<WriteContext, "deflate" | "spool">;

/** The writer for a set, and what it writes with. */
async function prepare(set: GridSet, options: WriteOptions, platform: Platform = {}) {
  const { name, fill, date, ausgeoid } = options;
  const file: WriteContext = {
    ...createReporter(name, options),
    fileName: baseName(name),
    fill,
    date,
    ausgeoid,
    ...platform,
  };
  const format = options.format ? formatByName(options.format) : formatByExtension(file.fileName);
  if (!format) {
    throw file.error(
      "invalid-option",
      `the file name does not show the format; give the format with ${option("outputFormat")} (${task("formats")} lists them)`,
    );
  }
  const { write, acceptsAsDialect, companions } = (await import("../codecs/all.js")).CODECS[format.name];
  if (!write) {
    throw file.error(
      "unsupported",
      `${format.title} can be read but not written; choose another extension, such as .tif`,
    );
  }
  requireNoDeformation(set, file);
  const isNtv2 = format.name.startsWith("ntv2");
  if (ausgeoid && !(isNtv2 && set.kind === "vertical"))
    throw file.error(
      "invalid-option",
      `${option("ausgeoid")} writes a geoid as NTv2, but this would write a ${set.kind} grid as ${format.title}; remove ${option("ausgeoid")}`,
    );
  if (!format.kinds.includes(set.kind) && !ausgeoid && !acceptsAsDialect?.(set)) {
    const parts =
      set.kind === "geographic3d" ? format.kinds.filter((kind) => kind === "horizontal" || kind === "vertical") : [];
    const remedy =
      set.kind === "generic" && !areAccuracies(set.grids[0].bands)
        ? `say what the values are with ${option("kind")}`
        : parts.length > 0
          ? `select one part with ${option("kind", parts[0])}`
          : isNtv2 && set.kind === "vertical"
            ? `for software that reads AUSGeoid's layout add ${option("ausgeoid")}`
            : "";
    const cause = `${format.title} stores ${format.kinds.join(" or ")} grids, but this grid is ${set.kind}`;
    throw file.error(
      "incompatible",
      `${cause}; ${remedy ? `${remedy}, or ` : ""}use ${option("outputFormat", "geotiff")}`,
    );
  }
  warnOfVdatumName(set, file);
  const written = needsVdatumSign(set, format.name) ? withVdatumSign(set, file) : set;
  return {
    write: (context: WriteContext) => write(written, context),
    file,
    others: companions?.(name ?? `grid${format.extensions[0]}`) ?? [],
  };
}

type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/**
 * The file that the options name and any that go with it, each in pieces, so that a large one need not be held whole.
 * `platform` replaces the portable ways.
 */
export async function encodeFiles(
  set: GridSet,
  options: WriteOptions & { name: string },
  platform?: Platform,
): Promise<[name: string, pieces: Pieces][]> {
  const { write, file, others } = await prepare(set, options, platform);
  // The first file has already given the warnings.
  const quietly = (name: string) => ({ ...file, ...createReporter(name), fileName: baseName(name) });
  return [[options.name, write(file)], ...others.map((name): [string, Pieces] => [name, write(quietly(name))])];
}

export async function joinPieces(pieces: Pieces): Promise<Bytes> {
  const all: Uint8Array[] = [];
  for await (const piece of pieces) all.push(piece);
  return concatBytes(all);
}

/** Writes a grid set in one of the formats. A conversion that would lose data is refused. */
export async function writeGrid(set: GridSet, options: WriteOptions): Promise<Bytes> {
  const { write, file, others } = await prepare(set, options);
  const bytes = await joinPieces(write(file));
  for (const other of others)
    file.warn(
      "dropped",
      `${lastPathPart(other)} is needed in the same folder; write that file too, by another call with its name`,
    );
  return bytes;
}
