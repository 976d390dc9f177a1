// How the triangles of a triangulation join.
import { type Triangulation, twiceTheArea } from "@datumgrid/formats";

/** For each vertex, the first one at its position. */
export function firstAtPosition(points: Float64Array): Uint32Array {
  const firsts = new Map<string, number>();
  return Uint32Array.from({ length: points.length / 2 }, (_, v) => {
    const key = `${points[2 * v]} ${points[2 * v + 1]}`;
    if (!firsts.has(key)) firsts.set(key, v);
    return firsts.get(key) as number;
  });
}

export interface Joined {
  /** For each edge, as `from × vertices + to`, the triangles that have it going anticlockwise. */
  edges: Map<number, number[]>;
  /** Triangles on the same three positions as an earlier one, each with that. They have no edges here. */
  repeated: [triangle: number, earlier: number][];
}

export function joinTriangles({ source, triangles }: Triangulation): Joined {
  const [first, count] = [firstAtPosition(source), source.length / 2];
  const joined: Joined = { edges: new Map(), repeated: [] };
  const seen = new Map<string, number>();
  for (let t = 0; t < triangles.length / 3; t++) {
    const corners = [0, 1, 2].map((k) => first[triangles[3 * t + k]]);
    const area = twiceTheArea(source, triangles, t);
    const key = corners.toSorted().join();
    const earlier = seen.get(key);
    if (area === 0) continue;
    if (earlier !== undefined) {
      joined.repeated.push([t, earlier]);
      continue;
    }
    seen.set(key, t);
    if (area < 0) corners.reverse();
    for (const [k, from] of corners.entries()) {
      const edge = from * count + corners[(k + 1) % 3];
      if (!joined.edges.get(edge)?.push(t)) joined.edges.set(edge, [t]);
    }
  }
  return joined;
}
