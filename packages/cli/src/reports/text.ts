/** Rows of text in aligned columns. */
export function table(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return rows.map((row) => indent + row.map((cell, i) => cell.padEnd(widths[i])).join("  "));
}

/** The heading above a line of `cct`. A pipeline that depends on time needs the epoch, unless it sets that itself. */
export function cctHeading(pipeline: string): string {
  const needsEpoch = /\+t_epoch=|\+proj=defmodel/.test(pipeline) && !pipeline.includes("+v_4=");
  return `Points, piped in with ${needsEpoch ? "three numbers and the epoch in decimal years" : "three numbers"} on each line`;
}
