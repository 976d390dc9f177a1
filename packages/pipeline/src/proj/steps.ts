// From the text of a PROJ pipeline to its steps, each with its files open and its units known.

import { isLonLat, loadOperations, PROJECTIONS, type PublishedGrid, Unusable } from "@datumgrid/crs";
import { isTriangulation, type ModelHeader } from "@datumgrid/formats";
import { DatumgridError, option, quote } from "@datumgrid/messages";
import type { NamedGrid } from "../graph/model.js";
import { MissingGrid, type OpenGrid } from "../operations/epsg-grids.js";
import { CONVERSIONS, projection } from "./conversions.js";
import { FORMULAS } from "./formulas.js";
import { GRID_STEPS } from "./grids.js";
import type { PlacedStep, ProjStep, Units } from "./model.js";
import { parsePipeline, type StepParameters } from "./parse.js";

/** Its units and its stack are those of the direction in which it is taken. */
export interface OpenStep extends Omit<PlacedStep, "units" | "grids"> {
  units?: [takes: Units, gives: Units];
  grids: NamedGrid[];
}

export const pipelineError = (cause: string, remedy = "correct the pipeline") =>
  new DatumgridError("invalid-option", `${option("pipeline")}${cause}; ${remedy}`);

/** Turns any fault in the text into an error. `place` says where the fault is. */
function reading<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    const isUnsupported = /ignored|not supported|without a warning/.test(error.message);
    throw pipelineError(
      `${place} ${error.message}`,
      isUnsupported ? "correct the pipeline, or use PROJ's cct" : undefined,
    );
  }
}

function stepsOfMethod(method: string, given: StepParameters): ProjStep[] {
  const single = { ...FORMULAS, ...GRID_STEPS };
  if (Object.hasOwn(single, method)) return [single[method](given)];
  if (Object.hasOwn(CONVERSIONS, method)) return CONVERSIONS[method](given);
  const isProjection =
    Object.hasOwn(PROJECTIONS, method) || /^(?:utm|etmerc|webmerc)$/.test(method) || isLonLat({ proj: method });
  if (isProjection) return projection(method, given);
  throw new Unusable("is not supported");
}

const reversedStep = (step: PlacedStep): PlacedStep => ({
  ...step,
  inverse: !step.inverse,
  omitted: step.omitted && (step.omitted === "forward" ? "inverse" : "forward"),
});

function readSteps(text: string, inverse: boolean): PlacedStep[] {
  const { steps, isInverted, unread } = reading("", () => parsePipeline(text));
  const placed = steps.flatMap((given, i) => {
    const method = reading(`: step ${i + 1}`, () => given.text("proj"));
    const title = `step ${i + 1} (${method})`;
    return reading(`: ${title}`, () => {
      const [isBackward, ...omissions] = ["inv", "omit_fwd", "omit_inv"].map((key) => given.flag(key));
      const parts = stepsOfMethod(method, given);
      given.refuseUnread();
      const omitted = (["forward", "inverse"] as const).find((_, k) => omissions[k]);
      return omissions.every(Boolean)
        ? []
        : (isBackward ? parts.reverse() : parts).map((part) => ({ ...part, title, inverse: isBackward, omitted }));
    });
  });
  const [stray] = unread;
  if (stray !== undefined)
    throw pipelineError(` has +${stray} before its first step, and no step uses it`, "remove that parameter");
  return isInverted === inverse ? placed : placed.map(reversedStep).reverse();
}

/** A name that EPSG does not know may still be that of a file on PROJ's server. */
async function publishedAs(name: string): Promise<PublishedGrid> {
  const entries = await loadOperations();
  const known = entries
    .flatMap(({ grid, firstStep }) => [grid, firstStep?.grid])
    .find((grid) => grid?.names.includes(name));
  if (known) return { ...known, names: [name, ...known.names.filter((each) => each !== name)] };
  return {
    names: [name],
    url: /^[a-z]{2,3}_[\w.-]+\.(?:tif|json)$/.test(name) ? `https://cdn.proj.org/${name}` : null,
  };
}

function checkGrid({ title, grids, units }: PlacedStep, { name, set }: NamedGrid): void {
  const kinds = grids?.kinds ?? [];
  const isFit = isTriangulation(set)
    ? kinds.length === 0
    : kinds.includes(set.kind) && (set.axes === "geographic" || typeof units === "function");
  const what = isTriangulation(set)
    ? "triangulation"
    : `${set.axes === "projected" ? "projected " : ""}${set.kind} grid`;
  if (!isFit) throw pipelineError(`: ${title} cannot use ${quote(name)}, which is a ${what}`, "name another file");
}

/** A step that may change positions and heights does so only as far as its file has values for them. */
function changesBy(step: PlacedStep, set: ModelHeader | undefined): Pick<ProjStep, "changesPositions" | "heights"> {
  if (set?.kind === "vertical") return { changesPositions: false, heights: "required" };
  return { changesPositions: step.changesPositions, heights: set?.kind === "horizontal" ? undefined : step.heights };
}

/** With `inverse`, they are the steps in reverse. */
export async function openSteps(text: string, inverse: boolean, openGrid: OpenGrid | undefined): Promise<OpenStep[]> {
  const opened = new Map<string, NamedGrid>();
  const steps: OpenStep[] = [];
  for (const step of readSteps(text, inverse)) {
    const grids: NamedGrid[] = [];
    for (const name of step.grids?.names ?? []) {
      const published = await publishedAs(name);
      const grid = opened.get(name) ?? (await openGrid?.(published, true));
      if (!grid) throw new MissingGrid(`${option("pipeline")}: ${step.title}`, published);
      checkGrid(step, grid);
      opened.set(name, grid);
      grids.push(grid);
    }
    const ofGrid = typeof step.units === "function" ? step.units(grids[0].set) : undefined;
    const [takes, gives] = typeof step.units === "object" ? step.units : [ofGrid, ofGrid];
    steps.push({
      ...step,
      ...changesBy(step, grids[0]?.set),
      grids,
      units: takes && gives && (step.inverse ? [gives, takes] : [takes, gives]),
      stack: step.stack && { ...step.stack, pushes: step.stack.pushes !== step.inverse },
    });
  }
  return steps;
}
