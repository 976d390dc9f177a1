// What `sample` and `transform` share: running a job over a point file.

import { isatty } from "node:tty";
import { checkOutput, isInputTaken } from "@datumgrid/datumgrid";
import { newPointCounts, type PointJob, previewPoints, streamPoints, warnOfUncovered } from "@datumgrid/points";
import { Exit, UsageError } from "../exit.js";
import { checkOutputName } from "../points/output-name.js";
import { previewLines } from "../reports/preview.js";
import { openPointFile, type PointFile } from "../terminal/point-file.js";
import { printJson, printLines } from "../terminal/print.js";
import { clearProgress, showProgress } from "../terminal/progress.js";
import { type PointCommandFlags, pointFlagsOf } from "./point-options.js";
import { save } from "./save.js";
import { shellOf } from "./shell-option.js";

/**
 * Sends a point file through a job. `inputs` are the other files read, which the output must not replace. `opened` is the
 * point file, if it had to be opened before the job was made.
 */
export async function runPoints(
  path: string | undefined,
  job: PointJob,
  given: PointCommandFlags,
  inputs: readonly string[],
  opened?: PointFile,
): Promise<void> {
  const flags = pointFlagsOf(given);
  const { force } = flags;
  const output = flags.output === "-" ? undefined : flags.output;
  if (output) checkOutput(output, { force, inputs: path && path !== "-" ? [path, ...inputs] : inputs });
  if ((path ?? "-") === "-" && isInputTaken())
    throw new UsageError(
      "the grid was read from standard input, so the points cannot be read from there too; give the name of the point file",
    );
  const { input, size, close } = opened ?? (await openPointFile(path, flags.sheet));
  if (flags.preview) {
    const preview = await previewPoints(input, job, flags).finally(close);
    return flags.json ? printJson(preview) : printLines(previewLines(preview, job.inputAxes));
  }
  if (output) await checkOutputName(output, input, job, flags, shellOf(flags));
  const counts = newPointCounts();
  // A progress bar would get mixed with points printed on the same terminal.
  const shown = size > 0 && (output || !isatty(1));
  const progress = showProgress("Points");
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const piece of streamPoints(input, job, flags, counts)) {
      yield piece;
      if (shown) progress(input.position / size);
    }
  }
  try {
    if (output) await save(output, pieces());
    else for await (const piece of pieces()) await new Promise((written) => process.stdout.write(piece, written));
  } finally {
    clearProgress();
    close();
  }
  if (counts.uncovered === 0) return;
  warnOfUncovered(counts, input.report, flags);
  process.exitCode = Exit.Uncovered;
}
