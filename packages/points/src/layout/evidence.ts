// Tries a mapping on the first points of a table, against the areas of use and the grids' coverage.

import { type Field, fullHeading } from "@datumgrid/formats";
import type { PointJob } from "../job/job.js";
import type { Locate, Location } from "../job/locate.js";
import { readPosition } from "../scan/position.js";
import type { Support } from "./choose.js";
import { unitOfHeading } from "./heading-units.js";
import type { ColumnMapping, Sample } from "./model.js";

/** In metres. Areas of use are rounded, and people work a little beyond them. */
const [MARGIN, NEAR] = [20_000, 100_000];
/** Each may cost a read from a large grid. */
const MOST_POINTS = 16;

/** What is known of where the points may lie. */
export interface Evidence {
  locate?: Locate;
  /** Metres in the unit of projected coordinates. */
  unit?: number;
  job?: PointJob;
}

export const evidenceOf = (job: PointJob): Evidence => ({
  locate: job.crss?.locate,
  unit: job.crss?.inputCoordinates?.unit,
  job,
});

/** NaN where the row cannot be read in this way. */
export function positionIn(
  row: Field[],
  mapping: ColumnMapping,
  { table, axes }: Sample,
  { unit = 1 }: Evidence,
): number[] {
  const said = axes === "projected" ? unitOfHeading(fullHeading(table, mapping.x))?.unit : undefined;
  const scale = said?.quantity === "length" ? said.size / unit : 1;
  try {
    return readPosition(row, mapping, table.decimalMark ?? ".", Error).map((value) => value * scale);
  } catch {
    return [Number.NaN, Number.NaN];
  }
}

/** Undefined if the numbers are no position. Those in a projection that is not known have no longitude or latitude. */
export function locationOf([x, y]: number[], { axes }: Sample, { locate }: Evidence): Location | undefined {
  if (Number.isNaN(x + y) || (axes === "geographic" && Math.abs(x) > 400)) return undefined;
  if (locate) return locate(x, y);
  if (axes === "projected") return { lon: Number.NaN, lat: Number.NaN, outside: 0 };
  return Math.abs(y) <= 90 ? { lon: x, lat: y, outside: 0 } : undefined;
}

async function areCovered(positions: readonly number[][], job: PointJob | undefined): Promise<boolean[]> {
  if (!job || positions.length === 0) return positions.map(() => true);
  const height = job.heights === "required" ? 0 : Number.NaN;
  const coords = Float64Array.from(positions.flatMap(([x, y]) => [x, y, height]));
  const added = new Float64Array(positions.length * job.added.length);
  await job.run(coords, added, true);
  return positions.map(
    (_, i) => !Number.isNaN(job.outputAxes ? coords[3 * i + (height === 0 ? 2 : 0)] : added[i * job.added.length]),
  );
}

export async function supportFor(
  mapping: ColumnMapping,
  sample: Sample,
  evidence: Evidence,
  quickly = false,
): Promise<Support> {
  const stride = Math.ceil(sample.rows.length / MOST_POINTS);
  const positions = sample.rows.flatMap((row, i) => (i % stride ? [] : [positionIn(row, mapping, sample, evidence)]));
  const near = positions
    .map((position) => ({ position, outside: locationOf(position, sample, evidence)?.outside ?? Infinity }))
    .filter(({ outside }) => outside <= NEAR);
  const tried = near.slice(0, quickly ? 1 : undefined).map(({ position }) => position);
  const covered = await areCovered(tried, evidence.job);
  const served = near.filter((_, i) => covered[i] ?? true);
  return {
    inside: served.filter(({ outside }) => outside <= MARGIN).length / positions.length,
    isNear: served.length > 0,
  };
}
