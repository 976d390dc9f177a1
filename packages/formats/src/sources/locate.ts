// From whatever a caller gives to a file that can be read in parts. The code for servers and archives loads when it is needed.

import { createReporter } from "@datumgrid/messages";
import {
  type ByteSource,
  type GridInput,
  isBlob,
  isResponse,
  isUrl,
  type Located,
  ownName,
  type Source,
  toSource,
  withWhereabouts,
} from "../source.js";
import { packingOf, type SourceOptions, startOfSource } from "./packing.js";

function blobSource(blob: Blob, name: string | undefined): ByteSource {
  const read = async (offset: number, length: number) =>
    new Uint8Array(
      await blob
        .slice(offset, offset + length)
        .arrayBuffer()
        .catch((error: Error) => {
          throw createReporter(name).error("io", `cannot read: ${error.message}; open the file again`);
        }),
    );
  return { size: blob.size, read };
}

export async function locate(input: GridInput, options: SourceOptions): Promise<Located> {
  if (isUrl(input)) return (await import("./remote.js")).openUrl(input, options);
  if (isResponse(input)) return (await import("./remote.js")).openResponse(input, options);
  const name = options.name ?? (isBlob(input) ? (input as Partial<File>).name : undefined);
  const source: Source = isBlob(input) ? blobSource(input, name) : toSource(input);
  const whereabouts = source.whereabouts ?? { name, fileName: ownName(name) };
  return withWhereabouts(source, whereabouts);
}

/** The grid inside, if the file is an archive. */
export async function unpacked(source: Located, options: SourceOptions): Promise<Located> {
  return packingOf(await startOfSource(source))
    ? (await import("./archive.js")).unpackArchive(source, options)
    : source;
}
