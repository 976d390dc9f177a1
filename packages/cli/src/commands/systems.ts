import { listSystems } from "@datumgrid/generators";
import type { Command } from "../commander.js";
import { table } from "../reports/text.js";
import { printJson, printLines } from "../terminal/print.js";
import { examples } from "./options.js";

function systems({ json }: { json?: boolean }): void {
  const all = listSystems();
  const rows = all.map(({ name, source, target, files }) => [
    name,
    source,
    target,
    files.map((file) => file.names[0]).join(" "),
  ]);
  if (json) printJson(all);
  else printLines(table([["Name", "From", "To", "Needs in --data"], ...rows]));
}

export function systemsCommand(program: Command): void {
  program
    .command("systems")
    .description("list the national systems that --system accepts, and the files that each needs")
    .option("--json", "print the list as JSON")
    .addHelpText("after", examples("systems --json"))
    .action(systems);
}
