// Finds the triangle that contains a point, through a table of buckets.
import type { Bounds } from "@datumgrid/crs";
import { boundsOfPoints, padded, type Triangulation, twiceTheArea } from "@datumgrid/formats";

/** A point this far outside, as a share of the triangle, is inside. PROJ allows it on two sides, and so has gaps on the third. */
const SPARE = 1e-10;
const BUCKETS_PER_TRIANGLE = 24;
/** A larger table does not stay in the cache, which costs more than longer lists do. Only many triangles get more. */
const CACHED_BUCKETS = 1 << 16;
/** Entries for each triangle beyond which the buckets are made coarser, as when many lie on top of each other. */
const MOST_ENTRIES_PER_TRIANGLE = 200;

/** Numbers for each triangle in `frames`: its first corner, and the matrix that gives the weights of the other two. */
export const FRAME = 6;

export class TriangleIndex {
  readonly frames: Float64Array;
  /** Set x and y here. A search leaves the weights of the second and the third corner in their place. */
  readonly probe = new Float64Array(2);
  private readonly box: Bounds;
  private readonly cols: number;
  private readonly rows: number;
  private readonly perX: number;
  private readonly perY: number;
  /** Bucket b lists the triangles `entries[starts[b]]` up to `entries[starts[b + 1]]`. */
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;

  constructor(
    private readonly points: Float64Array,
    private readonly triangles: Uint32Array,
  ) {
    const count = triangles.length / 3;
    const { west, south, east, north } = boundsOfPoints(points);
    const [width, height] = [east - west || 1, north - south || 1];
    this.box = padded({ west, south, east, north }, 1e-9 * width, 1e-9 * height);
    this.frames = new Float64Array(FRAME * count);
    let layers = 0;
    for (let t = 0; t < count; t++) {
      const [[ax, ay], [bx, by], [cx, cy]] = this.cornersOf(t);
      const area = twiceTheArea(points, triangles, t);
      // One without an area gets NaN weights, and so contains no point.
      const per = area === 0 ? Number.NaN : 1 / area;
      this.frames.set([ax, ay, (cy - ay) * per, (ax - cx) * per, (ay - by) * per, (bx - ax) * per], FRAME * t);
      layers += (Math.max(ax, bx, cx) - Math.min(ax, bx, cx)) * (Math.max(ay, by, cy) - Math.min(ay, by, cy));
    }
    const wanted = Math.min(
      count * Math.min(BUCKETS_PER_TRIANGLE, (MOST_ENTRIES_PER_TRIANGLE * width * height) / layers),
      Math.max(CACHED_BUCKETS, 2 * count),
    );
    this.cols = this.rows = Math.ceil(Math.sqrt(wanted)) || 1;
    this.perX = (this.cols * (1 - 1e-12)) / (this.box.east - this.box.west);
    this.perY = (this.rows * (1 - 1e-12)) / (this.box.north - this.box.south);

    this.starts = new Int32Array(this.cols * this.rows + 1);
    for (let t = 0; t < count; t++) this.eachBucket(t, (bucket) => this.starts[bucket]++);
    for (let b = 1; b < this.starts.length; b++) this.starts[b] += this.starts[b - 1];
    this.entries = new Int32Array(this.starts[this.starts.length - 1]);
    // From the back, which leaves each bucket in the file's order and its start in place.
    for (let t = count - 1; t >= 0; t--)
      this.eachBucket(t, (bucket) => {
        this.starts[bucket]--;
        this.entries[this.starts[bucket]] = t;
      });
  }

  private cornersOf(t: number): number[][] {
    return [0, 1, 2].map((k) => [
      this.points[2 * this.triangles[3 * t + k]],
      this.points[2 * this.triangles[3 * t + k] + 1],
    ]);
  }

  /** Row by row, the buckets that a triangle touches. */
  private eachBucket(t: number, use: (bucket: number) => void): void {
    const MARGIN = 1e-6;
    const corners = this.cornersOf(t).map(([x, y]) => [
      (x - this.box.west) * this.perX,
      (y - this.box.south) * this.perY,
    ]);
    const ys = corners.map(([, y]) => y);
    for (
      let row = Math.max(Math.floor(Math.min(...ys) - MARGIN), 0);
      row <= Math.max(...ys) + MARGIN && row < this.rows;
      row++
    ) {
      let [from, to] = [Infinity, -Infinity];
      for (const [k, [x, y]] of corners.entries()) {
        const [nextX, nextY] = corners[(k + 1) % 3];
        const [low, high] = [
          Math.max(Math.min(y, nextY), row - MARGIN),
          Math.min(Math.max(y, nextY), row + 1 + MARGIN),
        ];
        if (low > high) continue;
        const ends = y === nextY ? [x, nextX] : [low, high].map((at) => x + ((at - y) * (nextX - x)) / (nextY - y));
        [from, to] = [Math.min(from, ...ends), Math.max(to, ...ends)];
      }
      for (let col = Math.max(Math.floor(from - MARGIN), 0); col <= to + MARGIN && col < this.cols; col++)
        use(row * this.cols + col);
    }
  }

  /** The first triangle that contains the probe, or −1. */
  find(): number {
    const { probe, frames, box, entries } = this;
    const x = probe[0];
    const y = probe[1];
    if (!(x >= box.west && x <= box.east && y >= box.south && y <= box.north)) return -1;
    const bucket = (((y - box.south) * this.perY) | 0) * this.cols + (((x - box.west) * this.perX) | 0);
    for (let entry = this.starts[bucket], end = this.starts[bucket + 1]; entry < end; entry++) {
      const at = FRAME * entries[entry];
      const east = x - frames[at];
      const north = y - frames[at + 1];
      const second = east * frames[at + 2] + north * frames[at + 3];
      const third = east * frames[at + 4] + north * frames[at + 5];
      if (second >= -SPARE && third >= -SPARE && second + third <= 1 + SPARE) {
        probe[0] = second;
        probe[1] = third;
        return entries[entry];
      }
    }
    return -1;
  }

  /** For a probe that no triangle contains: the one whose side or centroid is nearest, with weights that extend it. */
  findNearest(by: NonNullable<Triangulation["fallback"]>): number {
    const { probe, frames, points, triangles } = this;
    const [x, y] = probe;
    let [nearest, least] = [-1, Infinity];
    for (let t = 0; t < triangles.length / 3; t++) {
      let [square, middleX, middleY] = [Infinity, 0, 0];
      for (let k = 0; k < 3; k++) {
        const from = 2 * triangles[3 * t + k];
        const to = 2 * triangles[3 * t + ((k + 1) % 3)];
        const east = x - points[from];
        const north = y - points[from + 1];
        const alongX = points[to] - points[from];
        const alongY = points[to + 1] - points[from + 1];
        const share = Math.min(Math.max((east * alongX + north * alongY) / (alongX ** 2 + alongY ** 2), 0), 1);
        square = Math.min(square, (east - share * alongX) ** 2 + (north - share * alongY) ** 2);
        middleX += east / 3;
        middleY += north / 3;
      }
      if (by === "nearest_centroid") square = middleX ** 2 + middleY ** 2;
      if (square < least && !Number.isNaN(frames[FRAME * t + 2])) [nearest, least] = [t, square];
    }
    if (nearest < 0) return -1;
    const [ax, ay, a, b, c, d] = frames.subarray(FRAME * nearest, FRAME * (nearest + 1));
    probe.set([(x - ax) * a + (y - ay) * b, (x - ax) * c + (y - ay) * d]);
    return nearest;
  }
}
