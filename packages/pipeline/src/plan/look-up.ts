import { type Datum, DatumMatch, ensembleInfoOf, loadEpsg, matchDatums, type PointCrs } from "@datumgrid/crs";
import { DatumgridError, warnEachOnce } from "@datumgrid/messages";
import { interpolationDatumError } from "../graph/datums.js";
import type { NamedGrid } from "../graph/model.js";
import { requireCoordinates } from "../operations/grid-crs.js";
import { warnOfNull } from "./assumptions.js";
import type { Plan, PlanRequest } from "./model.js";
import { planPipeline } from "./plan.js";

/** The plan that brings points to where a grid is looked up, by way of any shifts. As for a geoid, a near realisation will do. */
export async function planLookUp(grid: NamedGrid, request: PlanRequest & { input: PointCrs }): Promise<Plan> {
  const { takes: coordinates, nodeDatum: nodes = {} } = await requireCoordinates(grid);
  const vertical = request.grids.find(({ set }) => set.kind === "vertical");
  if (vertical)
    throw new DatumgridError(
      "invalid-option",
      `${vertical.name} does not move points, and so is not used; remove this grid`,
    );
  const input = { ...request.input, heights: undefined, heightUnit: undefined };
  const toNodes = (datum: Datum) => planPipeline({ ...request, input, output: { crs: nodes, datum, coordinates } });
  if (request.auto) return toNodes(matchDatums(input.datum, nodes) <= DatumMatch.SameEnsemble ? input.datum : nodes);
  if (request.grids.length > 0 || request.operations?.length) {
    const { steps } = await planPipeline({ ...request, input, onWarning: undefined });
    const end = steps.findLast((step) => step.action === "apply")?.to.datum;
    return toNodes(end && matchDatums(end, nodes) <= DatumMatch.SameEnsemble ? end : nodes);
  }
  if (matchDatums(input.datum, nodes) > DatumMatch.BothNearWgs84)
    return toNodes(!nodes.epsg && ensembleInfoOf(input.datum)?.wgs84Accuracy ? input.datum : nodes);
  warnOfNull(input.datum, nodes, interpolationDatumError(input.datum, nodes, await loadEpsg()), warnEachOnce(request));
  return toNodes(input.datum);
}
