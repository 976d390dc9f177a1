import { PLATFORM_SHELL } from "@datumgrid/datumgrid";
import { SHELLS, type Shell, type ShellOptions } from "@datumgrid/messages";
import { Option } from "../commander.js";

export const shellOption = () =>
  new Option(
    "--shell <shell>",
    `the shell whose syntax is used in any commands that are printed for you to run (default: ${PLATFORM_SHELL})`,
  ).choices(SHELLS);

export const shellOf = ({ shell }: ShellOptions): Shell => shell ?? PLATFORM_SHELL;

/** Windows has two shells, and we cannot tell which of them the user has. */
export const shellNotes = ({ shell }: ShellOptions): string[] =>
  !shell && PLATFORM_SHELL === "cmd"
    ? ["Note: These commands are for cmd.exe and the OSGeo4W shell. For PowerShell, add --shell powershell."]
    : [];
