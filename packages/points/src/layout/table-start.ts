import { detectLayout, type Field, isSkippable, splitFields, type TableLayout } from "@datumgrid/formats";
import type { PointInput } from "../input.js";

/** Moves the rest of a quoted field that runs over several lines onto its first, leaving those lines empty. */
function joinQuoted(lines: readonly string[]): string[] {
  const isOpen = (line: string) =>
    /(?:^|[,;\t|] *)"(?:[^"]|"")*$/.test(line.replace(/(^|[,;\t|] *)"(?:[^"]|"")*"(?!")/g, "$1_"));
  const joined = [...lines];
  for (let first = 0, next = 1; next < lines.length; next++) {
    if (isSkippable(joined[first]) || !isOpen(joined[first])) first = next;
    else [joined[first], joined[next]] = [`${joined[first]} ${lines[next]}`, ""];
  }
  return joined;
}

/** The start of a table. Without `table`, none of its lines holds two coordinates. */
export interface TableStart {
  lines: string[];
  table: TableLayout | undefined;
  /** The fields of the lines of data. */
  rows: Field[][];
}

/** Looks at the first lines of a table, without consuming them. */
export function readTableStart(input: PointInput): TableStart {
  const lines = joinQuoted(input.firstLines());
  const table = detectLayout(lines);
  const rows = table
    ? lines
        .slice(table.firstDataLine)
        .flatMap((line) => (isSkippable(line) ? [] : [splitFields(line, table.separator)]))
    : [];
  return { lines, table, rows };
}
