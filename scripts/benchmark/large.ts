import { closeSync, openSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { SAME_COMPRESSION } from "./files.js";
import { DATUMGRID, duration, longer, type Row, race, random, run, runWithMemory, type Suite } from "./measure.js";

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
  const [seconds, peer] = race(rounds, [ours, theirs]);
  const size =
    peer && output.endsWith(".tif") ? `, ${(statSync(output).size / statSync(copy).size).toFixed(3)}× the size` : "";
  rmSync(copy, { force: true });
  const against = peer ? [`gdal_translate ${duration(peer)}`, longer(seconds, peer) + size] : ["", ""];
  return [what, `${duration(seconds)}, ${Math.round(megabytes)} MB`, against[0], against[1], target];
}

export const large: Suite = async (folder) => {
  const [gtx, gsb, tif, isg, xyz, points] = ["a.gtx", "a.gsb", "a.tif", "a.isg", "a.xyz", "points.txt"].map((name) =>
    join(folder, name),
  );
  const toTiff = ["-of", "GTiff", ...SAME_COMPRESSION];
  const rows: Row[] = [];
  for (const size of [100, 1000]) {
    writeGtx(gtx, size * 1e6);
    const [there, back, rounds] = size === 100 ? ["≤ 1.0×, ≤ 1.05×", "≤ 1.2×", 5] : [STREAMED, STREAMED, 1];
    rows.push(conversion(`${size} MB GTX to GeoTIFF`, gtx, tif, there, toTiff, rounds));
    rows.push(conversion(`${size} MB GTX back from GeoTIFF`, tif, gtx, back, ["-of", "GTX"], rounds));
    writeNtv2(gsb, size * 1e6);
    rows.push(conversion(`${size} MB NTv2 to GeoTIFF`, gsb, tif, STREAMED, toTiff));
    rmSync(gsb);
  }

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
