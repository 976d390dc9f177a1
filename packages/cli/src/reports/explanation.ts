import type { Explanation } from "@datumgrid/inspect";

export function explanationLines({ steps, pipeline, cct, notes }: Explanation): string[] {
  return [
    ...steps.map(({ description }, i) => `${i + 1}. ${description}`),
    ...(steps.length > 0 ? [""] : []),
    "PROJ pipeline:",
    `  ${pipeline}`,
    "",
    "Points, piped in with three numbers on each line:",
    `  ${cct}`,
    ...notes.flatMap((note, i) => [...(i === 0 ? [""] : []), `Note: ${note}`]),
  ];
}
