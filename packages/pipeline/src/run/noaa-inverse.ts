// NOAA and PROJ apply NADCON5 in reverse by subtracting the shift at the point itself, which is not the true inverse.
import { describeLength, metresPerDegree } from "@datumgrid/crs";
import { describePosition } from "@datumgrid/formats";
import { type BatchStep, type Step, wrapLongitude } from "@datumgrid/interp";
import { type Listeners, option, type Warning } from "@datumgrid/messages";

/** In degrees: about a centimetre. */
const NOTICEABLE = 1e-7;

const subtracting =
  (forward: BatchStep): BatchStep =>
  (coords, stride) => {
    const before = coords.slice();
    const uncovered = forward(coords, stride);
    for (let i = 0; i < coords.length; i += stride) {
      const east = coords[i] - before[i];
      coords[i] -= 2 * (east - 360 * Math.round(east / 360));
      wrapLongitude(coords, i);
      coords[i + 1] = 2 * before[i + 1] - coords[i + 1];
    }
    return uncovered;
  };

/** The same step, whose inverse warns at the first point where NOAA's differs. */
function comparing({ forward, inverse }: Step, onWarning: (warning: Warning) => void): Step {
  const subtract = subtracting(forward);
  let warned = false;
  const compared: BatchStep = (coords, stride) => {
    if (warned) return inverse(coords, stride);
    const other = coords.slice();
    subtract(other, stride);
    const uncovered = inverse(coords, stride);
    for (let i = 0; i < coords.length && !warned; i += stride) {
      const turned = other[i] - coords[i];
      const [east, north] = [turned - 360 * Math.round(turned / 360), other[i + 1] - coords[i + 1]];
      if (!(Math.hypot(east, north) > NOTICEABLE)) continue;
      warned = true;
      const [alongX, alongY] = metresPerDegree(coords[i + 1]);
      const apart = describeLength(Math.hypot(east * alongX, north * alongY));
      onWarning({
        code: "assumed",
        message: `at ${describePosition([coords[i], coords[i + 1]])}, the exact inverse is ${apart} from the result of NOAA and PROJ, which subtract the shift only once; to get their result, add ${option("noaaInverse")}`,
      });
    }
    return uncovered;
  };
  return { forward, inverse: compared };
}

const unchanged: BatchStep = (coords, stride) => coords.filter((x, i) => i % stride === 0 && Number.isNaN(x)).length;

/** The steps for a biquadratic shift, going forward. */
export function noaaSteps(steps: readonly Step[], noaaInverse: boolean | undefined, { onWarning }: Listeners): Step[] {
  const [shift, ...heights] = steps.toReversed();
  // By NOAA's rule the height is read before the point moves, in both directions.
  return noaaInverse
    ? [
        ...heights.map(({ forward }) => ({ forward, inverse: unchanged })),
        { forward: shift.forward, inverse: subtracting(shift.forward) },
        ...heights.map(({ inverse }) => ({ forward: unchanged, inverse })),
      ]
    : [...heights, onWarning ? comparing(shift, onWarning) : shift];
}
