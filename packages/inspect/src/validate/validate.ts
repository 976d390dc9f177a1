import {
  allGrids,
  componentsOf,
  type FileFinding,
  type GridInput,
  type GridSet,
  isTriangulation,
  loadModel,
  type Model,
  type OpenGridSet,
  type OpenModel,
  openModel,
  type ReadOptions,
} from "@datumgrid/formats";
import { asMessage, DatumgridError, type Listeners, quote, task } from "@datumgrid/messages";
import { checkGeoid } from "../geoid/plausibility.js";
import { checkTriangles } from "../triangles/validate.js";
import { checkOwnPoints } from "./check-points.js";
import { checkSeams, checkSlopes } from "./continuity.js";
import { type Finding, findingsOf, type Observation } from "./findings.js";
import { checkAgainstHelmert } from "./helmert-check.js";
import { checkPlaceholders } from "./placeholders.js";
import { checkSmoothness } from "./smoothness.js";
import { checkForProj, checkStructure } from "./structure.js";

/** Faults that are milder when a reader notes them, since it has dealt with them as PROJ does. */
const milderWhenRead = (): Partial<Record<FileFinding["code"], Partial<Observation>>> => ({
  "undeclared-no-data": {
    severity: "warning",
    remedy: `rewrite the file with ${task("convert")}, which declares the no-data value`,
  },
  "outside-parent": {
    severity: "warning",
    remedy: "the sub-grid is nested by its extent instead; check the file with the publisher",
  },
});

/** Each component is checked as a grid. Faults and steep slopes are what a model is for, so those are not sought. */
function checkComponents(model: GridSet): Observation[] {
  return componentsOf(model).flatMap(({ name, set }) => {
    const found: Observation[] = [];
    checkPlaceholders(set, found);
    return [...found, ...checkStructure(set)]
      .filter(({ code }) => !["unknown-kind", "missing-crs", "zero-fill", "misaligned"].includes(code))
      .map((each) => ({ ...each, message: `component ${quote(name)}: ${each.message}` }));
  });
}

/** The findings for a set that has been read, with what its reader noted. */
export async function inspectSet(
  set: Model,
  { fileFindings = [], checkPoints = [] }: Partial<Pick<OpenGridSet, "fileFindings" | "checkPoints">> = {},
): Promise<Finding[]> {
  if (isTriangulation(set)) return findingsOf(checkTriangles(set));
  if (set.deformation) return findingsOf([...checkComponents(set), ...checkOwnPoints(set, checkPoints)]);
  const isUnreadByProj = fileFindings.some(({ code }) => code === "proj-format");
  const found: Observation[] = fileFindings
    .filter(({ code }) => !(isUnreadByProj && (code === "proj-rejects" || code === "proj-misreads")))
    .map((quirk) => ({ ...quirk, ...milderWhenRead()[quirk.code] }));
  const data = checkPlaceholders(set, found);
  const grids = allGrids(data.grids);
  return findingsOf([
    ...found,
    ...(isUnreadByProj ? [] : checkForProj(set)),
    ...checkStructure(set),
    ...grids.flatMap((grid) => [...checkSmoothness(grid), ...checkSlopes(grid, set)]),
    ...checkSeams(data),
    ...(await checkGeoid(data)),
    ...(await checkAgainstHelmert(data)),
    ...checkOwnPoints(set, checkPoints),
  ]);
}

export async function inspectFile(open: OpenModel, options: Listeners): Promise<Finding[]> {
  return inspectSet(await loadModel(open, options), open);
}

/** A file's own faults are findings. Those of the caller or the disk stay errors. */
export function findingOfFailure(error: unknown, name: string | undefined): Finding {
  if (!(error instanceof DatumgridError) || error.code === "io" || error.code === "invalid-option") throw error;
  const prefix = asMessage(`${name}: `);
  const text = error.message.startsWith(prefix) ? error.message.slice(prefix.length) : error.message;
  const split = text.lastIndexOf("; ");
  return { code: error.code, severity: "error", message: text.slice(0, split), remedy: text.slice(split + 2) };
}

/**
 * Checks a grid file, or a set in memory, for faults of structure and of values, and for what PROJ would get wrong. The
 * gravest findings come first. A file that cannot be read gives one finding.
 */
export async function validateGrid(input: GridInput | GridSet, options: ReadOptions = {}): Promise<Finding[]> {
  try {
    return "grids" in input ? await inspectSet(input) : await inspectFile(await openModel(input, options), options);
  } catch (error) {
    return [findingOfFailure(error, options.name)];
  }
}
