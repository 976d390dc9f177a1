// Plans a transformation for the page, and applies it to the points. It uses the same code as the command `transform`.

import type { CoordinateSystem } from "@datumgrid/crs";
import { explainSteps, warnOfImplausibleGeoid } from "@datumgrid/inspect";
import { createReporter, DatumgridError, type Listeners } from "@datumgrid/messages";
import {
  isNamedAs,
  MissingEpoch,
  MissingGrid,
  type Operation,
  type Plan,
  type PlanRequest,
  planPipeline,
  resolvePointCrss,
  totalAccuracy,
} from "@datumgrid/pipeline";
import {
  bytesSource,
  crsOfPoints,
  openPoints,
  type PointFlags,
  type PointInput,
  type PointJob,
  pipelineJob,
  samplePositions,
} from "@datumgrid/points";
import type { Dot } from "../map/dots.js";
import { forColumnMenus } from "../page/spelling.js";
import { describeTable, flagsOfRoles } from "./input-table.js";
import { bytesOf, type OpenedGrid } from "./opened.js";
import type { Fallback, GivenFile, PlanProblem, Steps, TransformOutcome, TransformSettings } from "./protocol.js";
import { givesDegrees, nameHeights, resultsOf } from "./results.js";

/** The points for the map. `coordinates` is undefined for a projection that is not known. */
export interface PlacedDots {
  dots: Dot[];
  coordinates?: CoordinateSystem;
}

/** The `others` are used only if an EPSG operation needs one of them. */
export type OpenGrids = Record<"applied" | "others", readonly Required<OpenedGrid>[]>;

const named = ({ name, file }: Required<OpenedGrid>) => ({ name, set: file });

function fallbackOf(operations: readonly Operation[]): Fallback | undefined {
  if (operations.length === 0) return undefined;
  const codes = operations.flatMap(({ epsg }) => epsg).map(({ code }) => `EPSG:${code}`);
  return { operations: codes.join(" "), accuracy: totalAccuracy(operations) };
}

function planProblemOf(error: DatumgridError): PlanProblem {
  if (error instanceof MissingEpoch) return { kind: "missing-epoch", operations: error.operations };
  if (error instanceof MissingGrid && error.grid) {
    const { neededBy, grid, fallback } = error;
    return {
      kind: "missing-grid",
      neededBy,
      grid: grid.names[0],
      url: grid.url ?? undefined,
      fallback: fallbackOf(fallback),
    };
  }
  return { kind: "other", message: error.message };
}

/** Runs `work`. If the input is at fault, it gives undefined and calls `onProblem`. */
async function attempt<T>(work: () => Promise<T>, onProblem?: (error: DatumgridError) => void): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof DatumgridError)) throw error;
    onProblem?.(error);
    return undefined;
  }
}

/** Adds each warning to a list, once. */
const listenersFor = (warnings: string[], { onProgress }: Listeners): Listeners => ({
  onProgress,
  onWarning({ message }) {
    const text = forColumnMenus(message);
    if (!warnings.includes(text)) warnings.push(text);
  },
});

function flagsOf({ roles, angles, heightUnit }: TransformSettings): PointFlags {
  return { ...flagsOfRoles(roles), angles, heightUnit };
}

async function requestOf(
  settings: TransformSettings,
  { applied, others }: OpenGrids,
  points: PointInput | undefined,
): Promise<PlanRequest> {
  const { outputCrs, inverse, heightUnit, operations, epoch, toEpoch, roles } = settings;
  const inputCrs = settings.inputCrs ?? (points && (await crsOfPoints(points)));
  const { input, output } = await resolvePointCrss({ inputCrs, outputCrs });
  return {
    grids: applied.map(named),
    openGrid: async (wanted) => others.map(named).find(({ name }) => isNamedAs(name, wanted)),
    operations: operations?.split(/[\s,]+/),
    auto: settings.auto && Boolean(input?.datum.epsg && output?.datum.epsg),
    ...{ input, output, inverse, heightUnit },
    epoch: Number.isNaN(Number(epoch)) ? epoch : Number(epoch),
    toEpoch: toEpoch === undefined ? undefined : Number(toEpoch),
    pointEpochs: roles?.includes("epoch") ? "given" : undefined,
    findPositions: async () => input && points && attempt(() => samplePositions(points, input, flagsOf(settings))),
    // The page lists the steps, so no warning need name them.
    onChoice() {},
  };
}

function stepsOf(plan: Plan, { input, output }: PlanRequest): Steps {
  const { sourceHeights, targetHeights, accuracy } = plan;
  const isAssumed = sourceHeights && targetHeights && !input?.heights && !output?.heights;
  return {
    descriptions: explainSteps(plan).map(({ description }) => description),
    accuracy,
    assumedHeights: isAssumed ? [nameHeights(sourceHeights), nameHeights(targetHeights)] : undefined,
  };
}

const hasWork = ({ grids, operations, input, output }: PlanRequest) =>
  grids.length > 0 || operations !== undefined || Boolean(input && output);

export async function transform(
  file: GivenFile | undefined,
  grids: OpenGrids,
  settings: TransformSettings,
  listeners: Listeners,
): Promise<{ outcome: TransformOutcome; placed?: PlacedDots }> {
  const outcome: TransformOutcome = { planWarnings: [], pointWarnings: [] };
  const [ofPlan, ofPoints] = [outcome.planWarnings, outcome.pointWarnings].map((list) => listenersFor(list, listeners));
  function onPlanProblem(error: DatumgridError): void {
    outcome.planProblem = planProblemOf(error);
  }
  function onPointsProblem({ message }: DatumgridError): void {
    outcome.pointsProblem = forColumnMenus(message);
  }

  const bytes = file && (await bytesOf(file));
  const points =
    bytes &&
    (await attempt(
      () => openPoints(bytesSource(bytes), createReporter(file.name, ofPoints), settings.sheet),
      onPointsProblem,
    ));
  const request = await attempt(() => requestOf(settings, grids, points), onPlanProblem);
  async function makeJob(wanted: PlanRequest): Promise<PointJob> {
    const plan = await planPipeline({ ...wanted, onWarning: ofPlan.onWarning });
    for (const grid of grids.applied) await warnOfImplausibleGeoid(grid.file, ofPlan);
    outcome.steps = stepsOf(plan, wanted);
    return pipelineJob(plan, wanted, ofPoints);
  }
  const job = request && hasWork(request) ? await attempt(() => makeJob(request), onPlanProblem) : undefined;
  if (!points) return { outcome };

  const { roles, angles, heightUnit } = settings;
  const coordinates = job?.crss?.inputCoordinates ?? request?.input?.coordinates;
  outcome.table = await describeTable(points, { angles, heightUnit }, { roles, job, coordinates });
  if (!job) return { outcome: { ...outcome, pointWarnings: [] } };
  const about = { name: file.name, size: bytes.length, nameColumn: outcome.table?.roles.indexOf("name") ?? -1 };
  const outputAngles = settings.dms && givesDegrees(job) && !points.isJson ? "dms" : undefined;
  const done = await attempt(
    () => resultsOf(points, job, { ...flagsOf(settings), outputAngles }, about),
    onPointsProblem,
  );
  return { outcome: { ...outcome, results: done?.results }, placed: done && { dots: done.dots, coordinates } };
}
