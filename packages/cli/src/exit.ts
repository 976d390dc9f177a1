import { DatumgridError } from "@datumgrid/formats";
import { printError } from "./terminal/print.js";

export const Exit = { Success: 0, Failure: 1, Usage: 2, Uncovered: 3 } as const;

/** Options that make no sense together, whatever the files hold. */
export class UsageError extends Error {}

/** Prints a failure as one line and gives the exit code for it. */
export function reportFailure(error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  const expected = error instanceof DatumgridError || error instanceof UsageError;
  printError(expected ? message : `unexpected failure (${message}); please report it, with the command and the file`);
  return error instanceof UsageError ? Exit.Usage : Exit.Failure;
}

/**
 * Waits until V8's other threads are idle. Node can deadlock if it ends while one of them is still compiling and needs
 * the main thread to collect garbage, and `process.exit` does not avoid that. Longer work leaves more to compile.
 */
export async function letThreadsRest(workedSeconds: number): Promise<void> {
  const [PAUSE_MILLISECONDS, BUSY_MICROSECONDS, MOST_PAUSES] = [2, 1000, 250];
  const enough = workedSeconds < 0.03 ? 0 : workedSeconds < 0.15 ? 1 : 10;
  for (let [pauses, idle] = [0, 0]; idle < enough && pauses < MOST_PAUSES; pauses++) {
    const before = process.cpuUsage();
    await new Promise((wake) => setTimeout(wake, PAUSE_MILLISECONDS));
    const { user, system } = process.cpuUsage(before);
    idle = user + system < BUSY_MICROSECONDS ? idle + 1 : 0;
  }
}
