import type { TableLayout } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";

/** The columns, from 0, that a user has named by heading or by number from 1. */
export function columnsByName(wanted: readonly string[], table: TableLayout, report: Reporter): number[] {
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
      `there is no column ${quote(name)}; give ${option("columns")} ${choices}1 to ${table.width}`,
    );
  });
  if (new Set(columns).size === columns.length) return columns;
  throw report.error("invalid-option", `${option("columns")} names a column twice; name each once`);
}
