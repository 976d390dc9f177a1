import type { FileFinding } from "@datumgrid/formats";
import { type ErrorCode, option, printable, task } from "@datumgrid/messages";

export type Severity = "error" | "warning" | "info";

const ASK = "check the file with the publisher";

/** Each finding's usual severity, and its remedy. */
function rules() {
  const rewrite = `rewrite the file with ${task("convert")}, which repairs this`;
  const forProj = `convert the file to GeoTIFF with ${task("convert")}, and give PROJ the new file`;
  return {
    "duplicate-name": ["error", rewrite],
    "missing-parent": ["error", `${ASK}; converting the file keeps the grid as it is read`],
    "child-before-parent": ["warning", rewrite],
    "outside-parent": [
      "error",
      `the part outside the parent is never used: ${ASK}, or extract the sub-grid with ${option("subgrids")}`,
    ],
    "bounds-mismatch": ["error", `programs will place the nodes differently: ${ASK}`],
    "missing-end": ["info", rewrite],
    misaligned: [
      "warning",
      `the surface cannot be continuous there; regenerate the file, or merge the grids with ${option("resample")}`,
    ],
    "coarse-child": ["warning", `the sub-grid replaces finer data: ${ASK}`],
    overlap: ["error", `the first grid is used, but not by every program: ${ASK}`],
    gap: ["warning", `points there are not covered: ${ASK}`],
    "hidden-grid": [
      "warning",
      `the later grid is never used; make it a sub-grid, or extract it with ${option("subgrids")}`,
    ],
    "no-cells": ["error", "nothing can be interpolated in this grid; get a complete copy from the publisher"],
    "missing-crs": [
      "warning",
      `record the CRSs by converting to GeoTIFF with ${option("sourceCrs")} and ${option("targetCrs")}`,
    ],
    "unknown-kind": ["warning", `say what the values are with ${option("kind")} and ${option("unit")}`],
    "blank-nodes": ["info", `${task("coverage")} shows where there is data`],
    "undeclared-no-data": ["error", `convert the file with ${option("noData")} and that value`],
    implausible: [
      "warning",
      `if the file does not state its unit, give the unit with ${option("unit")}; otherwise ${ASK}`,
    ],
    "implausible-size": [
      "warning",
      `if the file does not state its unit, give the unit with ${option("unit")}; otherwise ${ASK}`,
    ],
    "zero-fill": [
      "warning",
      `points there are left unchanged; ${task("coverage")} with ${option("zeroEmpty")} outlines the real data`,
    ],
    spike: ["warning", `look at the grid with ${task("view")}, and ${ASK}`],
    jump: [
      "warning",
      `look at the grid with ${task("view")}; the jump may be the intended edge of the model, but if a no-data value causes it, convert the file with ${option("noData")}`,
    ],
    seam: [
      "warning",
      `points on either side move apart by that distance; regenerate the file, or merge the grids with ${option("resample")}`,
    ],
    "too-steep": ["error", `check the unit, or ${ASK}`],
    "flipped-triangle": ["error", `the inverse is ambiguous there: ${ASK}`],
    "repeated-triangle": ["warning", "the second triangle is never used; remove it"],
    "repeated-vertex": ["warning", `the result may jump there: ${ASK}`],
    sliver: [
      "warning",
      `the result changes abruptly across this triangle, and is only as accurate as its vertices: ${ASK}`,
    ],
    "check-point": ["error", `the grid and its own check point disagree: ${ASK}`],
    "check-points-run": ["info", "these check points come from the file itself"],
    "proj-format": ["info", forProj],
    "proj-rejects": ["warning", forProj],
    "proj-misreads": ["warning", forProj],
  } as const satisfies Record<string, readonly [Severity, string]> & Record<FileFinding["code"], unknown>;
}

type RuleCode = keyof ReturnType<typeof rules>;

/** A file that cannot be read at all gets one finding, with the code of that error. */
export type FindingCode = RuleCode | ErrorCode;

export interface Finding {
  code: FindingCode;
  severity: Severity;
  /** The place and the cause, in one line. */
  message: string;
  remedy: string;
  /** The name of the grid, where the finding is about one of them. */
  grid?: string;
  /** The worst or first position, in the grid's degrees or metres. */
  at?: [x: number, y: number];
}

/** A finding as a check gives it. Among those with one code, the larger `size` comes first. */
export interface Observation extends Partial<Omit<Finding, "code" | "message">> {
  code: RuleCode;
  message: string;
  size?: number;
}

/** More of one kind would bury the others. */
const MOST_OF_A_KIND = 5;
const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

/** The gravest first, and only the worst few of each code. */
export function findingsOf(observations: readonly Observation[]): Finding[] {
  const known = rules();
  const rank = ({ code, severity = known[code][0] }: Observation) => SEVERITIES.indexOf(severity);
  const sorted = observations.toSorted((a, b) => rank(a) - rank(b) || (b.size ?? 0) - (a.size ?? 0));
  return Object.keys(known)
    .flatMap((code) => {
      const same = sorted.filter((each) => each.code === code);
      const more = same.length > MOST_OF_A_KIND ? ` (and ${same.length - MOST_OF_A_KIND} more like it)` : "";
      return same
        .slice(0, MOST_OF_A_KIND)
        .map((each, i) => ({ ...each, message: each.message + (i === MOST_OF_A_KIND - 1 ? more : "") }));
    })
    .sort((a, b) => rank(a) - rank(b))
    .map(({ code, severity = known[code][0], message, remedy = known[code][1], grid, at }) => ({
      code,
      severity,
      message: printable(message),
      remedy,
      ...(grid !== undefined && { grid }),
      ...(at && { at }),
    }));
}
