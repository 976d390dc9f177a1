import { describeLength, type HelmertParameters } from "@datumgrid/crs";
import { FEWEST_TO_JUDGE, type Fitted, median, type PointResidual } from "@datumgrid/generators";
import { counted, printable } from "@datumgrid/messages";
import { table } from "./text.js";

export function fittedReport({
  points,
  helmert,
  standardErrors,
  trend,
  noise,
  leaveOneOut,
  suspects,
  residuals,
  fade,
}: Fitted) {
  return { points, helmert, standardErrors, trend, noise, leaveOneOut, suspects, residuals, fade };
}

/** In quotes where it needs them, and with a mark before anything that a spreadsheet would run. */
function csvText(text: string): string {
  const safe = printable(text).replace(/^\s*[=+\-@]/, "'$&");
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function residualsCsv(residuals: readonly PointResidual[]): string {
  const parts = residuals[0].east === undefined ? [] : (["east", "north"] as const);
  const rows = residuals.map((each) => [
    csvText(each.id),
    ...[each.lon, each.lat].map((degrees) => degrees.toFixed(9)),
    ...[each.residual, ...parts.map((part) => each[part] ?? 0), each.leaveOneOut].map((metres) => metres.toFixed(4)),
    each.standardised.toFixed(2),
    each.status,
  ]);
  return [["id", "lon", "lat", "residual", ...parts, "leave_one_out", "standardised", "status"], ...rows]
    .map((row) => `${row}\n`)
    .join("");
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

const distance = (metres: number) => (metres < 2000 ? `${Math.round(metres)} m` : `${Math.round(metres / 1000)} km`);

/** In metres, and as a multiple of the median error. */
const [SMALLEST_OUTLIER, OUTLIER_RATIO] = [0.02, 4];

/** The test for blunders allows much distortion at a point far from the others. So a point that stands out is named anyway. */
function outlierLines({ suspects, residuals, leaveOneOut: { max, id } }: Fitted): string[] {
  const ratio = max / median(residuals.map((point) => point.leaveOneOut));
  return suspects.length === 0 && max > SMALLEST_OUTLIER && ratio > OUTLIER_RATIO
    ? [
        `Check point ${id} and its neighbours: its error is ${Math.round(ratio)} times the median error, which may be a blunder or real distortion`,
      ]
    : [];
}

/** `prj` is the path of the CRS of a site. */
export function fittedLines(fitted: Fitted, prj?: string): string[] {
  const { points, helmert, standardErrors, trend, noise, leaveOneOut, suspects, residuals, fade } = fitted;
  const rows = PARAMETERS.flatMap(([key, unit, decimals]) =>
    helmert && standardErrors && (helmert[key] !== 0 || unit === "m")
      ? [[key, helmert[key].toFixed(decimals).padStart(12), `+- ${standardErrors[key].toFixed(decimals)}`, unit]]
      : [],
  );
  const noSuspects =
    residuals.length < FEWEST_TO_JUDGE ? `not checked, since the check needs ${FEWEST_TO_JUDGE} points` : "none";
  const parameters = [
    `Do not use these parameters without the grid${rows.length > 3 ? " (rotation convention: coordinate frame)" : ""}:`,
    ...table(rows, "  "),
  ];
  return [
    `Accuracy: RMS ${describeLength(leaveOneOut.rms)}, largest ${describeLength(leaveOneOut.max)} at point ${leaveOneOut.id}, with each point left out in turn`,
    `${points < residuals.length ? "Rejected" : "Suspect"} points: ${suspects.map(({ id, error }) => `${id} (${describeLength(error)})`).join(", ") || noSuspects}`,
    ...outlierLines(fitted),
    noise > 0
      ? `Noise of a coordinate: ${describeLength(noise)}, which is smoothed out`
      : "No smoothing: the grid reproduces every point, including any error in that point",
    `Outside the area of the control points, the local correction continues for ${distance(fade.from)}, and falls to zero at ${distance(fade.to)}`,
    "",
    `${counted(points, "control point")}, fitted by ${prj ? "a projection for the site, " : ""}${trend.title} and a thin-plate spline`,
    `Without the spline: RMS ${describeLength(trend.rms)} at the points used in the fit`,
    ...(rows.length > 0 && !prj ? parameters : []),
    "",
    ...(prj ? [`${prj}: the CRS of the site, for --input-crs and for a GIS`] : []),
  ];
}
