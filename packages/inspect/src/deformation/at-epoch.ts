// A deformation model as the grid of its displacements at one epoch, for what draws grids.

import { componentsOf, extentOf, type GridSet, shiftRoles } from "@datumgrid/formats";
import { bandsAtNodes, deformationSteps, samplerOfStep } from "@datumgrid/interp";
import { createReporter, option } from "@datumgrid/messages";
import { describeEpoch } from "@datumgrid/pipeline";

/** About as many as a plot has pixels for. */
const NODES_A_SIDE = 900;

export function displacementsAt(model: GridSet, epoch: number | undefined, name?: string): GridSet {
  const { axes, sourceCrs, targetCrs, metadata } = model;
  const step = epoch === undefined ? undefined : deformationSteps(model)(epoch);
  if (!step) {
    const years = model.deformation?.years?.map(describeEpoch).join(" to ");
    throw createReporter(name).error(
      "ambiguous",
      `a deformation model is drawn for one epoch; give ${option("epoch")}${years ? ` from ${years}` : ""}`,
    );
  }
  const hasHeights = componentsOf(model).some(({ set }) =>
    set.grids[0]?.bands.some(({ role }) => role === "displacement_up"),
  );
  const headers = [
    ...shiftRoles(axes).map((role) => ({ role, unit: axes === "geographic" ? "arc-second" : "metre" })),
    ...(hasHeights ? [{ role: "ellipsoidal_height_offset", unit: "metre" }] : []),
  ];
  const sampler = samplerOfStep(axes, headers, step);
  const { west, south, east, north } = extentOf(model);
  const [cols, rows] = [NODES_A_SIDE, NODES_A_SIDE];
  const geometry = { west, south, dx: (east - west) / (cols - 1), dy: (north - south) / (rows - 1), cols, rows };
  const bands = bandsAtNodes(sampler, geometry);
  const grids = [{ name: "displacements", ...geometry, bands, children: [] }];
  return { kind: hasHeights ? "geographic3d" : "horizontal", axes, sourceCrs, targetCrs, metadata, grids };
}
