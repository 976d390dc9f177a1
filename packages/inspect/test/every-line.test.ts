// Each line that `proj` prints, for every grid at hand, in PROJ 9.8 and in the system's PROJ.
/** @module-tag long */
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename } from "node:path";
import { readGrid } from "@datumgrid/formats";
import { validateGrid } from "@datumgrid/inspect";
import { createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { loadProj } from "../../../scripts/epsg/proj-wasm.js";
import { proj98, withoutNanTag } from "../../../test/support/newer-peers.js";
import { asPrinted } from "../../../test/support/peers.js";
import { distance, largest, planeDistance, pointsInEachGrid } from "../../../test/support/points.js";
import { data, dataFiles, hasAll, known } from "../../../test/support/references.js";
import { CLI, cli, output, run, scratchFile } from "../../../test/support/run.js";

const GRIDS =
  /\.(?:tif|gsb|gtx|gsa|gr3d|par|isg|gri|gra|mnt|tac|bin|byn|asc|grd|xyz|gdf|ct2)$|^other\/|gr3d.*txt$|nlgeo.*txt$|rdcorr.*txt$/i;
const paths = hasAll
  ? [...dataFiles(GRIDS).map(data), ...readdirSync(known(".")).flatMap((name) => (GRIDS.test(name) ? known(name) : []))]
  : [];
const TOLERANCE = 1e-4;

/** What `transform` would apply; undefined for a file that is no such grid. */
const applicable = (path) =>
  readGrid(readFileSync(path), { name: path }).then(
    (set) => (["generic", "mask", "velocity"].includes(set.kind) ? undefined : set),
    () => undefined,
  );
const grids = [];
for (const path of paths) if (await applicable(path)) grids.push([basename(path), path]);

function cs2cs(from, to, points) {
  const input = points.map((point) => `${point.join(" ")}\n`).join("");
  const lines = output("cs2cs", ["-d", "12", from, "+to", to], { input }).trim().split("\n");
  return lines.map((line) => line.split(/\s+/).map(Number));
}

describe.skipIf(!hasAll)("the lines of proj", () => {
  it("are tried on many grids", () => expect(grids.length).toBeGreaterThan(80));

  it.each(grids)("agree with transform for %s", async (name, original) => {
    // In a folder of its own, where the converted file can go.
    const path = scratchFile(name);
    symlinkSync(original, path);
    const set = await applicable(path);
    const systems = set.kind === "geocentric" && !set.targetCrs ? ["--source-crs", "NTF", "--target-crs", "RGF93"] : [];
    const usage = JSON.parse(cli(["proj", path, "--json", ...systems]).stdout);
    const findings = await validateGrid(readFileSync(path), { name: path });
    const told = findings.some(
      ({ code, remedy }) => code.startsWith("proj-") && /`(?:writeGrid|resampleGrid)`/.test(remedy),
    );
    if (usage.convert) {
      expect(told || findings.some(({ remedy }) => remedy.includes("rewrite"))).toBe(true);
      expect(run("sh", ["-c", usage.convert.replace("datumgrid", `node ${CLI}`)]).status).toBe(0);
    } else expect(told).toBe(false);
    expect(existsSync(usage.grid)).toBe(true);

    const all = pointsInEachGrid(set, Math.ceil(200 / set.grids.length)).map(([x, y]) => [x, y, 100]);
    const some = all.filter((_, i) => i % Math.ceil(all.length / 400) === 0);
    const transformer = createTransformer(
      await readGrid(readFileSync(path), { name: path, sourceCrs: systems[1], targetCrs: systems[3] }),
    );
    // hgridshift gives an error in the cell that closes a grid around the world, where we interpolate.
    const [{ west, dx, cols }] = set.grids;
    const closes = ([x]) => set.kind === "horizontal" && cols * dx === 360 && (x - west + 360) % 360 > 360 - dx;
    const points = some.filter((point) => !closes(point) && transformer.forwardPoint(point));
    const ours = points.map((point) => transformer.forwardPoint(point));
    expect(points.length).toBeGreaterThan(0);
    const apart = set.axes === "projected" ? planeDistance : distance;
    // PROJ keeps shifts in single precision. That shows only in its own test grids, which shift by whole degrees.
    const rounding =
      set.kind === "horizontal" && set.axes === "geographic"
        ? 2 ** -23 * largest(points.map((point, i) => apart(point, ours[i])))
        : 0;
    const check = (what, theirs) =>
      expect(largest(theirs.map((point, i) => apart(point, ours[i]))), what).toBeLessThanOrEqual(
        Math.max(TOLERANCE, rounding),
      );

    const proj = await proj98(usage.grid);
    const old = !usage.notes.some((note) => /needs PROJ 9\.[2-9]|PROJ version later than 9\.1/.test(note));
    check("the pipeline in 9.8", proj.apply(usage.pipeline, points));
    if (old) check("cct", asPrinted(usage.cct.replace("-d 9", "-d 12"), points));

    const code = usage.ogr2ogr?.match(/-t_srs (EPSG:\d+)/)?.[1];
    for (const crs of new Set([usage.crs, usage.wkt].filter(Boolean))) {
      const geoid = crs.includes("+geoidgrids");
      const [from, to] = geoid
        ? ["EPSG:4979", crs]
        : [crs, code ?? "+proj=longlat +ellps=GRS80 +nadgrids=@null +type=crs"];
      if (!proj.wkt(geoid ? from : to, "wkt2")) continue;
      check(`${crs.slice(0, 9)} in 9.8`, proj.convert(from, to, points));
      if (crs === usage.wkt) {
        const newest = await loadProj();
        newest.addFile(usage.grid, withoutNanTag(readFileSync(usage.grid)));
        check("BOUNDCRS in the newest PROJ", newest.convert(from, to, points));
      }
      if (!old || (code && run("projinfo", ["-q", code]).stdout === "")) continue;
      const swap = (list) => list.map(([x, y, z]) => [y, x, z]);
      const theirs = cs2cs(from, to, geoid ? swap(points) : points);
      check(`${crs.slice(0, 9)} in cs2cs`, code ? swap(theirs) : theirs);
    }
  });
});
