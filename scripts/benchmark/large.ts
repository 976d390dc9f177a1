import { closeSync, openSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { SAME_COMPRESSION } from "./files.js";
import {
  DATUMGRID,
  duration,
  EARLIER,
  gain,
  longer,
  type Row,
  race,
  random,
  run,
  runWithMemory,
  type Suite,
} from "./measure.js";

/** Writes a GTX file of about this size row by row: smooth hills, and a tenth of a millimetre of noise. */
function writeGtx(path: string, bytes: number): void {
  const side = Math.round(Math.sqrt(bytes / 4));
  const header = Buffer.alloc(40);
  for (const [i, value] of [30, 0, 1 / 1024, 1 / 1024].entries()) header.writeDoubleBE(value, 8 * i);
  for (const at of [32, 36]) header.writeInt32BE(side, at);
  const fd = openSync(path, "w");
  writeSync(fd, header);
  const [next, row] = [random(), Buffer.alloc(4 * side)];
  const hills = Float64Array.from({ length: side }, (_, i) => Math.sin(i / 300));
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) row.writeFloatBE(Math.round(4e5 + 5e4 * hills[x] * hills[y] + next()) / 1e4, 4 * x);
    writeSync(fd, row);
  }
  closeSync(fd);
}

/** The same as NTv2, with the hills in both shifts. */
function writeNtv2(path: string, bytes: number): void {
  const gtx = `${path}.gtx`;
  writeGtx(gtx, bytes / 4);
  const twice = ["--with", gtx, "--roles", "latitude_offset,longitude_offset", "--unit", "arc-second"];
  run([...DATUMGRID, "convert", gtx, path, ...twice]);
  rmSync(gtx);
}

const STREAMED = "< 400 MB";
const megabytesOf = (path: string) => Math.round(statSync(path).size / 1e6);

function conversion(
  what: string,
  input: string,
  output: string,
  target: string,
  peerFlags?: string[],
  rounds = 1,
): Row {
  const copy = output.replace(/\.\w+$/, "-gdal$&");
  let megabytes = 0;
  const ours = () => {
    const measured = runWithMemory([...DATUMGRID, "convert", input, output, "--force"]);
    megabytes = Math.max(megabytes, measured.megabytes);
    return measured.seconds;
  };
  const theirs = () =>
    peerFlags
      ? run(["gdal_translate", "-q", "--config", "GDAL_NUM_THREADS", "2", ...peerFlags, input, copy]).seconds
      : 0;
  const before = () => (EARLIER && rounds > 1 ? run([...EARLIER, "convert", input, output, "--force"]).seconds : 0);
  const [earlier, seconds, peer] = race(rounds, [before, ours, theirs]);
  const size =
    peer && output.endsWith(".tif") ? `, ${(statSync(output).size / statSync(copy).size).toFixed(3)}× the size` : "";
  rmSync(copy, { force: true });
  const against = peer
    ? [`gdal_translate ${duration(peer)}`, longer(seconds, peer) + size + gain(seconds, earlier)]
    : ["", ""];
  return [what, `${duration(seconds)}, ${Math.round(megabytes)} MB`, against[0], against[1], target];
}

const TO_TIFF = ["-of", "GTiff", ...SAME_COMPRESSION];

export const medium: Suite = async (folder) => {
  const [gtx, gsb, tif] = ["a.gtx", "a.gsb", "a.tif"].map((name) => join(folder, name));
  writeGtx(gtx, 100e6);
  writeNtv2(gsb, 100e6);
  return [
    conversion("100 MB GTX to GeoTIFF", gtx, tif, "≤ 1.0×, ≤ 1.05×", TO_TIFF, 5),
    conversion("100 MB GTX back from GeoTIFF", tif, gtx, "≤ 1.2×", ["-of", "GTX"], 5),
    conversion("100 MB NTv2 to GeoTIFF", gsb, tif, STREAMED, TO_TIFF),
  ];
};

export const large: Suite = async (folder) => {
  const [gtx, gsb, tif, isg, xyz, points] = ["a.gtx", "a.gsb", "a.tif", "a.isg", "a.xyz", "points.txt"].map((name) =>
    join(folder, name),
  );
  writeGtx(gtx, 1000e6);
  writeNtv2(gsb, 1000e6);
  const rows = [
    conversion("1000 MB GTX to GeoTIFF", gtx, tif, STREAMED, TO_TIFF),
    conversion("1000 MB GTX back from GeoTIFF", tif, gtx, STREAMED, ["-of", "GTX"]),
    conversion("1000 MB NTv2 to GeoTIFF", gsb, tif, STREAMED, TO_TIFF),
  ];
  rmSync(gsb);

  writeFileSync(points, Array.from({ length: 10 }, (_, i) => `${1 + i} ${31 + i} 0\n`).join(""));
  const ours = runWithMemory([...DATUMGRID, "transform", points, "--grid", gtx]);
  const cct = run(["cct", "+proj=vgridshift", `+grids=${gtx}`, points]).seconds;
  rows.push([
    "10 points in the 1000 MB GTX",
    `${duration(ours.seconds)}, ${Math.round(ours.megabytes)} MB`,
    `cct ${duration(cct)}`,
    longer(ours.seconds, cct),
    "",
  ]);

  // Both texts are longer than the longest string that Node can hold. Text is decoded to double precision.
  for (const [path, title, size] of [
    [isg, "ISG", 240],
    [xyz, "XYZ", 72],
  ] as const) {
    writeGtx(gtx, size * 1e6);
    run([...DATUMGRID, "convert", gtx, path]);
    rows.push(conversion(`${megabytesOf(path)} MB ${title} to GeoTIFF`, path, tif, `≤ ${5 * size + 100} MB`));
    rmSync(path);
  }
  return rows;
};
