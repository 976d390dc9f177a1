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

const DECIMALS = new Map([
  ["degree", 9],
  ["radian", 11],
  ["arc-minute", 8],
  ["metre", 4],
  ["code", 0],
]);

/** Enough for a tenth of a millimetre in each unit. */
export const decimalsFor = (unit: string) => DECIMALS.get(unit) ?? 6;
