// What the generators share: their common flags, saving the files, and the report.

import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { canProjName } from "@datumgrid/crs";
import { checkOutput, type Output } from "@datumgrid/datumgrid";
import type { Generated, GenerateOptions } from "@datumgrid/generators";
import type { ShellOptions, Warning } from "@datumgrid/messages";
import { type Command, Option } from "../../commander.js";
import { Exit, UsageError } from "../../exit.js";
import { generatedLines, generatedReport } from "../../reports/generated.js";
import { printJson, printLines, printWarning } from "../../terminal/print.js";
import { showProgress } from "../../terminal/progress.js";
import { parseNumberOption, sourceDate } from "../options.js";
import { saveTogether } from "../save.js";
import { shellNotes, shellOf, shellOption } from "../shell-option.js";

export interface GenerateFlags extends ShellOptions {
  outDir?: string;
  to?: "geotiff";
  tolerance?: number;
  force?: boolean;
  json?: boolean;
}

export function addGenerateOptions(command: Command): Command {
  return command
    .option("--out-dir <dir>", "the folder to write to (default: the current folder)")
    .addOption(
      new Option("--to <format>", "write GeoTIFF instead of NTv2 (for shifts) or GTX (for heights)").choices([
        "geotiff",
      ]),
    )
    .option(
      "--tolerance <metres>",
      "the largest error to allow; finer sub-grids are added where needed",
      parseNumberOption,
    )
    .option("-f, --force", "replace existing files")
    .addOption(shellOption())
    .option("--json", "print the report as JSON");
}

/** The folder and the name of a generator's one file. */
export function splitOutput(outDir: string | undefined, output: string): { outDir: string; name: string } {
  const path = outDir && !isAbsolute(output) ? join(outDir, output) : output;
  return { outDir: dirname(path), name: basename(path) };
}

/** What one generator adds to the common report. */
export interface GeneratorHooks<G> {
  inputs?: readonly string[];
  /** Further files to write with the grids, all or none. */
  outputs?: readonly [path: string, make: (result: G) => Uint8Array | Promise<Uint8Array>][];
  json?(result: G): object;
  lines?(result: G): string[];
}

export async function runGenerator<G extends Generated>(
  flags: GenerateFlags,
  generate: (options: GenerateOptions) => Promise<G>,
  hooks: GeneratorHooks<G> = {},
): Promise<void> {
  const { outDir = ".", tolerance, force } = flags;
  const { outputs = [] } = hooks;
  const warnings: Warning[] = [];
  const nameable = canProjName(resolve(outDir));
  if (!nameable) {
    const message = `${resolve(outDir)}: PROJ cannot use this path, so the printed commands work only from inside that folder`;
    warnings.push({ code: "assumed", message });
  }
  const result = await generate({
    format: flags.to,
    tolerance,
    folder: nameable ? resolve(outDir) : ".",
    shell: shellOf(flags),
    date: sourceDate(),
    onStart(names) {
      const paths = [...names.map((name) => join(outDir, name)), ...outputs.map(([path]) => path)];
      const twice = paths.find((path, i) => paths.findIndex((other) => resolve(other) === resolve(path)) < i);
      if (twice) throw new UsageError(`${twice} is named for two outputs; choose another name for one of them`);
      for (const path of paths) checkOutput(path, { force, inputs: hooks.inputs });
    },
    onWarning(warning) {
      warnings.push(warning);
      // Other warnings wait for success. This warning is useful only while the user can still stop the work.
      if (warning.code === "large") printWarning(warning);
    },
    onProgress: showProgress("Generating"),
  });
  const paths = result.files.map((file) => join(outDir, file.name));
  const files = result.files.map((file, i): Output => [paths[i], [file.bytes]]);
  for (const [path, make] of outputs) files.push([path, [await make(result)]]);
  await saveTogether(files);

  for (const warning of warnings) printWarning(warning);
  if (flags.json) printJson({ ...generatedReport(result, paths), ...hooks.json?.(result), warnings });
  else printLines([...(hooks.lines?.(result) ?? []), ...generatedLines(result, paths), ...shellNotes(flags)]);
  if (tolerance !== undefined && result.maxError > tolerance) process.exitCode = Exit.Failure;
}
