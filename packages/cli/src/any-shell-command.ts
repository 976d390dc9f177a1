// A command that reads its arguments in the same way from every shell.

import { Command } from "./commander.js";
import { refuseGuessedFlags } from "./usage-errors.js";
import { expandWildcards } from "./wildcards.js";

/** A number, perhaps with a unit, as in 30s. */
const QUANTITY = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?:[a-z]{0,3}|["'°])$/i;

export class AnyShellCommand extends Command {
  override createCommand(name?: string): Command {
    return new AnyShellCommand(name);
  }

  override parseOptions(args: string[]): ReturnType<Command["parseOptions"]> {
    refuseGuessedFlags(this, args);
    const { operands, unknown } = super.parseOptions(this.withListsJoined(args));
    return { operands: operands.flatMap(expandWildcards), unknown };
  }

  /** Reads `--bbox 5 52 6 53` as `--bbox 5,52,6,53`. The help of such an option shows its items, as in `<w,s,e,n>`. */
  private withListsJoined(args: readonly string[]): string[] {
    const joined = [...args];
    for (let i = 0; i < joined.length && joined[i] !== "--"; i++) {
      const most =
        this.options
          .find(({ long }) => long === joined[i])
          ?.flags.match(/<.*>/)?.[0]
          .split(",").length ?? 0;
      let count = 0;
      while (count < most && QUANTITY.test(joined[i + 1 + count] ?? "")) count++;
      if (count > 1) joined.splice(i + 1, count, joined.slice(i + 1, i + 1 + count).join());
    }
    return joined;
  }
}
