import type { FileFinding } from "@datumgrid/formats";
import { type ErrorCode, option, printable, task } from "@datumgrid/messages";

export type Severity = "error" | "warning" | "info";

const ASK = "check it with the publisher";

/** Each finding's usual severity, and its remedy. */
function rules() {
  const rewrite = `rewrite the file with ${task("convert")}, which repairs this`;
  const forProj = `convert it to GeoTIFF with ${task("convert")}, and give PROJ that`;
  return {
    "duplicate-name": ["error", rewrite],
    "missing-parent": ["error", `${ASK}; converting the file keeps the grid as it is read`],
    "child-before-parent": ["warning", rewrite],
    "outside-parent": [
      "error",
      `what lies outside is never used: ${ASK}, or make it a grid of its own with ${option("subgrids")}`,
    ],
    "bounds-mismatch": ["error", `programs will place the nodes differently: ${ASK}`],
    "missing-end": ["info", rewrite],
    misaligned: [
      "warning",
      `the surface cannot be continuous there; regenerate it, or merge the grids with ${option("resample")}`,
    ],
    "coarse-child": ["warning", `it replaces finer data: ${ASK}`],
    overlap: ["error", `the first is used, but not by every program: ${ASK}`],
    gap: ["warning", `points there are not covered: ${ASK}`],
    "hidden-grid": ["warning", `it is never used; make it a child, or take it out with ${option("subgrids")}`],
    "no-cells": ["error", "nothing can be interpolated in it; get a whole copy from the publisher"],
    "missing-crs": [
      "warning",
      `record it by converting to GeoTIFF with ${option("sourceCrs")} and ${option("targetCrs")}`,
    ],
    "unknown-kind": ["warning", `say what they are with ${option("kind")} and ${option("unit")}`],
    "blank-nodes": ["info", `${task("coverage")} shows where there is data`],
    "undeclared-no-data": ["error", `convert the file with ${option("noData")} and that value`],
    implausible: ["warning", `if the file leaves its unit open, give it with ${option("unit")}; otherwise ${ASK}`],
    "implausible-size": [
      "warning",
      `if the file leaves its unit open, give it with ${option("unit")}; otherwise ${ASK}`,
    ],
    "zero-fill": [
      "warning",
      `points there pass unchanged; ${task("coverage")} with ${option("zeroEmpty")} outlines the real data`,
    ],
    spike: ["warning", `look at it with ${task("view")}, and ${ASK}`],
    jump: [
      "warning",
      `look at it with ${task("view")}; a publisher may end a model so, but if it is a no-data value, convert with ${option("noData")}`,
    ],
    seam: [
      "warning",
      `points on either side move apart by that much; regenerate it, or merge the grids with ${option("resample")}`,
    ],
    "too-steep": ["error", `check the unit, or ${ASK}`],
    "flipped-triangle": ["error", `the way back is ambiguous there: ${ASK}`],
    "repeated-triangle": ["warning", "the second is never used; remove it"],
    "repeated-vertex": ["warning", `the result may jump there: ${ASK}`],
    sliver: ["warning", `the result changes abruptly across it, and is only as good as its corners: ${ASK}`],
    "check-point": ["error", `the grid and its own test disagree: ${ASK}`],
    "check-points-run": ["info", "the file gives them itself"],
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
