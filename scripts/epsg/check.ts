// Our projection of a CRS beside PROJ's, over the CRS's area of use.
import { type CoordinateSystem, Epsg, type FullTable, loadProjection, metresPerDegree } from "@datumgrid/crs";
import type { Proj } from "./proj-wasm.js";

/** In metres. */
export const TOLERANCE = 1e-4;
/** Across the area, each way. The outermost stay a little inside, and so off the poles and the antimeridian. */
const SHARES = [0.001, 0.27, 0.52, 0.73, 0.999];

/** The largest distance from PROJ's results, in metres, either way. `own` replaces the table's definition. */
export async function errorOfCrs(table: FullTable, code: number, proj: Proj, own?: CoordinateSystem): Promise<number> {
  const epsg = new Epsg(table);
  const { coordinates, area } = epsg.definition(code) ?? {};
  const base = table.projected.find((row) => row[0] === code)?.[2] ?? 0;
  const angles = epsg.definition(base)?.coordinates;
  if (!coordinates || !area || !angles) return Number.POSITIVE_INFINITY;
  const [{ project, unproject }, inBase] = await Promise.all([own ?? coordinates, angles].map(loadProjection));
  const through = (change: typeof project, [x, y]: readonly number[]) => {
    const point = Float64Array.of(x, y);
    return change(point) ? [...point] : [Number.NaN, Number.NaN];
  };

  const width = area.east - area.west + (area.east < area.west ? 360 : 0);
  const points = SHARES.flatMap((x) =>
    SHARES.map((y) => [area.west + x * width, area.south + y * (area.north - area.south)]),
  );
  const plane = proj.convert(
    `EPSG:${base}`,
    `EPSG:${code}`,
    points.map((point) => through(inBase.project, point)),
  );
  const back = plane && proj.convert(`EPSG:${code}`, `EPSG:${base}`, plane);
  if (!plane || !back) return Number.POSITIVE_INFINITY;
  const apart = (a: number[], b: number[]) => {
    const [perX, perY] = metresPerDegree(a[1]);
    return Math.hypot((a[0] - b[0] - 360 * Math.round((a[0] - b[0]) / 360)) * perX, (a[1] - b[1]) * perY);
  };
  const errors = points.flatMap((point, i) => {
    if (Number.isNaN(plane[i][0])) return [];
    const [x, y] = through(project, point);
    const found = through(unproject, plane[i]);
    // Where a projection's published inverse is not exact, either that or the exact one is right.
    const inverse = Math.min(
      ...[point, ...(Number.isNaN(back[i][0]) ? [] : [through(inBase.unproject, back[i])])].map((each) =>
        apart(found, each),
      ),
    );
    return [Math.hypot(x - plane[i][0], y - plane[i][1]) * coordinates.unit, inverse];
  });
  return errors.length === 0 || errors.some(Number.isNaN) ? Number.POSITIVE_INFINITY : Math.max(...errors);
}
