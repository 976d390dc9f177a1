import { type Coordinates, type Datum, Kinship, kinshipOf, lineageOf, type PointSystem } from "@datumgrid/crs";
import { DatumgridError, warnEachOnce } from "@datumgrid/messages";
import { type Shifting, warnOfLink } from "./order.js";
import { type NamedGrid, type Plan, type PlanRequest, planPipeline, unknownProjection } from "./plan.js";
import { siteOf } from "./sites.js";

/** The plan that brings points to where a grid is looked up, by way of any shifts. As for a geoid, a near realisation will do. */
export async function planLookUp(
  { set, name }: NamedGrid,
  request: Pick<PlanRequest, "grids" | "onWarning"> & { input: PointSystem },
): Promise<Plan> {
  const site = await siteOf(set, request.grids.length, name, false);
  if (!site.takes) throw unknownProjection(site);
  const raiser = request.grids.find((grid) => grid.set.kind === "vertical");
  if (raiser)
    throw new DatumgridError("invalid-option", `${raiser.name} does not move points, and so is not used; leave it out`);
  const input = { ...request.input, heights: undefined, heightUnit: undefined };
  const nodes = site.nodes ?? {};
  const toNodes = (datum: Datum) =>
    planPipeline({ ...request, input, output: { crs: nodes, datum, coordinates: site.takes as Coordinates } });
  const near = (datum: Datum | undefined) => kinshipOf(datum, nodes) <= Kinship.Modern;
  if (request.grids.length > 0) {
    const { stages } = await planPipeline({ ...request, input, onWarning: undefined });
    const end = stages.flatMap((stage) => (stage.action === "apply" ? (stage.leg as Shifting).to : [])).at(-1);
    return toNodes(end && kinshipOf(end, nodes) === Kinship.Near ? end : nodes);
  }
  if (!near(input.datum)) return toNodes(!nodes.epsg && lineageOf(input.datum)?.standIn ? input.datum : nodes);
  if (kinshipOf(input.datum, nodes) > Kinship.Near) warnOfLink(input.datum, nodes, { warn: warnEachOnce(request) });
  return toNodes(input.datum);
}
