import { GRID_KINDS, listFormats } from "@datumgrid/formats";
import type { Command } from "../commander.js";
import { table } from "../reports/text.js";
import { printJson, printLines } from "../terminal/print.js";
import { examples } from "./options.js";

function formats({ json }: { json?: boolean }): void {
  const all = listFormats();
  const rows = all.map(({ name, title, extensions, kinds, writable }) => [
    name,
    extensions.join(" "),
    kinds.length === GRID_KINDS.length ? "any" : kinds.join(", "),
    writable ? "read, write" : "read",
    title,
  ]);
  if (json) printJson(all);
  else printLines(table([["Name", "Extensions", "Kinds", "Use", "Format"], ...rows]));
}

export function formatsCommand(program: Command): void {
  program
    .command("formats")
    .description("list the grid formats that datumgrid reads and writes")
    .option("--json", "print the list as JSON")
    .addHelpText("after", examples("formats --json"))
    .action(formats);
}
