// The faults of a triangulation. Triangles and vertices are numbered from 0, as in the file.

import { describeLength, metresPerDegree } from "@datumgrid/crs";
import { describePosition, type Triangulation, twiceTheArea } from "@datumgrid/formats";
import { NOTABLE_ERROR } from "../ground.js";
import type { Observation } from "../validate/findings.js";
import { firstAtPosition, joinTriangles } from "./edges.js";

/** A triangle that is less high than this share of its longest side. */
const SLIVER = 1e-3;

export function checkTriangles(tin: Triangulation): Observation[] {
  const { source, target, heights, triangles, axes } = tin;
  const scaleAt = (y: number) => (axes === "geographic" ? metresPerDegree(y) : [1, 1]);
  const vertexAt = (v: number): [number, number] => [source[2 * v], source[2 * v + 1]];
  const found: Observation[] = [];
  const about = (t: number, code: Observation["code"], fault: string, more: Partial<Observation> = {}) => {
    const corners = [0, 1, 2].map((k) => vertexAt(triangles[3 * t + k]));
    const [x, y] = [0, 1].map((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3);
    found.push({ code, message: `triangle ${t}, at ${describePosition([x, y])}, ${fault}`, at: [x, y], ...more });
  };

  const slivers = new Set<number>();
  for (let t = 0; t < triangles.length / 3; t++) {
    const corners = [0, 1, 2].map((k) => vertexAt(triangles[3 * t + k]));
    const [perX, perY] = scaleAt(corners[0][1]);
    const longest = Math.max(
      ...corners.map(([x, y], k) =>
        Math.hypot((x - corners[(k + 1) % 3][0]) * perX, (y - corners[(k + 1) % 3][1]) * perY),
      ),
    );
    const area = twiceTheArea(source, triangles, t);
    const height = (Math.abs(area) * perX * perY) / longest || 0;
    const shape = `${describeLength(longest)} long and ${describeLength(height)} high`;
    if (height <= SLIVER * longest) slivers.add(t);
    if (target && area !== 0 && area * twiceTheArea(target, triangles, t) <= 0)
      about(t, "flipped-triangle", `is flipped in the target, where it overlaps its neighbours: it is ${shape}`, {
        size: height,
        ...(slivers.has(t) && { severity: "warning" }),
      });
    else if (slivers.has(t))
      about(t, "sliver", area === 0 ? "has no area" : `is a sliver, ${shape}`, { size: 1 - height / (longest || 1) });
  }

  const { edges, repeated } = joinTriangles(tin);
  for (const [t, earlier] of repeated) about(t, "repeated-triangle", `repeats triangle ${earlier}`);
  for (const [first, second] of edges.values()) {
    if (second === undefined) continue;
    about(
      second,
      "overlap",
      `overlaps triangle ${first} along their common side`,
      slivers.has(first) || slivers.has(second) ? { severity: "warning" } : {},
    );
  }
  for (const [v, first] of firstAtPosition(source).entries()) {
    if (v === first) continue;
    const [perX, perY] = scaleAt(source[2 * v + 1]);
    const along = (values: Float64Array | undefined, width: number, k = 0) =>
      values ? values[width * v + k] - values[width * first + k] : 0;
    const size = Math.hypot(along(target, 2) * perX, along(target, 2, 1) * perY, along(heights, 1));
    const message = `vertex ${v} repeats vertex ${first}, at ${describePosition(vertexAt(v))}${size > 0 ? `, and their results differ by ${describeLength(size)}` : ""}`;
    found.push({
      code: "repeated-vertex",
      message,
      at: vertexAt(v),
      size,
      ...(size < NOTABLE_ERROR && { severity: "info" }),
    });
  }
  const unnamed = [tin.sourceCrs, tin.targetCrs].some((crs) => !crs?.epsg && !crs?.wkt);
  return [
    ...found,
    ...(unnamed
      ? [
          {
            code: "missing-crs",
            message: "input_crs or output_crs is missing or not known",
            remedy: "add them to the file",
          } as const,
        ]
      : []),
  ];
}
