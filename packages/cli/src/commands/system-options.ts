// The flags that choose a national procedure in place of a pipeline.

import { dataFolder } from "@datumgrid/datumgrid";
import { listSystems, type SystemOptions } from "@datumgrid/generators";
import { type Command, Option } from "../commander.js";
import { dataOption, methodOption } from "./options.js";
import { PIPELINE_FLAGS } from "./pipeline-options.js";

export interface SystemFlags {
  system?: string;
  data?: string;
  distortion: boolean;
  epoch?: number;
}

/** `others` are the command's own flags that do not go with a system. */
export function addSystemOptions(command: Command, others: string[] = []): Command {
  return command
    .addOption(
      new Option("--system <name>", "a national procedure, from the national system to the global one")
        .choices(listSystems().map((system) => system.name))
        .conflicts([...PIPELINE_FLAGS, "method", ...others]),
    )
    .addOption(dataOption("the published grids that the system needs").conflicts(PIPELINE_FLAGS))
    .addOption(methodOption())
    .addOption(new Option("--no-distortion", "mgc2000a: apply only the three parameters").conflicts(PIPELINE_FLAGS));
}

export function systemOptionsOf({ data = ".", distortion, epoch }: SystemFlags): SystemOptions {
  return { data: dataFolder(data), distortion: distortion ? undefined : false, epoch };
}
