// Reading for a web page, which should not have to load every format.

import { FORMATS } from "../catalogue.js";
import { COMMON_READERS, type CommonName, isCommon } from "../codecs/common-readers.js";
import type { Repertoire } from "../format.js";
import type { GridSet } from "../model.js";
import type { GridInput } from "../source.js";
import type { ReadOptions } from "./options.js";
import { loadGrid, openGridIn } from "./read.js";

const CORE_FORMATS: Repertoire = {
  formats: FORMATS.filter(({ name }) => isCommon(name)),
  reader: (name) => COMMON_READERS[name as CommonName],
  listing: () => '"datumgrid/core" reads NTv2, GTX and GeoTIFF, and "datumgrid" the others',
};

/** Reads NTv2, GTX or GeoTIFF. With a `ByteSource` and a `bbox`, only the rows or tiles needed are read. */
export async function readCoreGrid(input: GridInput, options: ReadOptions = {}): Promise<GridSet> {
  return loadGrid(await openGridIn(CORE_FORMATS, input, options), options);
}
