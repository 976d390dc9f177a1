// The CRSs of a DEM before and after: from its file, from the options, and from the plan.

import {
  definitionOfCrs,
  describeCrs,
  type Epsg,
  findUnit,
  type Heights,
  loadEpsg,
  type PointCrs,
  relatedCode,
  requireCrs,
  requirePointCrs,
  sameCoordinates,
} from "@datumgrid/crs";
import type { Dem, DemLabel } from "@datumgrid/formats";
import { createReporter, type OptionName, option, quote, type Reporter } from "@datumgrid/messages";
import { ellipsoidalHeightsError, HEIGHT_UNITS, type PipelineOptions, type Plan } from "@datumgrid/pipeline";

export interface DemCrss {
  input: PointCrs;
  output?: PointCrs;
}

/** Means heights above the ellipsoid of the DEM's datum. An old datum has no such heights, so the geoid's ellipsoid is used. */
const ELLIPSOIDAL = /^\s*ellipsoid(?:al)?\s*$/i;

const areAlike = (one: number, other: number) => Math.abs(Math.abs(one / other) - 1) < 1e-3;

/** Metres in the unit that the file states beside its vertical CRS. "ft" may be either foot, so it is that of the positions. */
function statedUnit({ heights, bandUnit }: Dem, horizontal: PointCrs, report: Reporter): number | undefined {
  const band = bandUnit === undefined ? undefined : findUnit(bandUnit);
  if (bandUnit !== undefined && band?.quantity !== "length" && !/^unknown$/i.test(bandUnit))
    throw report.error(
      "incompatible",
      `the values are in ${quote(bandUnit)}, which is not a known unit of height; correct the unit with gdal_edit -units`,
    );
  if (band && heights.unit && !areAlike(band.size, heights.unit))
    throw report.error(
      "ambiguous",
      `the band is in ${band.name}, but the file's CRS gives the heights another unit; give the correct CRS and unit with ${option("inputCrs")} and ${option("heightUnit")}`,
    );
  const isUsFoot = band?.size === HEIGHT_UNITS.foot && horizontal.coordinates.unit === HEIGHT_UNITS["us-foot"];
  return heights.unit ?? (isUsFoot ? HEIGHT_UNITS["us-foot"] : band?.size);
}

export const unitName = (metres: number) => findUnit(`${Math.abs(metres)} m`)?.name ?? `${Math.abs(metres)} m`;

/** Many files in feet name a vertical CRS in metres, and state their unit separately. The stated unit is used. */
function withOwnHeights(horizontal: PointCrs, dem: Dem, epsg: Epsg, report: Reporter): PointCrs {
  const { code, datum = 0, name, isEllipsoidal } = dem.heights;
  const unit = statedUnit(dem, horizontal, report);
  const coded = isEllipsoidal ? { unit: 1 } : epsg.definition(code ?? epsg.verticalCrsOnDatum(datum) ?? 0)?.heights;
  if (!coded) return { ...horizontal, heightUnit: unit, ...(name && unit && { heights: { crs: { name }, unit } }) };
  if (unit === undefined || areAlike(unit, coded.unit)) return { ...horizontal, heights: coded };
  if (code && !dem.heights.unit)
    report.warn(
      "assumed",
      `the vertical CRS is in ${unitName(coded.unit)}, but the band is in ${unitName(unit)}, so the band's unit is used; if this is wrong, give the CRS with ${option("inputCrs")}`,
    );
  return { ...horizontal, heights: { ...coded, unit: Math.sign(coded.unit) * unit } };
}

/** People know a vertical datum by the code of its CRS in metres, so that code alone does not overrule a file in feet. */
function requireSameUnit(named: Heights, { heights, heightUnit }: PointCrs, epsg: Epsg, report: Reporter): void {
  const own = heights?.unit ?? heightUnit;
  if (!own || areAlike(own, named.unit)) return;
  const codeInFileUnit = [own, HEIGHT_UNITS["us-foot"]]
    .map((unit) => areAlike(unit, own) && epsg.verticalCrsOnDatum(named.datum ?? 0, unit))
    .find(Boolean);
  const [flag] = Object.entries(HEIGHT_UNITS).find(([, metres]) => metres === Math.abs(named.unit)) ?? [];
  throw report.error(
    "ambiguous",
    `the file says that its heights are in ${unitName(own)}, but ${option("inputCrs")} is in ${unitName(named.unit)}; give ${codeInFileUnit ? option("inputCrs", `EPSG:${codeInFileUnit}`) : "a CRS in the file's unit"}, or if the file is wrong add ${option("heightUnit", flag)}`,
  );
}

/** A CRS with positions, or only the heights that go with the DEM's own. */
async function givenCrs(given: PipelineOptions["inputCrs"], name: OptionName) {
  if (given === undefined) return {};
  if (typeof given === "string" && ELLIPSOIDAL.test(given)) return { isEllipsoidal: true };
  const { datum, heights } = await requireCrs(given, name);
  return heights && !datum ? { heights } : { whole: await requirePointCrs(given, name) };
}

