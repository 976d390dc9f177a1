// What `sample` and `transform` share: the flags for point files, and running a job over one.
import { isatty } from "node:tty";
import { isMainThread } from "node:worker_threads";
import { checkOutput, isInputTaken } from "@datumgrid/datumgrid";
import { newTally, type PointFlags, type PointJob, streamPoints, warnOfUncovered } from "@datumgrid/points";
import { type Command, InvalidArgumentError } from "../commander.js";
import { Exit, UsageError } from "../exit.js";
import { openPointFile } from "../terminal/point-file.js";
import { printWarning } from "../terminal/print.js";
import { clearProgress, showProgress } from "../terminal/progress.js";
import { orderOption } from "./options.js";
import { save } from "./save.js";

export interface PointCommandFlags extends PointFlags {
  output?: string;
  force?: boolean;
}

/** In bytes. Such a file does not even load the code for threads. */
const SMALL_FILE = 1e6;

function parseDecimals(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 17) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 0 to 17.");
}

function parseColumns(text: string): string[] {
  const columns = text.split(",").map((column) => column.trim());
  if (columns.length >= 2 && columns.length <= 3 && !columns.includes("")) return columns;
  throw new InvalidArgumentError("Expected two or three headings or numbers, such as 3,2 or East,North,Level.");
}

export function addPointOptions(command: Command): Command {
  return command
    .optionsGroup("Points:")
    .addOption(orderOption("the request of the coordinates where no header names them (default: lon-lat)"))
    .option(
      "--columns <x,y[,z]>",
      "the columns of longitude or easting, latitude or northing, and height, by heading or from 1",
      parseColumns,
    )
    .option("--dms", "each coordinate is three bare numbers: degrees, minutes and seconds")
    .option("--decimals <n>", "the decimals to print (default: 9 for angles, 4 for lengths)", parseDecimals)
    .option("-o, --output <file>", "write to a file, and not to standard output")
    .option("-f, --force", "replace an existing file");
}

/** Sends a point file through a job. `inputs` are the other files read, which the output must not replace. */
export async function runPoints(
  path: string | undefined,
  job: PointJob,
  flags: PointCommandFlags,
  inputs: readonly string[],
): Promise<void> {
  if (!isMainThread) return (await import("../points/worker-pool.js")).serveParts(job);
  const { force } = flags;
  const output = flags.output === "-" ? undefined : flags.output;
  if (output) checkOutput(output, { force, inputs: path && path !== "-" ? [path, ...inputs] : inputs });
  if ((path ?? "-") === "-" && isInputTaken())
    throw new UsageError("the grid has come from standard input, so the points cannot; name their file");
  const { input, size, close } = await openPointFile(path);
  if ((input.isJson ? /\.(?:csv|txt|xlsx)$/i : /\.(?:(?:geo)?json|xlsx)$/i).test(output ?? ""))
    printWarning({
      message: `${output}: it is written as ${input.isJson ? "GeoJSON" : "a table in text"}, whatever its name; rename it`,
    });
  const tally = newTally();
  const mayBeLarge = job.repeatable && (size === 0 || size > SMALL_FILE);
  const pool = mayBeLarge ? (await import("../points/worker-pool.js")).createWorkerPool(path, size) : undefined;
  // A bar would tangle with points printed on the same terminal.
  const shown = size > 0 && (output || !isatty(1));
  const progress = showProgress("Points");
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const piece of streamPoints(input, job, flags, tally, pool)) {
      yield piece;
      if (shown) progress(input.position / size);
    }
  }
  try {
    if (output) await save(output, pieces());
    else for await (const piece of pieces()) await new Promise((written) => process.stdout.write(piece, written));
  } finally {
    clearProgress();
    close();
    await pool?.close();
  }
  if (tally.uncovered === 0) return;
  warnOfUncovered(tally, input.report, flags);
  process.exitCode = Exit.Uncovered;
}
