import { checkOutput, viewGridFile } from "@datumgrid/datumgrid";
import { encodeText } from "@datumgrid/formats";
import type { Command } from "../commander.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples, methodOption } from "./options.js";
import { saveAndReport } from "./save.js";

interface Flags extends InputFlags {
  output: string;
  force?: boolean;
  json?: boolean;
}

async function view(input: string | undefined, flags: Flags): Promise<void> {
  checkOutput(flags.output, { force: flags.force, inputs: input === undefined ? [] : [input, ...(flags.with ?? [])] });
  await saveAndReport(input, flags.output, [encodeText(await viewGridFile(input, readOptionsOf(flags)))], flags);
}

export function viewCommand(program: Command): void {
  const command = program
    .command("view")
    .description("write a web page that shows a grid, and inspects and converts any other dropped on it, offline")
    .argument("[file]", "the grid file; without one, the page starts empty")
    .requiredOption("-o, --output <html>", "the file to write")
    .addOption(methodOption())
    .option("-f, --force", "replace an existing file")
    .option("--json", "report as JSON");
  addGridOptions(command)
    .addHelpText("after", examples("view ntf_r93.gsb -o ntf.html", "view -o viewer.html"))
    .action(view);
}
