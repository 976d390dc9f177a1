// The chain of a pipeline.

import { type Datum, DEGREES } from "@datumgrid/crs";
import { heightSystemsOf, type Model, SURFACE_ROLES, WHOLE_CELLS } from "@datumgrid/formats";
import {
  type AnyLeg,
  carriesHeights,
  heightRole,
  isRaising,
  type Level,
  type PlanRequest,
  planPipeline,
  type Site,
  type Stage,
  stepOfStage,
  stepsOfStages,
  type TransformerOptions,
} from "@datumgrid/interp";
import { DatumgridError, option } from "@datumgrid/messages";
import type { Chain, ChainPart } from "./chain.js";

/** What the heights are above, before and after a leg that changes that. */
function levelsOf(stage: Extract<Stage, { action: "apply" }>): Level[] {
  const { leg, keepsHeights } = stage;
  if (isRaising(leg)) return [leg.from, leg.to];
  const { set } = leg.layers[0];
  if (keepsHeights || !carriesHeights(set)) return [];
  const [source, target] = heightSystemsOf(set);
  const geoid = SURFACE_ROLES.includes(heightRole(set));
  const levels = [{ crs: source }, { crs: target ?? (geoid && !source ? {} : undefined) }];
  return leg.inverse ? levels.reverse() : levels;
}

/** `sets` are the request's grids, with their values. */
export async function plannedChain(
  request: PlanRequest,
  sets: readonly Model[],
  options: TransformerOptions,
): Promise<Chain> {
  const asked = await planPipeline({ ...request, onWarning: undefined });
  const { stages, heights } = await planPipeline({ ...request, bare: true });
  const applying = stages.filter((stage) => stage.action === "apply");
  if (applying.length === 0)
    throw new DatumgridError(
      "invalid-option",
      `a change of projection alone makes no grid; add one with ${option("grids")}`,
    );
  // What a geoid gives in a cell with a blank corner is a guess, and must not become data.
  const strict = sets.map((set) => ({ ...set, metadata: { ...set.metadata, ...WHOLE_CELLS } }));
  const stepsByStage = await Promise.all(stages.map((stage) => stepsOfStages([stage], strict, options)));
  const steps = stepsByStage.flat();

  async function partsOf(leg: AnyLeg, place: number): Promise<ChainPart[]> {
    const { takes = DEGREES } = leg.layers[0] as Site;
    const projection = takes.projection && (await stepOfStage({ action: "project", coordinates: takes, name: "" }));
    // Going backward, a shift's nodes are where the points end.
    const before = stepsByStage
      .slice(0, leg.inverse ? place + 1 : place)
      .flat()
      .reverse();
    return leg.layers.map(({ name, index }) => ({
      name,
      model: sets[index],
      inverse: leg.inverse,
      toDegrees: (coords) => projection?.inverse(coords, 3),
      toStart(coords) {
        for (const { inverse } of before) inverse(coords, 3);
      },
    }));
  }

  const shifting = applying.flatMap(({ leg }) => (isRaising(leg) ? [] : leg));
  const nodes = applying.map(({ leg }) => leg.layers[0].nodes).find(Boolean);
  const named = (datum: Datum | undefined) => (datum && Object.values(datum).some(Boolean) ? datum : undefined);
  const from = named(request.input?.datum ?? shifting[0]?.from ?? request.output?.datum ?? nodes);
  const to = shifting.length > 0 ? named(request.output?.datum ?? shifting.at(-1)?.to) : from;
  const levels = applying.flatMap(levelsOf);
  // The points' own systems may name what the files do not.
  const levelAt = (own: Level = {}, given?: Level): Level => (own.crs && !own.crs.epsg && given?.crs ? given : own);
  const { input, output } = asked.heightUnits;
  return {
    move: (point) => steps.every(({ forward }) => forward(point, 3) === 0),
    source: {
      datum: from,
      level: levelAt(levels[0], request.input?.heights),
      coordinates: asked.input,
      heightUnit: input,
    },
    target: {
      datum: to,
      level: levelAt(levels.at(-1), request.output?.heights),
      coordinates: asked.output,
      heightUnit: output,
    },
    legs: await Promise.all(applying.map((stage) => partsOf(stage.leg, stages.indexOf(stage)))),
    shifts: shifting.length > 0,
    raises:
      heights !== "unused" &&
      applying.some(
        ({ leg, keepsHeights }) => isRaising(leg) || (!keepsHeights && leg.layers[0].set.kind !== "horizontal"),
      ),
    remark: request.fromEpoch === undefined ? undefined : `from epoch ${request.fromEpoch} to ${request.toEpoch}`,
  };
}
