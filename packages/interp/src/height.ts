import { type GridSet, HEIGHT_ROLES, type InterpolationMethod, SURFACE_ROLES } from "@datumgrid/formats";
import { type ChannelPicker, channelOf, GridInterpolator } from "./interpolator.js";
import { RESULT, X, Y } from "./methods.js";
import { addHeights } from "./plain-loops.js";
import { EXACT_EDGE, SHIFT_EDGE } from "./prepared-grid.js";
import { type BatchStep, pointByPoint, type Step } from "./steps.js";

/** What to add to a height, in metres: a geoid counts negative. */
const pickHeight: ChannelPicker = ({ bands }) => {
  const band = bands.find(({ role }) => HEIGHT_ROLES.includes(role));
  return band && [channelOf(band, "metre", SURFACE_ROLES.includes(band.role) ? -1 : 1)];
};

export function heightInterpolator(sets: readonly GridSet[], method?: InterpolationMethod): GridInterpolator {
  return new GridInterpolator(sets, pickHeight, {
    method,
    edge: sets[0].kind === "geographic3d" ? SHIFT_EDGE : EXACT_EDGE,
  });
}

/** Changes heights by the value at the point's position. Points without a height pass. */
export function heightStep(sets: readonly GridSet[], method?: InterpolationMethod): Step {
  const interpolator = heightInterpolator(sets, method);
  const { probe } = interpolator;
  const add = (sign: number): BatchStep => {
    const step = interpolator.step(
      (prepared, coords, stride, rest, first, next) => addHeights(prepared, coords, stride, rest, first, next, sign),
      (coords, i) => {
        probe[X] = coords[i];
        probe[Y] = coords[i + 1];
        if (!interpolator.sample()) return false;
        coords[i + 2] += sign * probe[RESULT];
        return true;
      },
    );
    const pass = pointByPoint((coords, i) => !Number.isNaN(coords[i]), interpolator.geographic);
    return (coords, stride) => (stride > 2 ? step : pass)(coords, stride);
  };
  return { forward: add(1), inverse: add(-1) };
}
