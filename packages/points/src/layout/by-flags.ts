// The columns that the user names.

import type { TableLayout } from "@datumgrid/formats";
import { type OptionName, option, quote, type Reporter } from "@datumgrid/messages";

/** The columns, from 0, that a user has named by heading or by number from 1. */
export function columnsByName(
  wanted: readonly string[],
  table: TableLayout,
  report: Reporter,
  flag: OptionName = "columns",
): number[] {
  const names = table.header?.aligned ? table.header.names : [];
  const columns = wanted.map((name) => {
    const exact = names.indexOf(name);
    const found =
      exact >= 0
        ? exact
        : /^\d+$/.test(name)
          ? Number(name) - 1
          : names.findIndex((each) => each.toLowerCase() === name.toLowerCase());
    if (found >= 0 && found < Math.max(table.width, names.length)) return found;
    const choices = names.length > 0 ? `${names.map(quote).join(", ")} or ` : "";
    throw report.error(
      "invalid-option",
      `there is no column ${quote(name)}; give ${option(flag)} ${choices}1 to ${table.width}`,
    );
  });
  if (new Set(columns).size === columns.length) return columns;
  throw report.error("invalid-option", `${option("columns")} names a column twice; name each column once`);
}

/**
 * The columns, from 0, of each E, N and Z in letters such as PNEZD. `parts` has an entry for each position that a row may
 * have: the number of columns that each of its coordinates takes.
 */
export function columnsByLayout(
  layout: string,
  table: TableLayout,
  report: Reporter,
  parts: readonly number[],
): Record<"x" | "y" | "z", number[]> {
  const letters = layout.toUpperCase().replace(/[\s,]/g, "");
  const positions = parts.length;
  const widen = (letter: string, at: number) =>
    letter.padEnd(parts[letters.slice(0, at).split(letter).length - 1] ?? 1, "D");
  const spread = [...letters.replace(/[NE]/g, widen)];
  const [x, y, z] = [..."ENZ"].map((wanted) => spread.flatMap((letter, column) => (letter === wanted ? column : [])));
  const invalid = (cause: string, remedy: string) =>
    report.error("invalid-option", `${option("layout", quote(layout))} ${cause}; ${remedy}`);
  if (
    /[^PNEZD]/.test(letters) ||
    x.length === 0 ||
    x.length > positions ||
    x.length !== y.length ||
    z.length > positions
  )
    throw invalid(
      "is not a layout",
      "give a letter for each column, as in PNEZD: P for the point's number, N for the northing or latitude, E for the easting or longitude, Z for the height, and D for any other",
    );
  const needed = Math.max(...z.map((column) => column + 1), ...x.map((column, i) => Math.max(column, y[i]) + parts[i]));
  const width = Math.max(table.width, table.header?.aligned ? table.header.names.length : 0);
  if (needed > width)
    throw invalid(`needs ${needed} columns, and the table has ${width}`, "give one letter for each column");
  return { x, y, z };
}
