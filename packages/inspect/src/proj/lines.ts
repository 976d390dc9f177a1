import { type ProjParameters, pipelineWords, projString } from "@datumgrid/crs";
import { type Shell, shellLine } from "@datumgrid/messages";

/** A pipeline as one string. */
export const pipelineText = (steps: readonly ProjParameters[]) => projString(pipelineWords(steps));

/** A pipeline as one string, and as a command to which points are piped. */
export function pipelineLines(steps: readonly ProjParameters[], shell?: Shell): { pipeline: string; cct: string } {
  return { pipeline: pipelineText(steps), cct: shellLine(["cct", "-d", "9", ...pipelineWords(steps)], shell) };
}
