import { checkOutput, viewGridFile } from "@datumgrid/datumgrid";
import { encodeText } from "@datumgrid/formats";
import type { Command } from "../commander.js";
import { setCommonOptions } from "../help.js";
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
    .description(
      "write an offline web page that shows a grid; you can drop other grids on the page to inspect or convert them",
    )
    .argument("[file]", "the grid to show (default: the page starts empty)")
    .requiredOption("-o, --output <html>", "the HTML file to write")
    .addOption(methodOption())
    .option("-f, --force", "replace an existing file")
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--output", "--force", "--method"]);
  addGridOptions(command)
    .addHelpText("after", examples("view ntf_r93.gsb -o ntf.html", "view -o viewer.html"))
    .action(view);
}
