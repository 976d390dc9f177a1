// PROJ's steps for the operations without a grid.

import { ellipsoidParameters, inGeocentric, type ProjParameters } from "@datumgrid/crs";
import type { Formula } from "@datumgrid/pipeline";

const ARC_SECONDS = 3600;

function helmertSteps({ helmert, source, target }: Extract<Formula, { method: "helmert" }>): ProjParameters[] {
  const { tx: x, ty: y, tz: z, rx, ry, rz, scale: s, convention, linear, pivot, rates } = helmert;
  const rotation = {
    rx,
    ry,
    rz,
    s,
    convention: convention.replace("-", "_"),
    exact: linear ? undefined : (true as const),
  };
  const step = {
    proj: pivot ? "molobadekas" : "helmert",
    ...{ x, y, z },
    ...((pivot || rates || rx || ry || rz || s) && rotation),
    ...(rates && {
      dx: rates.tx,
      dy: rates.ty,
      dz: rates.tz,
      drx: rates.rx,
      dry: rates.ry,
      drz: rates.rz,
      ds: rates.scale,
      t_epoch: rates.epoch,
    }),
    ...(pivot && { px: pivot[0], py: pivot[1], pz: pivot[2] }),
  };
  return inGeocentric(ellipsoidParameters(source), step, ellipsoidParameters(target));
}

/** Going forward. `inverse` says that they will be reversed, which may need a note. */
export function formulaSteps(formula: Formula, inverse: boolean, notes: string[]): ProjParameters[] {
  if (formula.method === "helmert") {
    if (inverse && !formula.helmert.rates)
      notes.push("PROJ's inverse of a Helmert transformation is inexact, by up to a few millimetres.");
    return helmertSteps(formula);
  }
  const [a, b, c, d, e, f] = formula.values;
  if (formula.method === "slope") {
    notes.push("A vertical offset with a slope needs PROJ 9.1.1 or later.");
    return [
      {
        proj: "vertoffset",
        lon_0: a,
        lat_0: b,
        dh: c,
        slope_lon: d,
        slope_lat: e,
        ...ellipsoidParameters(formula.ellipsoid),
      },
    ];
  }
  return formula.method === "affine"
    ? [{ proj: "affine", xoff: a, s11: b, s12: c, yoff: d, s21: e, s22: f }]
    : [{ proj: "geogoffset", dlon: a * ARC_SECONDS, dlat: b * ARC_SECONDS, dh: c }];
}
