import { checkOutput, gridOutputs, readModelFile } from "@datumgrid/datumgrid";
import type { FormatName } from "@datumgrid/formats";
import { comparable, differenceRows, diffGrids, subtractGrids } from "@datumgrid/inspect";
import { type Command, InvalidArgumentError } from "../commander.js";
import { Exit } from "../exit.js";
import { GROUPS, setCommonOptions } from "../help.js";
import { table } from "../reports/text.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples, methodOption, outputFormat, parseNumberOption, sourceDate, toOption } from "./options.js";
import { saveTogether } from "./save.js";

interface Flags extends InputFlags {
  firstOnly?: boolean;
  tolerance?: number;
  output?: string;
  to?: FormatName;
  force?: boolean;
  json?: boolean;
}

function parseTolerance(text: string): number {
  const tolerance = parseNumberOption(text);
  if (tolerance >= 0) return tolerance;
  throw new InvalidArgumentError("Expected metres, 0 or more.");
}

async function diff(first: string, second: string, flags: Flags): Promise<void> {
  const { output, force, tolerance } = flags;
  const format = output === undefined ? undefined : outputFormat(output, flags.to);
  if (output) checkOutput(output, { force, inputs: [first, second, ...(flags.with ?? [])] });
  const one = await readModelFile(first, readOptionsOf(flags));
  const other = await readModelFile(
    second,
    readOptionsOf(flags.firstOnly ? { method: flags.method } : { ...flags, from: undefined, with: undefined }),
  );
  const [a, b] = await comparable(one, other);
  const options = { name: `${first} and ${second}`, onWarning: printWarning, onProgress: showProgress("Comparing") };
  const difference = diffGrids(a, b, options);
  if (output) {
    const writing = { format, date: sourceDate(), onWarning: printWarning, onProgress: showProgress("Writing") };
    await saveTogether(await gridOutputs(output, subtractGrids(a, b, options), { ...writing, force }, [first, second]));
  }
  if (flags.json) printJson({ first, second, ...difference, ...(output && { output }) });
  else printLines([`${second} minus ${first}`, ...table(differenceRows(difference, [first, second], tolerance), "  ")]);
  if (tolerance !== undefined && difference.max > tolerance) process.exitCode = Exit.Failure;
}

export function diffCommand(program: Command): void {
  const command = program
    .command("diff")
    .description("measure the difference between two grids in metres; their formats, extents and spacings may differ")
    .argument("<first>", "the reference grid")
    .argument("<second>", "the grid to compare with the reference")
    .option("--tolerance <metres>", "exit with code 1 if the largest difference is greater than this", parseTolerance)
    .addOption(methodOption())
    .option("-o, --output <grid>", "write the differences (second minus first) to this grid file")
    .addOption(toOption())
    .option("-f, --force", "replace an existing file")
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--tolerance", "--output", "--force", "--json"]);
  addGridOptions(command)
    .optionsGroup(GROUPS.gridFile)
    .option(
      "--first-only",
      "apply the options that describe a grid file to the first grid only, not to both; --from and --with always apply to the first only",
    )
    .addHelpText(
      "after",
      examples("diff ntf_r93.gsb fr_ign_ntf_r93.tif --tolerance 0.001", "diff old.gtx new.tif -o change.tif"),
    )
    .action(diff);
}
