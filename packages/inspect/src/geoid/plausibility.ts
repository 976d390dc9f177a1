// Compares a grid that is treated as a geoid with EGM96, and names the likely cause if no real model could differ so much.

import { ensembleInfoOf, GRS80, sameEllipsoid } from "@datumgrid/crs";
import {
  describePosition,
  type GridSet,
  isTriangulation,
  lookUpCrs,
  type ModelHeader,
  type OpenModel,
} from "@datumgrid/formats";
import { createReporter, type Listeners, option, task } from "@datumgrid/messages";
import type { Observation } from "../validate/findings.js";
import { type GlobalGeoid, loadEgm96 } from "./egm96.js";
import { type Sample, samplesOf, samplesOfFile } from "./samples.js";
import { hasShapeOf } from "./shape.js";

/**
 * In metres: the most that a real model is from our coarse EGM96 at most of its nodes, and the least that it must be at one
 * node to be suspected. A chart datum lies up to 8 m below the geoid, and a volcanic island stands as much above the coarse one.
 */
const [USUAL_MISFIT, LEAST_MISFIT] = [13, 15];
/** Four times the slope of the geoid in the steepest mountains, which is about 100″. */
const STEEPEST = 0.002;
/** In metres: offsets between vertical datums are smaller, and the geoid is nearer than that to any local ellipsoid. */
const [LARGEST_OFFSET, LARGEST_LOCAL_HEIGHT] = [5, 150];

function median(numbers: readonly number[]): number {
  return Float64Array.from(numbers, (each) => (Number.isNaN(each) ? Infinity : Math.abs(each))).sort()[
    numbers.length >> 1
  ];
}

/** Undefined if the file does not say. */
function isOnLocalEllipsoid(set: ModelHeader): boolean | undefined {
  const crs = lookUpCrs(set);
  const ensembleInfo = ensembleInfoOf(crs);
  if (ensembleInfo && ensembleInfo.wgs84Accuracy === 0 && ensembleInfo.code !== 4326) return true;
  return crs?.ellipsoid && !sameEllipsoid(crs.ellipsoid, GRS80);
}

interface Mistake {
  /** Where the grid may be a sound geoid after all. */
  code?: "missing-crs";
  cause: string;
  remedy: string;
  /** What corrects the heights, or else the positions. */
  factor?: number;
  position?(sample: Sample): [lon: number, lat: number];
}

function knownMistakes(): Mistake[] {
  const inUnit = (unit: string, plural: string, factor: number) => ({
    cause: `its unit seems to be ${plural}`,
    remedy: `if the file does not state its unit, give ${option("unit", unit)}, and otherwise check the file with the publisher`,
    factor,
  });
  return [
    {
      cause: "its sign seems to be reversed",
      remedy: `if its values are to be added to heights, give ${option("roles", ["vertical_offset"])}`,
      factor: -1,
    },
    inUnit("centimetre", "centimetres", 0.01),
    inUnit("millimetre", "millimetres", 0.001),
    inUnit("foot", "feet", 0.3048),
    {
      cause: "its axes seem to be exchanged",
      remedy: `for a table of nodes give ${option("order", "lat-lon")}, and otherwise check the file with the publisher`,
      position: ({ lon, lat }) => [lat, lon],
    },
    {
      cause: "its longitudes seem to have the wrong sign",
      remedy: "east must be positive: check the file with the publisher",
      position: ({ lon, lat }) => [-lon, lat],
    },
  ];
}

