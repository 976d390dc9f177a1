// From whatever a caller gives to a file that can be read in parts.

import { createReporter } from "@datumgrid/messages";
import {
  type ByteSource,
  type GridInput,
  type InputFile,
  isBlob,
  isResponse,
  isUrl,
  lastPathPart,
  type SourceOptions,
  toSource,
} from "../source.js";
import { openResponse, openUrl } from "./remote.js";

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

export async function locate(input: GridInput, options: SourceOptions): Promise<InputFile> {
  if (isUrl(input)) return openUrl(input, options);
  if (isResponse(input)) return openResponse(input, options);
  const name = options.name ?? (isBlob(input) ? (input as Partial<File>).name : undefined);
  const source = isBlob(input) ? blobSource(input, name) : toSource(input);
  return {
    size: source.size,
    read: (offset, length) => source.read(offset, length),
    location: { name, fileName: lastPathPart(name) },
  };
}
