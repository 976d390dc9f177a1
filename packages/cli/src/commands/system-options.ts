// The flags that choose a national procedure in place of a pipeline.

import { dataFolder } from "@datumgrid/datumgrid";
import { listSystems, type SystemOptions } from "@datumgrid/generators";
import { quote } from "@datumgrid/messages";
import { type Command, Option } from "../commander.js";
import { GROUPS } from "../help.js";
import { dataOption, methodOption, unknownName } from "./options.js";
import { PIPELINE_FLAGS } from "./pipeline-options.js";

export interface SystemFlags {
  system?: string;
  data?: string;
  distortion: boolean;
  epoch?: number;
}

function parseSystem(text: string): string {
  const names = listSystems().map(({ name }) => name);
  if (names.includes(text)) return text;
  const similar = names.filter((name) => text !== "" && name.includes(text.toLowerCase()));
  throw unknownName(`--system: there is no national system ${quote(text)}`, similar, "systems");
}

/** `others` are the command's own flags that cannot be used with `--system`. */
export function addSystemOptions(command: Command, others: string[] = []): Command {
  return command
    .optionsGroup(GROUPS.system)
    .addOption(
      new Option(
        "--system <name>",
        'apply a national procedure, such as rdnap2018, ntf or kkj, from national to global coordinates (--inverse reverses it); "datumgrid systems" lists all systems',
      )
        .argParser(parseSystem)
        .conflicts([...PIPELINE_FLAGS, "method", ...others]),
    )
    .addOption(dataOption("the published grids that --system needs").conflicts(PIPELINE_FLAGS))
    .addOption(
      new Option(
        "--no-distortion",
        "with --system mgc2000a: apply only the three-parameter shift, without the distortion mesh",
      ).conflicts(PIPELINE_FLAGS),
    )
    .optionsGroup(GROUPS.other)
    .addOption(methodOption());
}

export function systemOptionsOf({ data = ".", distortion, epoch }: SystemFlags): SystemOptions {
  return { data: dataFolder(data), distortion: distortion ? undefined : false, epoch };
}
