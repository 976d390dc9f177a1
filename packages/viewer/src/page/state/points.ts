// The user's points, the settings of their transformation, and its outcome.

import { batch, effect, signal } from "@preact/signals";
import type { ColumnRole, GivenFile, TransformOutcome, TransformSettings } from "../../worker/protocol.js";
import { ask } from "../remote.js";
import { grids } from "./grids.js";
import { map } from "./map.js";
import { run } from "./work.js";

export const pointFile = signal<GivenFile | undefined>(undefined);
/** Empty if the points come from a file. */
export const typedPoints = signal("");
export const settings = signal<TransformSettings>({ auto: true });
export const outcome = signal<TransformOutcome | undefined>(undefined);
export const transformFailure = signal("");

export function change(changes: Partial<TransformSettings>): void {
  settings.value = { ...settings.value, ...changes };
}

/** What the user has said about one table is not true of the next. */
const forgetTable = () => change({ roles: undefined, sheet: undefined, angles: undefined, heightUnit: undefined });

export function takePointFile(file: GivenFile | undefined): void {
  batch(() => {
    [pointFile.value, typedPoints.value, outcome.value] = [file, "", undefined];
    forgetTable();
  });
}

/** Whether the first lines of two texts differ in one field at most, as after a correction. */
function isSameTable(one: string, other: string): boolean {
  const [a, b] = [one, other].map((text) =>
    text
      .trim()
      .split("\n")[0]
      .split(/[\s,;]+/),
  );
  return a.length === b.length && a.filter((field, i) => field !== b[i]).length <= 1;
}

export function typePoints(text: string): void {
  batch(() => {
    if (typedPoints.value !== "" && !isSameTable(text, typedPoints.value)) forgetTable();
    typedPoints.value = text;
    pointFile.value = text.trim() ? { name: "points.txt", data: new Blob([text]) } : undefined;
  });
}

/** Only one column can have a role, so the column that had it takes this column's former one. */
export function setRole(column: number, role: ColumnRole): void {
  const roles = settings.value.roles ?? outcome.value?.table?.roles ?? [];
  const exchanged = (each: ColumnRole) => (each === role && role !== "other" ? roles[column] : each);
  change({ roles: roles.map((each, i) => (i === column ? role : exchanged(each))) });
  // One epoch for all the points would hide those of the column.
  if (role === "epoch") change({ epoch: undefined });
}

/** An operation that was chosen for one pair of CRSs does not fit another. */
export function setCrs(side: "inputCrs" | "outputCrs", crs: string | undefined): void {
  if (crs !== settings.value[side]) change({ [side]: crs, operations: undefined });
}

export function swapCrss(): void {
  const { inputCrs, outputCrs, inverse } = settings.value;
  // Where the CRSs do not give the direction of the heights, exchanging them would not reverse it.
  const reverses = Boolean(outcome.value?.steps?.assumedHeights);
  change({ inputCrs: outputCrs, outputCrs: inputCrs, inverse: reverses ? !inverse : inverse });
}

/** Zooms to one point, or to all. */
export async function zoomToPoints(index?: number): Promise<void> {
  const { result: bounds } = await ask("boundsOfPoints", index);
  if (!bounds) return;
  map.fit(bounds);
  map.holder.scrollIntoView({ block: "nearest" });
  await map.draw();
}

/** Transforms again after each change, so that no result stays which the grids and the settings no longer give. */
export function keepOutcomeCurrent(): void {
  let changes = 0;
  effect(() => {
    const [file, chosen] = [pointFile.value, settings.value];
    const ids = grids.value.filter(({ isApplied }) => isApplied).map(({ id }) => id);
    const own = ++changes;
    run(async () => {
      // Of many keystrokes, only the last is worked on.
      if (own !== changes) return;
      try {
        outcome.value = (await ask("transform", file, ids, chosen)).result;
      } catch (error) {
        outcome.value = undefined;
        throw error;
      }
      await map.draw();
    }, transformFailure);
  });
}
