// Reading for a web page, which should not have to load every format.

import { createReporter } from "@datumgrid/messages";
import { COMMON_READERS, type CommonName } from "../codecs/common-readers.js";
import { GEOTIFF, GTX, NTV2 } from "../common-formats.js";
import type { Repertoire } from "../format.js";
import type { GridSet } from "../model.js";
import { type GridInput, isBlob, isResponse, isUrl, type Source, toSource, withWhereabouts } from "../source.js";
import type { ReadOptions } from "./options.js";
import { loadGrid, openGridIn } from "./read.js";

const CORE_FORMATS: Repertoire = {
  formats: [NTV2, GEOTIFF, GTX],
  reader: (name) => COMMON_READERS[name as CommonName],
  listing: () => '"datumgrid/core" reads NTv2, GTX and GeoTIFF, and "datumgrid" the others',
};

/** A URL is fetched whole, and once. */
async function sourceOf(input: GridInput, name?: string): Promise<Source> {
  try {
    const reply = isUrl(input) ? await fetch(input) : input;
    if (isResponse(reply) && reply.status !== 200) throw new Error(`status ${reply.status}`);
    const source = toSource(isResponse(reply) || isBlob(reply) ? await reply.arrayBuffer() : reply);
    return withWhereabouts(source, { name, fileName: name ?? "" });
  } catch (error) {
    throw createReporter(name).error("io", `cannot read: ${(error as Error).message}; check the address`);
  }
}

/** Reads NTv2, GTX or GeoTIFF. With a `ByteSource` and a `bbox`, only the rows or tiles needed are read. */
export async function readCoreGrid(input: GridInput, options: ReadOptions = {}): Promise<GridSet> {
  const files = [{ input, name: options.name }, ...(options.with ?? [])];
  const [source, ...more] = await Promise.all(files.map((file) => sourceOf(file.input, file.name)));
  return loadGrid(await openGridIn(CORE_FORMATS, source, more, options), options);
}