/** The mistake whose correction brings the grid nearest to EGM96, if that is near and far nearer than `misfit`. */
function likelyMistake(samples: readonly Sample[], egm96: GlobalGeoid, misfit: number): Mistake | undefined {
  const slope = median(samples.map((sample) => sample.slope));
  // Small values would fit any place where the geoid is near zero.
  const isSmall = median(samples.map(({ height }) => height)) < LARGEST_OFFSET;
  const [best] = knownMistakes()
    .filter(({ factor = 1, position }) => slope * Math.abs(factor) <= STEEPEST && !(position && isSmall))
    .map((mistake) => {
      const { factor = 1, position = ({ lon, lat }) => [lon, lat] } = mistake;
      return { mistake, left: median(samples.map((sample) => factor * sample.height - egm96(...position(sample)))) };
    })
    .sort((a, b) => a.left - b.left);
  return best && best.left < Math.min(misfit / 3, USUAL_MISFIT / 2) ? best.mistake : undefined;
}

function diagnose(
  set: ModelHeader,
  samples: readonly Sample[],
  egm96: GlobalGeoid,
  expected: number[],
): Mistake | undefined {
  const misfit = median(samples.map(({ height }, i) => height - expected[i]));
  const size = median(samples.map(({ height }) => height));
  const isSteep = median(samples.map(({ slope }) => slope)) > STEEPEST;
  const isLocal = isOnLocalEllipsoid(set);
  const couldBeLocal = !isSteep && size < LARGEST_LOCAL_HEIGHT;
  if (isLocal && couldBeLocal) return undefined;
  const mistake = likelyMistake(samples, egm96, misfit);
  if (mistake) return mistake;
  const remedy = `give a geoid, or read this grid's values with ${task("sample")}`;
  if (isSteep) return { cause: "the grid is too steep for a geoid, and seems to be terrain", remedy };
  if (misfit <= USUAL_MISFIT) return undefined;
  if (isLocal === undefined && couldBeLocal && hasShapeOf(samples, expected))
    return {
      code: "missing-crs",
      cause: "the grid has EGM96's shape, and so seems to be on a local ellipsoid, or to be only a part of a geoid",
      remedy: `do not use it with heights from GNSS, and name its CRS with ${option("sourceCrs")}`,
    };
  const local =
    isLocal === undefined ? `, (3) for a geoid on a local ellipsoid, name its CRS with ${option("sourceCrs")}` : "";
  if (size < LARGEST_OFFSET)
    return {
      cause: "the grid seems to be an offset between vertical datums, not a geoid",
      remedy: `choose one: (1) for a file from VDatum, restore NOAA's file name, (2) for values that are added to heights, give ${option("roles", ["vertical_offset"])}${local}`,
    };
  return { cause: "the grid may be terrain or an offset, not a geoid", remedy: remedy + local };
}

async function compare(set: ModelHeader, samples: readonly Sample[]): Promise<Observation | undefined> {
  if (samples.length === 0) return undefined;
  const egm96 = await loadEgm96();
  const expected = samples.map(({ lon, lat }) => egm96(lon, lat));
  const misfits = samples.map(({ height }, i) => Math.abs(height - expected[i]));
  const worst = misfits.reduce((most, each, i) => (each > misfits[most] ? i : most), 0);
  const mistake = misfits[worst] > LEAST_MISFIT && diagnose(set, samples, egm96, expected);
  if (!mistake) return undefined;
  const { at, height } = samples[worst];
  const found = `read as a geoid, the grid gives ${height.toFixed(1)} m at ${describePosition(at)}, where EGM96 is about ${expected[worst].toFixed(0)} m`;
  return { code: mistake.code ?? "implausible", message: `${found}: ${mistake.cause}`, remedy: mistake.remedy, at };
}

export async function checkGeoid(set: GridSet): Promise<Observation[]> {
  const found = await compare(set, await samplesOf(set));
  return found ? [found] : [];
}

/** Warns of a file that is only assumed to be a geoid, and cannot be one. */
export async function warnOfImplausibleGeoid(open: OpenModel, listeners: Listeners): Promise<void> {
  if (isTriangulation(open) || !open.kindAssumed || open.kind !== "vertical") return;
  const found = await compare(open, await samplesOfFile(open));
  if (found)
    createReporter(open.files[0].location.name, listeners).warn("assumed", `${found.message}; ${found.remedy}`);
}
