import { closeSync, openSync, statSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { DATA, DATUMGRID, duration, longer, race, random, run, runWithMemory, type Suite } from "./measure.js";

const SIDE = 10_000;
const TILES = ["-co", "TILED=YES", "-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=3"];

/** Hills in UTM with centimetres of noise, as a tiled GeoTIFF that GDAL writes. */
function writeDem(path: string): void {
  const raw = path.replace(/tif$/, "bil");
  const fd = openSync(raw, "w");
  const [next, row] = [random(), new Float32Array(SIDE)];
  const hills = Float64Array.from({ length: SIDE }, (_, i) => Math.sin(i / 300));
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) row[x] = Math.round(3e4 + 1e4 * hills[x] * hills[y] + 5 * next()) / 100;
    writeSync(fd, row);
  }
  closeSync(fd);
  const header = `NROWS ${SIDE}\nNCOLS ${SIDE}\nNBITS 32\nPIXELTYPE FLOAT\nBYTEORDER I\nULXMAP 500000\nULYMAP 5700000\nXDIM 5\nYDIM 5\n`;
  writeFileSync(raw.replace(/bil$/, "hdr"), header);
  run(["gdal_translate", "-q", "-a_srs", "EPSG:25832", "-a_nodata", "-9999", ...TILES, raw, path]);
}

export const dem: Suite = async (folder) => {
  const [input, ours, theirs, gtx] = ["in.tif", "ours.tif", "gdal.tif", "geoid.gtx"].map((name) => join(folder, name));
  writeDem(input);
  // GDAL gets the geoid uncompressed, on which PROJ is fastest.
  run([...DATUMGRID, "convert", join(DATA, "de/de_bkg_gcg2016.tif"), gtx]);
  const utm = "+proj=utm +zone=32 +ellps=GRS80 +units=m";
  const crss = ["-s_srs", `${utm} +vunits=m`, "-t_srs", `${utm} +geoidgrids=${gtx} +vunits=m`];
  const threads = ["-multi", "-wo", "NUM_THREADS=2", "--config", "GDAL_NUM_THREADS", "2"];
  const samePixels = ["-te", "499997.5", "5650002.5", "549997.5", "5700002.5", "-tr", "5", "5"];
  let megabytes = 0;
  const [seconds, peer] = race(3, [
    () => {
      const measured = runWithMemory([...DATUMGRID, "dem", input, "-o", ours, "--grid", gtx, "--force"]);
      megabytes = Math.max(megabytes, measured.megabytes);
      return measured.seconds;
    },
    () => run(["gdalwarp", "-q", "-overwrite", ...crss, ...threads, ...samePixels, ...TILES, input, theirs]).seconds,
  ]);
  const [one, other] = [ours, theirs].map((path) =>
    Number(run(["gdallocationinfo", "-valonly", path, "4321", "5678"]).stdout),
  );
  if (!(Math.abs(one - other) < 0.01)) throw new Error(`gdalwarp gives ${other} where dem gives ${one}.`);
  const size = `${(statSync(ours).size / statSync(theirs).size).toFixed(3)}× the size`;
  return [
    [
      "`dem`, 100 million pixels",
      `${duration(seconds)}, ${Math.round(megabytes)} MB`,
      `gdalwarp ${duration(peer)}`,
      `${longer(seconds, peer)}, ${size}`,
      "≤ 0.5×, < 400 MB",
    ],
  ];
};
