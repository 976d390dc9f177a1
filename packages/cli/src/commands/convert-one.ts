import { gridOutputs, withModelFile, withSpool } from "@datumgrid/datumgrid";
import {
  canStream,
  croppedToBbox,
  type FormatName,
  type GridSet,
  isTriangulation,
  lazyGridSet,
  loadGridSet,
  type OpenModel,
  type Spool,
  WholeGridNeeded,
  withHeaderEdit,
} from "@datumgrid/formats";
import type { Accuracy, RegionError } from "@datumgrid/generators";
import type { Warning } from "@datumgrid/messages";
import { printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import type { DerivingFlags } from "./derive.js";
import { type InputFlags, readOptionsOf } from "./input-options.js";
import { outputFormat, sourceDate } from "./options.js";
import { saveTogether } from "./save.js";

export interface ConvertFlags extends InputFlags, DerivingFlags {
  to?: FormatName;
  set?: string[];
  subgrid?: string[];
  band?: string[];
  ausgeoid?: boolean;
  copyright?: string;
  outDir?: string;
  force?: boolean;
  json?: boolean;
}

/** What the report says of a grid whose values were changed. */
type Measured = Partial<Omit<Accuracy, "at" | "points">> & { margin?: RegionError };

const DERIVING = ["step", "invert", "clip", "reproject", "tolerance"] as const;

/** A reader warns separately for each strip, and counts only in that strip. This keeps one warning of each kind. */
function ofWholeGrid(warnings: readonly Warning[]): Warning[] {
  const COUNT = /\b[\d,]+ (?:value|node)s?/;
  const gist = ({ message }: Warning) => message.replace(COUNT, "");
  return warnings
    .filter((warning, i) => warnings.findIndex((other) => gist(other) === gist(warning)) === i)
    .map((warning) =>
      warning.code === "no-data" ? { ...warning, message: warning.message.replace(COUNT, "at least $&") } : warning,
    );
}

/** Chooses the output once the input is open. */
export type Namer = (open: OpenModel) => string;

/** `inputs` are all the files that the command reads, none of which may be replaced. */
export async function convertOne(input: string, name: Namer, inputs: readonly string[], flags: ConvertFlags) {
  const date = sourceDate();
  const { force, fill, ausgeoid } = flags;
  // Warnings wait for success, so that a failure is one line.
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const options = { ...readOptionsOf(flags), subgrids: flags.subgrid, bands: flags.band, onWarning };
  async function write(made: GridSet, output: string, format: FormatName, spool?: Spool) {
    const set = (flags.set ?? []).reduce((edited, edit) => withHeaderEdit(edited, edit, format), made);
    if (flags.copyright !== undefined) set.metadata.copyright = flags.copyright;
    const writing = { format, fill, ausgeoid, force, date, onWarning, onProgress: showProgress("Writing") };
    const outputs = await gridOutputs(output, set, writing, inputs, spool);
    return { outputs, bytes: (await saveTogether(outputs))[0], kind: set.kind, measured: {} as Measured };
  }
  async function convertOpen(open: OpenModel, output: string, format: FormatName) {
    if (isTriangulation(open) || DERIVING.some((key) => flags[key] !== undefined)) {
      const { deriveSet } = await import("./derive.js");
      const { set, accuracy, margin } = await deriveSet(input, open, format, flags, onWarning);
      const { at: _at, points: _points, ...errors } = accuracy ?? {};
      const measured: Measured = { ...errors, ...(margin && { margin }) };
      return { ...(await write(set, output, format)), measured };
    }
    const part = croppedToBbox(open, flags.bbox);
    const opening = warnings.length;
    const whole = async () => write(await loadGridSet(part, options), output, format);
    if (!canStream(part, format)) return whole();
    const written = await withSpool(output, async (spool) =>
      write(await lazyGridSet(part), output, format, spool),
    ).catch((error) => (error instanceof WholeGridNeeded ? whole() : Promise.reject(error)));
    warnings.push(...ofWholeGrid(warnings.splice(opening)));
    return written;
  }
  const { output, from, named, outputs, bytes, kind, measured } = await withModelFile(input, options, async (open) => {
    const output = name(open);
    const named = outputFormat(output, flags.to);
    return { output, from: open.format, named, ...(await convertOpen(open, output, named)) };
  });
  for (const warning of warnings) printWarning(warning);
  const companions = outputs.slice(1).map(([path]) => path);
  return {
    input,
    output,
    ...(companions.length > 0 && { companions }),
    from,
    to: named,
    kind,
    bytes,
    ...measured,
    warnings,
  };
}
