import type { Format } from "../../format.js";
import { GRID_KINDS } from "../../roles.js";
import { tiffSignature } from "./directory.js";
import { openGeoTiff } from "./read.js";
import { writeGeoTiff } from "./write.js";

export const geotiff: Format = {
  name: "geotiff",
  title: "Geodetic GeoTIFF",
  extensions: [".tif", ".tiff"],
  kinds: GRID_KINDS,
  readByProj: true,
  recognises: ({ bytes }) => tiffSignature(bytes) !== undefined,
  open: openGeoTiff,
  write: writeGeoTiff,
};
