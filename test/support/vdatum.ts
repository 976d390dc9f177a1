// A made-up region in the layout of NOAA's VDatum, over Delaware Bay.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./run.js";

/** Each surface's height above local mean sea level. */
export const SURFACES = { mllw: -0.75, mlw: -0.625, mtl: 0.03125, dtl: 0.0625, mhw: 0.5, mhhw: 0.875, tss: 0.25 };

/** 3 × 3 nodes of one value from 76° W, 38° N, and the four further bytes. */
export function vdatumGtx(value, trailer = [0, 0, 0, 1]) {
  const bytes = Buffer.alloc(40 + 9 * 4);
  for (const [i, number] of [38, 284, 1, 1].entries()) bytes.writeDoubleBE(number, 8 * i);
  for (const at of [32, 36]) bytes.writeInt32BE(3, at);
  for (let node = 0; node < 9; node++) bytes.writeFloatBE(value, 40 + 4 * node);
  return Buffer.concat([bytes, Buffer.from(trailer)]);
}

/** The files by their paths. `prefix` starts the name of each grid. */
export const regionFiles = (prefix = "") => ({
  "XXmade01_8301/XXmade01_8301.met": Buffer.from("#Made up\nhorz=NAD83\nsource=XXmade01_8301\ntidal_epoch=1983-2001\n"),
  ...Object.fromEntries(
    Object.entries(SURFACES).flatMap(([name, value]) => [
      [`XXmade01_8301/${prefix}${name}.gtx`, vdatumGtx(value)],
      [`XXmade01_8301/${prefix}${name}_unc.gtx`, vdatumGtx(0.125)],
    ]),
  ),
});

export function regionFolder(prefix = "") {
  const parent = scratch();
  mkdirSync(join(parent, "XXmade01_8301"));
  for (const [path, bytes] of Object.entries(regionFiles(prefix))) writeFileSync(join(parent, path), bytes);
  return join(parent, "XXmade01_8301");
}
