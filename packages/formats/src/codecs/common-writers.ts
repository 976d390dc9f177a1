import type { Writer } from "../format.js";
import type { CommonName } from "./common-readers.js";
import { writeGeoTiff } from "./geotiff/write.js";
import { gtxWriter } from "./gtx/write.js";
import { ntv2Writer } from "./ntv2/write-binary.js";

export const COMMON_WRITERS: Record<CommonName, Writer> = {
  ntv2: ntv2Writer,
  geotiff: { write: writeGeoTiff },
  gtx: gtxWriter,
};
