// What a map shows of a grid set: one quantity for the colours, and perhaps a direction for the arrows.
import { CODE_UNIT, describeAmount, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { type Grid, type GridSet, mapTree } from "@datumgrid/formats";
import { trendOfGrid } from "@datumgrid/generators";
import { createGroundSampler, findZeroFill, withNoDataNodes } from "@datumgrid/inspect";
import { type InterpolationOptions, type Sampler, samplerOf } from "@datumgrid/interp";
import { counted, createReporter, DatumgridError, type Listeners, option, quote } from "@datumgrid/messages";
import { meanOf, nodesWithValues, valuesAt } from "./mean.js";

export interface LayerOptions extends InterpolationOptions, Pick<Listeners, "name" | "onWarning"> {
  /** The band to show in its own unit, by role or as `#2`. The default is what the grid does, in metres. */
  band?: string;
  /** Subtracts the mean, so that the distortion shows. */
  removeMean?: boolean;
  /** Subtracts the best Helmert transformation, or for one band the best plane. */
  removeTrend?: boolean;
  /** Takes areas that are filled with zeros for empty. */
  zeroEmpty?: boolean;
}

/** Numbers that `Layer.sample` gives for each point: the quantity, then the arrow's east and north. */
export const PER_POINT = 3;

export interface Layer {
  label: string;
  unit: string;
  /** Whether the quantity is the size of a vector, and has arrows. */
  isVector: boolean;
  /** What has been subtracted, in words. */
  removed?: string;
  sample(coords: Float64Array): Float64Array;
}

const titleOf = (role: string) => role.charAt(0).toUpperCase() + role.slice(1).replaceAll("_", " ");

function chooseBand({ bands }: Sampler, name: string): number {
  const index = /^#\d+$/.test(name) ? Number(name.slice(1)) - 1 : bands.findIndex(({ role }) => role === name);
  if (bands[index]) return index;
  const roles = bands.map(({ role }) => role).join(", ");
  throw new DatumgridError(
    "invalid-option",
    `there is no band ${quote(name)}; give ${option("band")} one of ${roles}, or its number as "#1"`,
  );
}

/** The bands that make up the layer: one, or those of a vector. */
function chooseQuantity(set: GridSet, options: LayerOptions): { sampler: Sampler; parts: number[]; label: string } {
  if (options.band !== undefined) {
    const sampler = samplerOf(set, options);
    const band = chooseBand(sampler, options.band);
    return { sampler, parts: [band], label: titleOf(sampler.bands[band].role) };
  }
  const sampler = createGroundSampler(set, options);
  const find = (...roles: string[]) => roles.map((role) => sampler.bands.findIndex((band) => band.role === role));
  if (set.kind === "geocentric") {
    return { sampler, parts: find("x_translation", "y_translation", "z_translation"), label: "Translation" };
  }
  const parts = find("east", "north");
  if (parts.includes(-1)) return { sampler, parts: [0], label: titleOf(sampler.originals[0].role) };
  return { sampler, parts, label: set.kind === "velocity" ? "Horizontal velocity" : "Horizontal shift" };
}

/** A constant offset is left out: it is a change of false origin, which would drown everything else. */
function setToShow(set: GridSet, options: LayerOptions): GridSet {
  let zeros = 0;
  const grids = mapTree(set.grids, (whole, children: Grid[]) => {
    const fill =
      (options.zeroEmpty || options.removeMean || options.removeTrend) && set.kind !== "mask"
        ? findZeroFill(whole)
        : undefined;
    zeros += fill?.cells ?? 0;
    const grid = fill && options.zeroEmpty ? withNoDataNodes(whole, fill.nodes) : whole;
    return { ...grid, children, bands: grid.bands.map((band) => ({ ...band, constantOffset: 0 })) };
  });
  if (zeros > 0 && !options.zeroEmpty) {
    const cause = `the ${options.removeTrend ? "trend" : "mean"} includes ${counted(zeros, "cell")} of zeros`;
    createReporter(options.name, options).warn(
      "no-data",
      `${cause}; if they stand for no data, add ${option("zeroEmpty")}`,
    );
  }
  return { ...set, grids };
}

export async function createLayer(whole: GridSet, options: LayerOptions): Promise<Layer> {
  const set = setToShow(whole, options);
  const { sampler, parts, label } = chooseQuantity(set, options);
  const { unit } = sampler.bands[parts[0]];
  const trend =
    options.removeTrend && unit !== CODE_UNIT
      ? await trendOfGrid(set, parts.length, nodesWithValues(set, sampler, parts))
      : undefined;
  const removeMean = options.removeMean && unit !== CODE_UNIT && !trend;
  const means = Float64Array.from(parts, (band) => (removeMean ? meanOf(set, sampler, band) : 0));
  const names = [[""], [" east", " north"], [" in X", " in Y", " in Z"]][parts.length - 1];

  function sample(coords: Float64Array): Float64Array {
    const values = valuesAt(sampler, coords);
    const results = new Float64Array((coords.length / 2) * PER_POINT);
    for (let i = 0, from = 0, to = 0; i < coords.length; i += 2, from += sampler.bands.length, to += PER_POINT) {
      if (trend && !Number.isNaN(values[from + parts[0]])) trend.evaluate(coords[i], coords[i + 1], means);
      const x = values[from + parts[0]] - means[0];
      results[to] = x;
      if (parts.length === 1) continue;
      const y = values[from + parts[1]] - means[1];
      const z = parts.length > 2 ? values[from + parts[2]] - means[2] : 0;
      results[to] = Math.sqrt(x * x + y * y + z * z);
      results[to + 1] = x;
      results[to + 2] = y;
      if (parts.length === 2) continue;
      // The part of a geocentric translation that lies along the ground.
      const [lon, lat] = [coords[i] * RADIANS_PER_DEGREE, coords[i + 1] * RADIANS_PER_DEGREE];
      results[to + 1] = y * Math.cos(lon) - x * Math.sin(lon);
      results[to + 2] = z * Math.cos(lat) - (x * Math.cos(lon) + y * Math.sin(lon)) * Math.sin(lat);
    }
    return results;
  }
  return {
    label: removeMean || trend ? `${label} less its ${trend ? "trend" : "mean"}` : label,
    unit,
    isVector: parts.length > 1,
    removed: removeMean
      ? `mean removed: ${[...means].map((mean, k) => describeAmount(mean, unit).replace("-", "−") + names[k]).join(", ")}`
      : trend && `without the best ${trend.title}`,
    sample,
  };
}
