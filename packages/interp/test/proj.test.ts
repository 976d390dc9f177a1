// Our results beside PROJ's: those that its own test suite expects, and those of cct on every published grid.
import { readFileSync } from "node:fs";
import { readGrid } from "@datumgrid/formats";
import { createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { cct, hgridshift, vgridshift } from "../../../test/support/peers.js";
import { covered, distance, largest, largestDistance, pointsInEachGrid } from "../../../test/support/points.js";
import { data, dataFiles, hasAll, hasData, projData } from "../../../test/support/references.js";
import { convert } from "../../../test/support/run.js";

const load = (path, options = {}) => readGrid(readFileSync(path), { name: path, ...options });
const LOST = [NaN, NaN, NaN];

describe.skipIf(!hasData)("PROJ's expected results", () => {
  const rows = hasData
    ? readFileSync(data("proj-suite/expected.tsv"), "utf8")
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split("\t"))
    : [];

  it("are all here", () => expect(rows).toHaveLength(76));

  it.each(rows)("%s %s %s %s within %s: %s", async (grids, _, options, direction, tolerance, input, expected) => {
    const kind = options.includes("no_z_transform") ? "horizontal" : undefined;
    const sets = await Promise.all(grids.split(",").map((name) => load(data(`proj-suite/${name}`), { kind })));
    const transformer = createTransformer(sets, { method: /interpolation=(\w+)/.exec(options)?.[1] });
    // These rows add a geoid's value, which is our inverse.
    const inverse = (direction === "inverse") !== (sets[0].kind === "vertical");
    const result = transformer[inverse ? "inversePoint" : "forwardPoint"](input.split(" ").map(Number));
    if (expected === "outside") return expect(result).toBeUndefined();
    const point = expected.split(" ").map(Number);
    const error =
      sets[0].axes === "projected"
        ? Math.hypot(...point.map((value, i) => value - result[i]))
        : distance(result, point);
    expect(error).toBeLessThanOrEqual(Number.parseFloat(tolerance) / 1000);
    expect(Math.abs(result[0] - point[0])).toBeLessThan(1);
  });
});

describe.skipIf(!hasAll)("on random points, beside cct", () => {
  // PROJ 9.1 cannot apply the Czech projected grid, and takes the geoid in an NTv2 file for a shift. It also
  // drops a child of NA83SCRS, and hgridshift is bilinear where NADCON5 is not. Geocentric grids are compared below.
  const files = dataFiles(/^(?!proj-suite).*\.(gsb|gtx|tif)$|downsampled/i).filter(
    (file) => !/gr3d|RGM04|vel_|velocity|cz_cuzk|network-geoid|NA83SCRS|nadcon5/.test(file),
  );

  it.each([...files.map(data), projData("CHENYX06a.gsb"), projData("egm96_15.gtx")])("%s", async (path) => {
    const set = await load(path);
    const peer = set.kind === "vertical" ? vgridshift : hgridshift;
    // PROJ crashes on this file's repeated names, so it gets our copy, which has unique ones.
    const forProj = path.includes("NVI93") ? convert(path, "a.gsb") : path;
    const { forwardPoint, inversePoint } = createTransformer(set);
    const points = pointsInEachGrid(set, set.grids[0].children.length > 5 ? 200 : 3000);

    const forward = points.map((point) => forwardPoint(point) ?? LOST);
    expect(covered(forward)).toBeGreaterThan(100);
    expect(largestDistance(forward, peer(forProj, points))).toBeLessThan(1e-4);

    // Where the inverses differ, PROJ's own forward step is the judge: ours must lead back, and PROJ's must not.
    const theirs = peer(forProj, points, { inverse: true });
    const disputes = points
      .map((point, i) => ({ point, ours: inversePoint(point) ?? LOST, theirs: theirs[i] }))
      .filter((each) => distance(each.ours, each.theirs) >= 1e-4);
    expect(disputes.length).toBeLessThan(points.length / 20);
    const miss = (side) => {
      const answered = disputes.filter((each) => !Number.isNaN(each[side][0]));
      const back =
        answered.length > 0
          ? peer(
              forProj,
              answered.map((each) => each[side]),
            )
          : [];
      return answered.map((each, i) => ({ ...each, error: distance(back[i], each.point) }));
    };
    expect(largest(miss("ours").map(({ error }) => error))).toBeLessThan(1e-4);
    // At a seam that overlaps itself, both can be right.
    expect(miss("theirs").filter(({ error, ours }) => error < 1e-5 && Number.isNaN(ours[0]))).toEqual([]);
  });

  it.each([
    ["fr/gr3df97a.txt", "fr/fr_ign_gr3df97a.tif", "clrk80ign"],
    ["gtg/nc_dittt_gr3dnc02b.tif", "gtg/nc_dittt_gr3dnc02b.tif", "intl"],
  ])("%s", async (file, published, ellipsoid) => {
    const set = await load(data(file));
    const { forwardPoint, inversePoint } = createTransformer(set);
    const pipeline = `+proj=pipeline +step +proj=cart +ellps=${ellipsoid} +step +proj=xyzgridshift +grids=${data(published)} +grid_ref=output_crs +ellps=GRS80 +step +inv +proj=cart +ellps=GRS80`;
    const targets = pointsInEachGrid(set, 2000).map(([x, y], i) => [x, y, i]);
    const sources = cct(pipeline, targets, { inverse: true });
    expect(largestDistance(targets.map(inversePoint), sources)).toBeLessThan(1e-4);
    expect(largestDistance(sources.map(forwardPoint), targets)).toBeLessThan(1e-4);
  });
});
