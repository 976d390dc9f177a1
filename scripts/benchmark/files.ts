import { join } from "node:path";
import { DATUMGRID, duration, longer, projData, race, run, type Suite } from "./measure.js";

const GRID = projData("CHENYX06a.gsb");
export const SAME_COMPRESSION = ["COMPRESS=DEFLATE", "PREDICTOR=3", "TILED=YES", "INTERLEAVE=BAND"].flatMap(
  (option) => ["-co", option],
);

export const files: Suite = async (folder) => {
  const commands = [
    [...DATUMGRID, "convert", GRID, join(folder, "ours.tif"), "--force"],
    ["gdal_translate", "-q", ...SAME_COMPRESSION, GRID, join(folder, "gdal.tif")],
    [...DATUMGRID, "info", GRID],
    ["gdalinfo", GRID],
  ];
  const [convert, gdal, info, gdalinfo] = race(
    21,
    commands.map((command) => () => run(command).seconds),
  );
  return [
    ["`convert` to GeoTIFF", duration(convert), `gdal_translate ${duration(gdal)}`, longer(convert, gdal), "≤ 1.4×"],
    ["`info`", duration(info), `gdalinfo ${duration(gdalinfo)}`, longer(info, gdalinfo), "≤ 1.1×"],
  ];
};
