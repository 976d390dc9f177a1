import { asMessage, printable, type Warning } from "@datumgrid/messages";
import { clearProgress } from "./progress.js";

/** Prints a result. Text from a file cannot move the cursor or start a line of its own. */
export function printLines(lines: readonly string[]): void {
  clearProgress();
  process.stdout.write(lines.map((line) => `${printable(line).trimEnd()}\n`).join(""));
}

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

const warned = new Set<string>();

/** For a process that runs one command after another. */
export const forgetWarnings = () => warned.clear();

/** A grid that is read in parts may give the same warning for each part. The warning is printed once. */
export function printWarning({ message }: Pick<Warning, "message">): void {
  if (warned.has(message)) return;
  warned.add(message);
  clearProgress();
  process.stderr.write(`datumgrid: warning: ${asMessage(message)}\n`);
}

export function printError(message: string): void {
  clearProgress();
  process.stderr.write(`datumgrid: error: ${asMessage(message)}\n`);
}