export async function crssOfDem(
  dem: Dem,
  options: Pick<PipelineOptions, "inputCrs" | "outputCrs" | "heightUnit" | "onWarning">,
): Promise<DemCrss> {
  const report = createReporter(dem.name, options);
  const [from, to] = [await givenCrs(options.inputCrs, "inputCrs"), await givenCrs(options.outputCrs, "outputCrs")];
  const own = await definitionOfCrs(dem.crs);
  if (from.whole && own?.coordinates && !sameCoordinates(from.whole.coordinates, own.coordinates))
    throw report.error(
      "incompatible",
      `the pixels are in ${describeCrs(own.crs)}, not in ${describeCrs(from.whole.crs)}; give ${option("inputCrs")} the vertical CRS alone, or correct the file with gdal_edit -a_srs`,
    );
  const { datum, coordinates, ...rest } = from.whole ?? own ?? { crs: {} };
  if (!datum || !coordinates)
    throw report.error(
      "ambiguous",
      `${own?.refusal ? `the file's CRS ${own.refusal}` : "the file names no CRS"}; give the CRS with ${option("inputCrs")}`,
    );
  const horizontal = { ...rest, datum, coordinates };

  const epsg = await loadEpsg();
  const named = from.heights ?? from.whole?.heights;
  const optionUnit = options.heightUnit && HEIGHT_UNITS[options.heightUnit];
  if (named && !(optionUnit && areAlike(optionUnit, named.unit)))
    requireSameUnit(
      named,
      withOwnHeights({ ...horizontal, heights: undefined }, dem, epsg, createReporter(dem.name)),
      epsg,
      report,
    );
  const stated = named ? { ...horizontal, heights: named } : withOwnHeights(horizontal, dem, epsg, report);
  if (from.isEllipsoidal && stated.heights?.crs)
    report.warn(
      "suspect",
      `the file says that its heights are ${describeCrs(stated.heights.crs)}, but they are treated as ellipsoidal; if the file is right, remove ${option("inputCrs")}`,
    );
  // The word "ellipsoidal" says nothing of the unit, so that is the file's, or else the option's.
  const fileUnit = stated.heights?.unit ?? stated.heightUnit;
  const isUnitUnknown = !fileUnit && !optionUnit;
  if (isUnitUnknown && coordinates.projection && coordinates.unit !== 1)
    throw report.error(
      "ambiguous",
      `the positions are in feet, and the file does not state the unit of its heights; give the unit with ${option("heightUnit", "us-foot")}, foot or metre`,
    );
  const anyEllipsoid = relatedCode(datum, "geographic3d") === undefined;
  const input = from.isEllipsoidal
    ? { ...stated, heights: { unit: Math.abs(fileUnit ?? optionUnit ?? 1), anyEllipsoid } }
    : { ...stated, heightUnit: fileUnit ?? optionUnit };
  const heights = to.isEllipsoidal ? { unit: optionUnit ?? Math.abs(fileUnit ?? 1), anyEllipsoid } : to.heights;
  return { input, output: heights ? { ...horizontal, heights } : to.whole };
}

/** The vertical CRS after a plan. Undefined if it is not known, as after a PROJ pipeline. */
function heightsAfter(plan: Plan, { input, output }: DemCrss, epsg: Epsg): Heights | undefined {
  const unit = plan.heightUnits.output;
  if (output?.heights) return { ...output.heights, unit };
  const last = plan.steps.findLast((step) => step.action === "apply" && step.to.heights);
  if (last?.action !== "apply") return input.heights && !plan.northFirst ? { ...input.heights, unit } : undefined;
  const { crs } = last.to.heights ?? {};
  return { crs, ...epsg.definition(crs?.epsg ?? 0)?.heights, unit };
}

/** In metres: the realisations of one datum ensemble, such as ETRS89. */
const SAME_ELLIPSOID = 0.1;

/** A later run must know that such heights are not ellipsoidal. */
const UNNAMED = "heights above a geoid";

/** Warns if the file cannot name its new heights. */
export async function labelOfDem(dem: Dem, plan: Plan, crss: DemCrss, report: Reporter): Promise<DemLabel> {
  const epsg = await loadEpsg();
  const { input } = crss;
  const known = heightsAfter(plan, crss, epsg);
  const heights = known ?? { crs: {}, unit: plan.heightUnits.output };
  const { crs, datum, unit } = heights;
  const code = crs
    ? [crs.epsg, epsg.verticalCrsOnDatum(datum ?? 0, unit)].find(
        (each) => epsg.definition(each ?? 0)?.heights?.unit === unit,
      )
    : unit === 1 && ellipsoidalHeightsError(plan.targetHeights?.ellipsoidOf, input.datum, epsg) <= SAME_ELLIPSOID
      ? relatedCode(input.datum, "geographic3d")
      : undefined;
  if (!code && !datum)
    report.warn(
      "unknown-crs",
      crs
        ? `the new vertical CRS is not known, so it is recorded without a code; give the vertical CRS with ${option("outputCrs")}`
        : "GeoTIFF has no code for these ellipsoidal heights, so only their unit is recorded",
    );
  const isProjected = Boolean(input.coordinates.projection);
  const own = isProjected ? epsg.identify(input.datum, input.coordinates)?.crs.epsg : input.datum.epsg;
  const named = crs && (epsg.definition(code ?? 0)?.crs ?? { ...crs, name: crs.name ?? UNNAMED });
  return {
    heights: { ...heights, crs: named },
    code,
    datumName: epsg.verticalDatumName(heights),
    horizontal: !dem.crs && own ? { code: own, isProjected } : undefined,
  };
}
