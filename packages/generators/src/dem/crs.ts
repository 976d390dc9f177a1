// The CRSs of a DEM before and after: from its file, from the options, and from the plan.

import {
  describeCrs,
  type Epsg,
  findUnit,
  type Heights,
  loadEpsg,
  type PointSystem,
  relatedCode,
  requirePointSystem,
  requireSystem,
  sameCoordinates,
  systemOfFile,
} from "@datumgrid/crs";
import type { Dem, DemLabel } from "@datumgrid/formats";
import { createReporter, type OptionName, option, quote, type Reporter } from "@datumgrid/messages";
import { betweenEllipsoids, HEIGHT_UNITS, type PipelineOptions, type Plan } from "@datumgrid/pipeline";

export interface DemCrss {
  input: PointSystem;
  output?: PointSystem;
}

/** Stands for heights above the ellipsoid of the DEM's datum. An old datum has no such heights, so there it is the geoid's ellipsoid. */
const ELLIPSOIDAL = /^\s*ellipsoid(?:al)?\s*$/i;

const areAlike = (one: number, other: number) => Math.abs(Math.abs(one / other) - 1) < 1e-3;

/** Metres in the unit that the file states beside its vertical CRS. "ft" may be either foot, so it is that of the positions. */
function statedUnit({ heights, bandUnit }: Dem, horizontal: PointSystem, report: Reporter): number | undefined {
  const band = bandUnit === undefined ? undefined : findUnit(bandUnit);
  if (bandUnit !== undefined && band?.measures !== "length" && !/^unknown$/i.test(bandUnit))
    throw report.error(
      "incompatible",
      `its values are in ${quote(bandUnit)}, which is no known unit of height; correct that with gdal_edit -units`,
    );
  if (band && heights.unit && !areAlike(band.size, heights.unit))
    throw report.error(
      "ambiguous",
      `its band is in ${band.name}, but its CRS gives the heights another unit; give the true vertical CRS with ${option("inputCrs")}`,
    );
  const isUsFoot = band?.size === HEIGHT_UNITS.foot && horizontal.coordinates.unit === HEIGHT_UNITS["us-foot"];
  return heights.unit ?? (isUsFoot ? HEIGHT_UNITS["us-foot"] : band?.size);
}

/** Many files in feet name a vertical CRS in metres, and their unit apart. That unit counts. */
function withOwnHeights(horizontal: PointSystem, dem: Dem, epsg: Epsg, report: Reporter): PointSystem {
  const { code, datum = 0, isEllipsoidal } = dem.heights;
  const named = isEllipsoidal ? { unit: 1 } : epsg.system(code ?? epsg.heightsOnDatum(datum) ?? 0)?.heights;
  const unit = statedUnit(dem, horizontal, report);
  if (!named) return { ...horizontal, heightUnit: unit };
  const isOther = unit !== undefined && !areAlike(unit, named.unit);
  return { ...horizontal, heights: isOther ? { ...named, unit: Math.sign(named.unit) * unit } : named };
}

/** A CRS with positions, or only the heights that go with the DEM's own. */
async function givenCrs(given: PipelineOptions["inputCrs"], name: OptionName) {
  if (given === undefined) return {};
  if (typeof given === "string" && ELLIPSOIDAL.test(given)) return { isEllipsoidal: true };
  const { datum, heights } = await requireSystem(given, name);
  return heights && !datum ? { heights } : { whole: await requirePointSystem(given, name) };
}

