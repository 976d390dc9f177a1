import { decimalsFor } from "@datumgrid/crs";
import { concatBytes, encodeText, splitFields } from "@datumgrid/formats";
import type { PointFlags, PointJob } from "./job.js";
import { lacksHeights, type PointLayout } from "./layout.js";
import type { PrintPlan, Replacement } from "./printer.js";
import { decodeLine } from "./records.js";

/** Decides which result goes into which column. */
export function planOutput(layout: PointLayout, job: PointJob, flags: PointFlags): PrintPlan {
  const { separator, decimalMark = "." } = layout;
  const plan = { replacements: [], added: job.added, separator, decimalMark, width: layout.width };
  if (!job.outputAxes) return plan;

  const northFirst = layout.y < layout.x;
  // Where the axes change, `order` is about the geographic side alone.
  const wanted =
    job.outputAxes === "geographic" && flags.order ? flags.order === "lat-lon" : layout.named && northFirst;
  const swapped = job.outputAxes !== job.inputAxes && wanted !== northFirst;
  const decimals = flags.decimals ?? decimalsFor(job.outputAxes === "geographic" ? "degree" : "metre");
  const height = { axis: 2, decimals: flags.decimals ?? decimalsFor("metre") };
  const columns = [layout.x, layout.y, layout.z ?? 0];
  const replacements: Replacement[] = [0, 1].map((field) => ({
    field,
    axis: swapped ? 1 - field : field,
    decimals,
    inserted: false,
  }));
  if (layout.z !== undefined) replacements.push({ field: 2, ...height, inserted: false });
  replacements.sort((a, b) => columns[a.field] - columns[b.field]);
  if (lacksHeights(layout, job)) replacements.push({ field: replacements[1].field, ...height, inserted: true });
  return { ...plan, replacements };
}

/** The header with a heading for each new column, and new ones for coordinates that change from degrees to metres or back. */
export function rewriteHeader(line: Uint8Array, layout: PointLayout, job: PointJob, plan: PrintPlan): Uint8Array {
  const [text, byteAt] = decodeLine(line);
  const separator = text.includes(layout.separator) ? layout.separator : " ";
  const prefix = /^\s*(?:#+|\/\/|%) */.exec(text)?.[0].length ?? 0;
  const fields = splitFields(text.slice(prefix), separator);
  const names = job.outputAxes === "geographic" ? ["lon", "lat", "h"] : ["x", "y", "z"];
  const parts: Uint8Array[] = [];
  let from = 0;
  const put = (start: number, end: number, replacement: string) => {
    parts.push(line.subarray(from, byteAt(start)), encodeText(replacement));
    from = byteAt(end);
  };

  if (fields.length === layout.header?.names.length && layout.sexagesimalAt === undefined) {
    for (const { field, axis, inserted } of plan.replacements) {
      const { start, end } = fields[field === 0 ? layout.x : layout.y] ?? {};
      if (end === undefined) continue;
      if (inserted) put(prefix + end, prefix + end, separator + names[axis]);
      else if (field < 2 && job.outputAxes !== job.inputAxes) put(prefix + start, prefix + end, names[axis]);
    }
  }
  // A role may come from a user's file, and must not act as a separator or a formula.
  const headings = plan.added.map(({ name }) => separator + name.replace(/[^A-Za-z\d]+/g, "_"));
  const end = (separator === " " ? text.trimEnd() : text).length;
  put(end, end, headings.join(""));
  return concatBytes([...parts, line.subarray(from)]);
}
