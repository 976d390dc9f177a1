// What is irregular in an NTv2 file that can still be read, and what PROJ makes of it.

import { quote } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import type { GridGeometry } from "../../../model.js";
import { describeSubgrid, type Records } from "./records.js";

type Notes = Pick<ReadContext, "recordFinding">;

export interface SubgridHeader {
  records: Records;
  geometry: GridGeometry;
  /** 4, or 2 without accuracies. */
  fields: number;
}

/** Programs differ in whether they trust the bounds or the steps, so the two must agree. */
function noteLooseBounds({ records, geometry }: SubgridHeader, file: Notes): void {
  const axes = [
    ["E_LONG", "W_LONG", "LONG_INC", geometry.cols],
    ["S_LAT", "N_LAT", "LAT_INC", geometry.rows],
  ] as const;
  for (const [from, to, step, count] of axes) {
    const steps = (+records[to] - +records[from]) / +records[step];
    if (Math.abs(steps - (count - 1)) <= 1e-3) continue;
    const cause = `${from} to ${to} is ${steps.toFixed(3)} times ${step}, not a whole number`;
    file.recordFinding("bounds-mismatch", `${describeSubgrid(records)}: ${cause}`);
  }
}

export function noteHeaders(overview: Records, subgrids: readonly SubgridHeader[], geoid: boolean, file: Notes): void {
  if (geoid)
    file.recordFinding("proj-misreads", "this is a geoid in the layout of NTv2, which PROJ applies as a shift");
  if (overview.GS_TYPE !== "SECONDS")
    file.recordFinding("proj-rejects", `GS_TYPE is ${overview.GS_TYPE}, and PROJ accepts only SECONDS`);
  if (subgrids[0].fields === 2) file.recordFinding("proj-misreads", "the nodes have no accuracies, which PROJ needs");
  for (const subgrid of subgrids) noteLooseBounds(subgrid, file);
}

/** `parents` are the places of the sub-grids' parents in the file. */
export function noteLinks(subgrids: readonly SubgridHeader[], parents: readonly number[], file: Notes): void {
  const counts = new Map<unknown, number>();
  for (const { records } of subgrids) counts.set(records.SUB_NAME, (counts.get(records.SUB_NAME) ?? 0) + 1);
  for (const [name, count] of counts)
    if (count > 1)
      file.recordFinding(
        "duplicate-name",
        `${count} sub-grids are called ${quote(String(name))}, which can crash PROJ`,
      );
  const cause = "comes before its parent, so PROJ treats it as a root, which an earlier root may hide";
  for (const [i, { records }] of subgrids.entries())
    if (parents[i] > i) file.recordFinding("child-before-parent", `${describeSubgrid(records)} ${cause}`);
}