export async function crssOfDem(
  dem: Dem,
  options: Pick<PipelineOptions, "inputCrs" | "outputCrs" | "heightUnit">,
): Promise<DemCrss> {
  const report = createReporter(dem.name);
  const [from, to] = [await givenCrs(options.inputCrs, "inputCrs"), await givenCrs(options.outputCrs, "outputCrs")];
  const own = await systemOfFile(dem.crs);
  if (from.whole && own?.coordinates && !sameCoordinates(from.whole.coordinates, own.coordinates))
    throw report.error(
      "incompatible",
      `its pixels are in ${describeCrs(own.crs)}, not in ${describeCrs(from.whole.crs)}; give ${option("inputCrs")} the vertical CRS alone, or correct the file with gdal_edit -a_srs`,
    );
  const { datum, coordinates, ...rest } = from.whole ?? own ?? { crs: {} };
  if (!datum || !coordinates)
    throw report.error(
      "ambiguous",
      `${own?.refusal ? `its CRS ${own.refusal}` : "it names no CRS"}; give that with ${option("inputCrs")}`,
    );
  const horizontal = { ...rest, datum, coordinates };

  const epsg = await loadEpsg();
  const named = from.heights ?? from.whole?.heights;
  const stated = named ? { ...horizontal, heights: named } : withOwnHeights(horizontal, dem, epsg, report);
  // The word says nothing of the unit, so that is the file's, or else the option's.
  const optionUnit = options.heightUnit && HEIGHT_UNITS[options.heightUnit];
  const fileUnit = stated.heights?.unit ?? stated.heightUnit;
  const isUnitOpen = !fileUnit && !optionUnit;
  if (isUnitOpen && coordinates.projection && coordinates.unit !== 1)
    throw report.error(
      "ambiguous",
      `its positions are in feet, and it does not say the unit of its heights; give that with ${option("heightUnit", "us-foot")}, foot or metre`,
    );
  const anyEllipsoid = relatedCode(datum, "geographic3d") === undefined;
  const input = from.isEllipsoidal
    ? { ...stated, heights: { unit: Math.abs(fileUnit ?? optionUnit ?? 1), anyEllipsoid } }
    : { ...stated, heightUnit: fileUnit ?? optionUnit };
  const heights = to.isEllipsoidal ? { unit: optionUnit ?? Math.abs(fileUnit ?? 1), anyEllipsoid } : to.heights;
  return { input, output: heights ? { ...horizontal, heights } : to.whole };
}

/** What the heights are after a plan. Undefined if nothing tells, as after a PROJ pipeline. */
function heightsAfter(plan: Plan, { input, output }: DemCrss, epsg: Epsg): Heights | undefined {
  const unit = plan.heightUnits.output;
  if (output?.heights) return { ...output.heights, unit };
  const last = plan.steps.findLast((step) => step.action === "apply" && step.to.heights);
  if (last?.action !== "apply") return input.heights && !plan.northFirst ? { ...input.heights, unit } : undefined;
  const { crs } = last.to.heights ?? {};
  return { crs, ...epsg.system(crs?.epsg ?? 0)?.heights, unit };
}

/** In metres: the realisations of one datum ensemble, such as ETRS89. */
const SAME_ELLIPSOID = 0.1;

/** Warns if the file cannot name its new heights. */
export async function labelOfDem(dem: Dem, plan: Plan, crss: DemCrss, report: Reporter): Promise<DemLabel> {
  const epsg = await loadEpsg();
  const { input } = crss;
  const known = heightsAfter(plan, crss, epsg);
  const heights = known ?? { crs: {}, unit: plan.heightUnits.output };
  const { crs, datum, unit } = heights;
  const code = crs
    ? [crs.epsg, epsg.heightsOnDatum(datum ?? 0, unit)].find((each) => epsg.system(each ?? 0)?.heights?.unit === unit)
    : unit === 1 && betweenEllipsoids(plan.targetHeights?.ellipsoidOf, input.datum, epsg) <= SAME_ELLIPSOID
      ? relatedCode(input.datum, "geographic3d")
      : undefined;
  if (!code && !datum)
    report.warn(
      "unknown-crs",
      crs
        ? `nothing names the new vertical CRS, so it is recorded as unknown; give it with ${option("outputCrs")}`
        : "GeoTIFF has no code for these ellipsoidal heights, so only their unit is recorded",
    );
  const isProjected = Boolean(input.coordinates.projection);
  const own = isProjected ? epsg.identify(input.datum, input.coordinates)?.crs.epsg : input.datum.epsg;
  const named = code && crs ? { ...heights, crs: epsg.system(code)?.crs } : heights;
  return { heights: named, code, horizontal: !dem.crs && own ? { code: own, isProjected } : undefined };
}
