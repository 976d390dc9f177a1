// Agencies' own control points: four fifths are fitted, and the rest predicted by the grid and by a triangulation.
import { readFileSync } from "node:fs";
import { loadProjection, metresPerDegree, requirePointCrs } from "@datumgrid/crs";
import { readGrid } from "@datumgrid/formats";
import { fitGrid } from "@datumgrid/generators";
import { createTransformer } from "@datumgrid/pipeline";
import Delaunator from "delaunator";
import Flatbush from "flatbush";
import { random, rms } from "../../../../test/support/points.js";

export const TRIANGULATIONS = [
  { title: "Finland's positions", path: "tin/fi_nls_ykj_etrs35fin.json", kind: "horizontal" },
  { title: "Finland's heights", path: "tin/fi_nls_n60_n2000.json", kind: "vertical" },
  { title: "Norway's positions", path: "tin/no_kv_ETRS89NO_NGO48_TIN.json", kind: "horizontal" },
] as const;

/** Linear interpolation in a Delaunay triangulation; undefined outside it. */
function triangulate(points: number[][], values: number[][]): (point: number[]) => number[] | undefined {
  const { triangles } = Delaunator.from(points);
  const corners = (t: number) => [...triangles.subarray(3 * t, 3 * t + 3)];
  const index = new Flatbush(triangles.length / 3);
  for (let t = 0; t < triangles.length / 3; t++) {
    const [xs, ys] = [0, 1].map((k) => corners(t).map((i) => points[i][k]));
    index.add(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  }
  index.finish();
  return ([x, y]) => {
    for (const own of index.search(x, y, x, y).map(corners)) {
      const areas = own.map((_, k) => {
        const [a, b] = [points[own[(k + 1) % 3]], points[own[(k + 2) % 3]]];
        return (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
      });
      const shares = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
      if (shares.every((share) => share >= 0))
        return values[0].map((_, band) => own.reduce((sum, i, k) => sum + shares[k] * values[i][band], 0));
    }
    return undefined;
  };
}

/** The RMS errors in metres, at the points that the triangulation covers. It interpolates in the file's own coordinates. */
export async function compareWithTriangulation(
  path: string,
  kind: "horizontal" | "vertical",
  seeds: readonly number[],
) {
  const file = JSON.parse(readFileSync(path, "utf8"));
  const vertices: number[][] = file.vertices;
  const vertical = kind === "vertical";
  const [sourceCrs, targetCrs] = [file.input_crs, file.output_crs].map((crs: string) => crs.split("+")[0]);
  const [fromSource, fromTarget] = await Promise.all(
    [sourceCrs, targetCrs].map(async (crs) => {
      const { unproject } = await loadProjection((await requirePointCrs(crs, "sourceCrs")).coordinates);
      return ([x, y]: number[]) => {
        const point = Float64Array.of(x, y);
        unproject(point);
        return [...point];
      };
    }),
  );
  const squeeze = sourceCrs === "EPSG:4258" ? Math.cos((64 * Math.PI) / 180) : 1;
  const onPlane = ([x, y]: number[]) => [x * squeeze, y];
  const apart = (a: number[], b: number[]) =>
    Math.hypot(...metresPerDegree(a[1]).map((metres, k) => (a[k] - b[k]) * metres));
  const errors: { ours: number[]; theirs: number[] } = { ours: [], theirs: [] };
  for (const seed of seeds) {
    const next = random(seed);
    const held = vertices.map(() => next() < 0.2);
    const kept = vertices.filter((_, i) => !held[i]);
    const points = kept.map(([x, y, u, v], i) =>
      vertical
        ? { id: String(i), source: [x, y, u], target: [x, y, v] }
        : { id: String(i), source: [x, y], target: [u, v] },
    );
    const { files } = await fitGrid(points, {
      name: "a.tif",
      kind,
      sourceCrs,
      targetCrs: vertical ? undefined : targetCrs,
    });
    const grid = createTransformer(await readGrid(files[0].bytes));
    const linear = triangulate(
      kept.map(onPlane),
      kept.map(([, , u, v]) => (vertical ? [v - u] : [u, v])),
    );
    for (const vertex of vertices.filter((_, i) => held[i])) {
      const theirs = linear(onPlane(vertex));
      if (!theirs) continue;
      const ours = grid.forwardPoint([...fromSource(vertex), 0]) as number[];
      const truth = vertical ? [vertex[3] - vertex[2]] : fromTarget(vertex.slice(2));
      errors.ours.push(vertical ? ours[2] - truth[0] : apart(ours, truth));
      errors.theirs.push(vertical ? theirs[0] - truth[0] : apart(fromTarget(theirs), truth));
    }
  }
  return { ours: rms(errors.ours), theirs: rms(errors.theirs) };
}
