// Mistakes on the command line: commander's errors as one line, and the right flag for a likely wrong guess.

import { crsByLabel, looksLikeProjString } from "@datumgrid/crs";
import { listFormats } from "@datumgrid/formats";
import type { Command } from "./commander.js";
import { UsageError } from "./exit.js";

/** Gives one of commander's errors the shape of ours: the cause, and then the remedy. */
export function formatCommanderError(text: string): string {
  const cause = text.trim().replace(/^error: |\.$/g, "");
  const remedy = cause.startsWith("too many arguments")
    ? "put commas between the names of a list, and quotes around a path with spaces"
    : "see --help";
  return `${cause}; ${remedy}`;
}

interface Guess {
  /** What people type, mostly from GDAL, PROJ and PDAL. */
  typed: string;
  /** What they mean. The first that the command has is suggested. A name without dashes is an argument. */
  meant: string;
  /** The flag is a wrong guess only if its value is a CRS. */
  withCrs?: boolean;
}

const GUESSES: readonly Guess[] = [
  { typed: "--from", meant: "--input-crs --source-crs", withCrs: true },
  { typed: "--to", meant: "--output-crs --target-crs", withCrs: true },
  {
    typed: "-s_srs --s_srs -a_srs --a_srs --src --src-crs --from-crs --in-crs --input-crs --crs --srs --epsg",
    meant: "--input-crs --source-crs",
  },
  { typed: "-t_srs --t_srs --dst --dst-crs --to-crs --out-crs --output-crs", meant: "--output-crs --target-crs" },
  { typed: "-of --of --output-format", meant: "--to" },
  { typed: "-if --if --input-format", meant: "--from" },
  { typed: "--format", meant: "--to --from" },
  { typed: "-o --out --output --outfile", meant: "--output out --out-dir" },
  { typed: "-overwrite --overwrite", meant: "--force" },
  { typed: "--geoid --geoidgrids --nadgrids --grids", meant: "grid --grid" },
  { typed: "-I --inv --reverse --inverse --invert", meant: "--inverse --invert" },
  { typed: "-ct --ct", meant: "--pipeline" },
  { typed: "-te -spat --extent --bounds", meant: "--bbox" },
  { typed: "-tr --resolution --spacing", meant: "--step" },
  { typed: "-cutline --cutline", meant: "--clip" },
  { typed: "--resampling --interpolation", meant: "--method" },
  { typed: "-a_nodata -srcnodata --no-data", meant: "--dem-nodata --nodata" },
];

const CRS_SYNTAX = /^(?:EPSG|ESRI|LOCAL|urn):|^\d{4,5}(?:\+\d+)?$|^\w+\[|\.(?:prj|wkt)$/i;

function looksLikeCrs(text: string): boolean {
  if (listFormats().some(({ name }) => name === text)) return false;
  return CRS_SYNTAX.test(text) || looksLikeProjString(text) || Boolean(crsByLabel(text)?.epsg);
}

const findOption = (command: Command, flag: string) =>
  command.options.find(({ short, long }) => flag === short || flag === long);

/** The option or argument with the first words of its description, if the command has it. */
function suggestion(command: Command, name: string): string | undefined {
  // A command that reads points and has no --output-crs cannot change their CRS, and --target-crs would not do that.
  if (name === "--target-crs" && findOption(command, "--input-crs")) return undefined;
  const option = findOption(command, name);
  const found = option ?? command.registeredArguments.find((argument) => argument.name() === name);
  return found && `${option ? name : `the argument <${name}>`} (${found.description.split(/[:;,] | \(/)[0]})`;
}

/** This runs before commander parses the arguments, because commander would read GDAL's `-of` as `-o f`. */
export function refuseGuessedFlags(command: Command, args: readonly string[]): void {
  if (args.includes("--help") || args.includes("-h")) return;
  for (let i = 0; i < args.length && args[i] !== "--"; i++) {
    const [flag, attached] = args[i].split(/=(.*)/s);
    const option = findOption(command, flag);
    const value = attached ?? args[i + 1] ?? "";
    if (option?.required && attached === undefined) i++;
    const guess = GUESSES.find(
      ({ typed, withCrs }) => typed.split(" ").includes(flag) && (withCrs ? looksLikeCrs(value) : !option),
    );
    const [meant] = guess?.meant.split(" ").flatMap((name) => suggestion(command, name) ?? []) ?? [];
    const isReadAsOutput = /^-o./.test(flag) && findOption(command, "-o");
    if (guess && !meant && isReadAsOutput) throw new UsageError(`unknown option '${flag}'; see --help`);
    if (!meant) continue;
    throw new UsageError(`${option ? `${flag} takes a format, not a CRS` : `unknown option '${flag}'`}; use ${meant}`);
  }
}
