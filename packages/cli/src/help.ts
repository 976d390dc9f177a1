// The layout of --help: a command's common options first, and then the others in groups.

import type { Command, Option } from "./commander.js";

/** The headings of the groups, in the order in which they are shown. */
export const GROUPS = {
  common: "Common options:",
  part: "Keeping part of the grid:",
  resampling: "Resampling:",
  fitting: "Fitting:",
  helmert: "Rotations and scale:",
  map: "Appearance of the map:",
  outputGrid: "Output grid:",
  datums: "Source and target:",
  points: "Point files:",
  steps: "Transformation steps:",
  epsg: "EPSG operations:",
  epochs: "Epochs:",
  system: "National systems:",
  gridFile: "Describing a grid file (most files need none of these options):",
  gridSource: "Grids in archives or at URLs:",
  other: "Other options:",
} as const;

/** Shows these flags first in the command's help, in this order. An option without a group is shown under "Other options". */
export function setCommonOptions(command: Command, flags: readonly string[]): Command {
  function groupOptions(options: readonly Option[]): Map<string, Option[]> {
    const groups = new Map<string, Option[]>(Object.values(GROUPS).map((heading) => [heading, []]));
    const common = flags.flatMap((flag) => options.filter(({ long }) => long === flag));
    groups.set(GROUPS.common, common);
    for (const option of options)
      if (!common.includes(option)) groups.get(option.helpGroupHeading ?? GROUPS.other)?.push(option);
    return groups;
  }
  // Commander also calls this for the sub-commands, but a command with options has none. It omits empty groups.
  return command.configureHelp({
    groupItems: <T>(_all: T[], visible: T[]) => groupOptions(visible as Option[]) as Map<string, T[]>,
  });
}
