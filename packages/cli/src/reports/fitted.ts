import { describeLength, type HelmertParameters } from "@datumgrid/crs";
import type { Fitted } from "@datumgrid/generators";
import { counted } from "@datumgrid/messages";
import { table } from "./text.js";

export function fittedReport({ points, helmert, standardErrors, trend, leaveOneOut, suspects, fade }: Fitted) {
  return { points, helmert, standardErrors, trend, leaveOneOut, suspects, fade };
}

const PARAMETERS: readonly [key: keyof HelmertParameters, unit: string, decimals: number][] = [
  ["tx", "m", 4],
  ["ty", "m", 4],
  ["tz", "m", 4],
  ["rx", "arc-seconds", 5],
  ["ry", "arc-seconds", 5],
  ["rz", "arc-seconds", 5],
  ["scale", "ppm", 5],
];

const far = (metres: number) => (metres < 2000 ? `${Math.round(metres)} m` : `${Math.round(metres / 1000)} km`);

export function fittedLines({ points, helmert, standardErrors, trend, leaveOneOut, suspects, fade }: Fitted): string[] {
  const rows = PARAMETERS.flatMap(([key, unit, decimals]) =>
    helmert && standardErrors && (helmert[key] !== 0 || unit === "m")
      ? [[key, helmert[key].toFixed(decimals).padStart(12), `+- ${standardErrors[key].toFixed(decimals)}`, unit]]
      : [],
  );
  return [
    `${counted(points, "control point")}, fitted by ${trend.title}${rows.length > 3 ? " (coordinate frame)" : ""} and a thin-plate spline`,
    ...table(rows, "  "),
    `Without the spline: RMS ${describeLength(trend.rms)}`,
    `Each point left out in turn: RMS ${describeLength(leaveOneOut.rms)}, largest ${describeLength(leaveOneOut.max)} at point ${leaveOneOut.id}`,
    `Suspect points: ${suspects.map(({ id, error }) => `${id} (${describeLength(error)})`).join(", ") || "none"}`,
    `Beyond the points' hull the spline is extrapolated for ${far(fade.from)}, and has faded out at ${far(fade.to)}`,
    "",
  ];
}
