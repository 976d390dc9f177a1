import { printable, type Warning } from "@datumgrid/formats";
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

export function printWarning({ message }: Pick<Warning, "message">): void {
  clearProgress();
  process.stderr.write(`datumgrid: warning: ${printable(message)}\n`);
}

export function printError(message: string): void {
  clearProgress();
  process.stderr.write(`datumgrid: error: ${printable(message)}\n`);
}

/** Rows of text in aligned columns. */
export function table(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return rows.map((row) => indent + row.map((cell, i) => cell.padEnd(widths[i])).join("  "));
}

/** A number without needless digits. */
export function short(value: number, decimals = 9): string {
  return String(Number(value.toFixed(decimals)));
}

export function fileSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} bytes`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
