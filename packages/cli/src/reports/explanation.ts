import type { Explanation } from "@datumgrid/inspect";
import { short } from "@datumgrid/messages";
import { cctHeading } from "./text.js";

export function explanationLines({ steps, accuracy, pipeline, cct, notes }: Explanation): string[] {
  return [
    ...steps.map(({ description }, i) => `${i + 1}. ${description}`),
    ...(accuracy ? [`Accuracy: ${short(accuracy)} m`] : []),
    ...(steps.length > 0 ? [""] : []),
    "PROJ pipeline:",
    `  ${pipeline}`,
    "",
    `${cctHeading(pipeline)}:`,
    `  ${cct}`,
    ...notes.flatMap((note, i) => [...(i === 0 ? [""] : []), `Note: ${note}`]),
  ];
}
