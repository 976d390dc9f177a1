import { readFileSync } from "node:fs";
import { output, run, scratchFile } from "./run.js";

/** Runs points through a PROJ operation. A point that PROJ rejects becomes NaN. */
export function cct(operation, points, { inverse = false } = {}) {
  const input = points.map(([x, y, z = 0, epoch = 0]) => `${x} ${y} ${z} ${epoch}\n`).join("");
  const result = run("cct", ["-d", "12", ...(inverse ? ["-I"] : []), ...operation.split(" ")], { input });
  const results = parsePoints(result.stdout);
  if (results.length !== points.length) throw new Error(`cct ${operation}: ${results.length} lines\n${result.stderr}`);
  return results;
}

export const hgridshift = (path, points, options?) => cct(`+proj=hgridshift +grids=${path}`, points, options);
export const vgridshift = (path, points, options?) => cct(`+proj=vgridshift +grids=${path}`, points, options);

export const gdalinfo = (path) => JSON.parse(output("gdalinfo", ["-json", path]));

export function gdalTranslate(input, name, ...flags) {
  const path = scratchFile(name);
  output("gdal_translate", ["-q", ...flags, input, path]);
  return path;
}

/** One band as GDAL reads it, north row first. */
export function gdalBand(path, band = 1) {
  const raw = readFileSync(gdalTranslate(path, "band.bin", "-of", "ENVI", "-ot", "Float64", "-b", String(band)));
  return new Float64Array(new Uint8Array(raw).buffer);
}

/** Runs points through a cct line exactly as it was printed. */
export function asPrinted(line, points) {
  const printed = output("sh", ["-c", line], { input: points.map(([x, y, z = 0]) => `${x} ${y} ${z} 0\n`).join("") });
  return parsePoints(printed);
}

function parsePoints(printed) {
  const lines = printed.split("\n").filter((line) => line.trim() && !/^\s*\(/.test(line));
  return lines.map((line) =>
    line.startsWith("#") ? [NaN, NaN, NaN] : line.trim().split(/\s+/).slice(0, 3).map(Number),
  );
}

/** From a CRS to plain longitude and latitude. */
export function cs2cs(crs, points, more = "") {
  return parsePoints(
    output("cs2cs", ["-d", "11", crs, "+to", `+proj=longlat +datum=WGS84 ${more} +type=crs`], {
      input: points.map((point) => `${point.join(" ")}\n`).join(""),
    }),
  );
}
