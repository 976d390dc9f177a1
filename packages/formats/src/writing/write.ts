import { createReporter, type Listeners, option, task } from "@datumgrid/messages";
import { formatByExtension, formatByName } from "../catalogue.js";
import type { Deflate, FillMode, FormatName, WriteContext } from "../format.js";
import type { GridSet } from "../model.js";
import { loadWriter } from "../registry.js";
import { type Bytes, baseName, concatBytes } from "../source.js";

export interface WriteOptions extends Listeners {
  /** Taken from the extension of `name` if absent. */
  format?: FormatName;
  /** The name that the file will have; also the subject of messages. */
  name?: string;
  /** What to write at blank nodes where the format has no no-data value. The default is `nearest`. */
  fill?: FillMode;
  /** The date for formats that record one. Without it none is added, so that the same input gives the same bytes. */
  date?: Date;
}

/** Gives a file in pieces, so that a large one need not be held whole. `deflate` replaces the portable compressor. */
export async function* encodeGrid(set: GridSet, options: WriteOptions, deflate?: Deflate): AsyncGenerator<Uint8Array> {
  const { name, fill, date } = options;
  const file: WriteContext = { ...createReporter(name, options), fileName: baseName(name), fill, date, deflate };
  const format = options.format ? formatByName(options.format) : formatByExtension(file.fileName);
  if (!format) {
    throw file.error(
      "invalid-option",
      `the name does not tell the format; give it with ${option("outputFormat")} (${task("formats")} lists them)`,
    );
  }
  const writer = await loadWriter(format.name);
  if (!writer.write) {
    throw file.error("unsupported", `${format.title} is read but not written; choose another extension, such as .tif`);
  }
  if (!format.kinds.includes(set.kind) && !writer.holdsAsDialect?.(set)) {
    const parts =
      set.kind === "geographic3d" ? format.kinds.filter((kind) => kind === "horizontal" || kind === "vertical") : [];
    const flag =
      set.kind === "generic"
        ? `say what the values are with ${option("kind")}`
        : parts.length > 0
          ? `take one part with ${option("kind", parts[0])}`
          : "";
    const cause = `${format.title} holds ${format.kinds.join(" or ")} grids, and this one is ${set.kind}`;
    throw file.error("incompatible", `${cause}; ${flag ? `${flag}, or ` : ""}use ${option("outputFormat", "geotiff")}`);
  }
  yield* writer.write(set, file);
}

/** Writes a grid set in one of the formats. A conversion that would lose data is refused. */
export async function writeGrid(set: GridSet, options: WriteOptions): Promise<Bytes> {
  const pieces: Uint8Array[] = [];
  for await (const piece of encodeGrid(set, options)) pieces.push(piece);
  return concatBytes(pieces);
}
