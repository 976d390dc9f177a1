import { type Datum, Kinship, kinshipOf, lineageOf, loadEpsg, type PointSystem } from "@datumgrid/crs";
import { DatumgridError, warnEachOnce } from "@datumgrid/messages";
import { forLookUp } from "../graph/datums.js";
import type { NamedGrid } from "../graph/model.js";
import { requireCoordinates } from "../operations/grid-crs.js";
import { warnOfNull } from "./assumptions.js";
import type { Plan, PlanRequest } from "./model.js";
import { planPipeline } from "./plan.js";

/** The plan that brings points to where a grid is looked up, by way of any shifts. As for a geoid, a near realisation will do. */
export async function planLookUp(grid: NamedGrid, request: PlanRequest & { input: PointSystem }): Promise<Plan> {
  const { takes: coordinates, nodes = {} } = await requireCoordinates(grid);
  const vertical = request.grids.find(({ set }) => set.kind === "vertical");
  if (vertical)
    throw new DatumgridError(
      "invalid-option",
      `${vertical.name} does not move points, and so is not used; leave it out`,
    );
  const input = { ...request.input, heights: undefined, heightUnit: undefined };
  const toNodes = (datum: Datum) => planPipeline({ ...request, input, output: { crs: nodes, datum, coordinates } });
  if (request.auto) return toNodes(kinshipOf(input.datum, nodes) <= Kinship.Near ? input.datum : nodes);
  if (request.grids.length > 0 || request.operations?.length) {
    const { steps } = await planPipeline({ ...request, input, onWarning: undefined });
    const end = steps.findLast((step) => step.action === "apply")?.to.datum;
    return toNodes(end && kinshipOf(end, nodes) <= Kinship.Near ? end : nodes);
  }
  if (kinshipOf(input.datum, nodes) > Kinship.Modern)
    return toNodes(!nodes.epsg && lineageOf(input.datum)?.standIn ? input.datum : nodes);
  warnOfNull(input.datum, nodes, forLookUp(input.datum, nodes, await loadEpsg()), warnEachOnce(request));
  return toNodes(input.datum);
}
