// Reading for a web page, which should not have to load every format.

import { crsFromWkt, parseCrs } from "@datumgrid/crs";
import { inflate } from "./codecs/proj/geotiff/compression.js";
import { geotiffReader } from "./codecs/proj/geotiff/read.js";
import { gtxReader } from "./codecs/proj/gtx/read.js";
import { ntv2Reader } from "./codecs/proj/ntv2/binary.js";
import type { FormatRegistry } from "./format.js";
import type { GridSet } from "./model.js";
import { loadGridSet } from "./reading/load.js";
import { openInput, requireSet } from "./reading/open.js";
import type { ReadOptions } from "./reading/options.js";
import type { GridInput } from "./source.js";

const CORE_FORMATS: FormatRegistry = {
  readers: { ntv2: ntv2Reader, geotiff: geotiffReader, gtx: gtxReader },
  listing: () => '"datumgrid/core" reads NTv2, GTX and GeoTIFF, and "datumgrid" the others',
  unpack: async (file) => file,
  crs: {
    ofOption: async (given) => ({ crs: parseCrs(given) }),
    ofWkt: async (wkt) => crsFromWkt(wkt),
    ofGeoKeys: async () => undefined,
  },
  inflate,
};

/** Reads NTv2, GTX or GeoTIFF. With a `bbox`, only the rows or tiles needed are read. */
export async function readCoreGrid(input: GridInput, options: ReadOptions = {}): Promise<GridSet> {
  return loadGridSet(requireSet(await openInput(CORE_FORMATS, input, options)), options);
}
