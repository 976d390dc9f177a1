import type { Conversion } from "@datumgrid/inspect";
import { type ShellOptions, shellLine } from "@datumgrid/messages";
import { type InputFlags, inputWords } from "./input-options.js";
import { shellOf } from "./shell-option.js";

/** The command that makes a copy of a grid that PROJ can use. */
export const convertLine = ({ input, output, step }: Conversion, flags: InputFlags & ShellOptions) =>
  shellLine(
    ["datumgrid", "convert", input, output, ...inputWords(flags), ...(step ? ["--step", step.join()] : [])],
    shellOf(flags),
  );
