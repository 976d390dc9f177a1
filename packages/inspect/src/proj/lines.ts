import { type ProjParameters, pipelineWords, projString } from "@datumgrid/crs";

/** A line for a POSIX shell. */
export function shellLine(parts: readonly string[]): string {
  return parts.map((part) => (/^[\w+=:,./@%-]+$/.test(part) ? part : `'${part.replaceAll("'", `'\\''`)}'`)).join(" ");
}

/** A pipeline as one string, and as a shell line to which points are piped. */
export function pipelineLines(steps: readonly ProjParameters[]): { pipeline: string; cct: string } {
  const words = pipelineWords(steps);
  return { pipeline: projString(words), cct: shellLine(["cct", "-d", "9", ...words]) };
}
