import { DatumgridError } from "@datumgrid/messages";
import { printError } from "./terminal/print.js";

export const Exit = { Success: 0, Failure: 1, Usage: 2, Uncovered: 3 } as const;

/** A mistake in the options or arguments, which does not depend on the content of any file. */
export class UsageError extends Error {}

/** Prints a failure as one line and gives the exit code for it. */
export function reportFailure(error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  const expected = error instanceof DatumgridError || error instanceof UsageError;
  printError(expected ? message : `unexpected failure (${message}); please report it, with the command and the file`);
  return error instanceof UsageError ? Exit.Usage : Exit.Failure;
}
