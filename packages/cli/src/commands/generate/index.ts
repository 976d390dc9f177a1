import type { Command } from "../../commander.js";
import { examples } from "../options.js";
import { helmertCommand } from "./helmert.js";
import { jhdCommand } from "./jhd.js";
import { besCommand, kkjCommand, ntfCommand } from "./national.js";
import { rdCommand } from "./rd.js";

const GENERATORS = [rdCommand, jhdCommand, ntfCommand, besCommand, kkjCommand, helmertCommand];

export function generateCommand(program: Command): void {
  const generate = program
    .command("generate")
    .description("make a grid from a national or Helmert transformation, and measure its accuracy")
    .helpCommand("help [command]", "show the help of a command")
    .addHelpText("after", examples("generate bes", "generate rd --data rdnaptrans2008"));
  for (const add of GENERATORS) add(generate);
}
