// Required and not imported: Node takes 8 ms longer to load a CommonJS package through `import`.
import { createRequire } from "node:module";
import type * as commander from "commander";

export const { Command, CommanderError, InvalidArgumentError, Option } = createRequire(import.meta.url)(
  "commander",
) as typeof commander;
export type Command = commander.Command;
export type Option = commander.Option;
