// cmd.exe is tested under Wine, in test/windows.test.ts. Windows PowerShell 5.1 is not run, so its documented rules are written out here.
import { shellLine, variableLine } from "@datumgrid/messages";
import { describe, expect, it } from "vitest";
import { AWKWARD_WORDS } from "../../../test/support/awkward.js";
import { isPosix, powerShell } from "../../../test/support/references.js";
import { output, scratchFile } from "../../../test/support/run.js";

it.skipIf(!isPosix)("sh gets the words that were meant", () => {
  const line = shellLine(["printf", "%s\\n", ...AWKWARD_WORDS], "posix");
  expect(output("sh", ["-c", line])).toBe(`${AWKWARD_WORDS.join("\n")}\n`);
});

const POWERSHELL = powerShell();

it.skipIf(!POWERSHELL).each(["Standard", "Legacy"])(
  "PowerShell 7 passes the words that were meant, in the mode %s",
  (mode) => {
    const lines = AWKWARD_WORDS.flatMap((word) => [
      shellLine(["printf", "%s\\n", word], "powershell"),
      `${variableLine("A", word, "powershell")}; printenv A`,
    ]);
    const script = scratchFile("a.ps1", [`$PSNativeCommandArgumentPassing = '${mode}'`, ...lines].join("\n"));
    const env = { ...process.env, POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" };
    const expected = AWKWARD_WORDS.flatMap((word) => [word, word]);
    expect(output(POWERSHELL, ["-NoProfile", "-File", script], { env })).toBe(`${expected.join("\n")}\n`);
  },
);

/** "about_Quoting_Rules": between single quotes nothing is replaced, and a quote is doubled. Typographic ones count too. */
function powerShellWords(line) {
  const tokens = line.match(/'(?:[^'‘’‚‛]|['‘’‚‛]{2})*'(?= |$)|\S+/g);
  return tokens.map((token) => {
    if (/^'.*'$/.test(token)) return token.slice(1, -1).replace(/['‘’‚‛](['‘’‚‛])/g, "$1");
    // "about_Parsing": these have a meaning outside quotes.
    expect(token).not.toMatch(/['"‘’“”`$,;(){}|&<>]|^[@#]|^-.*[.:]|^--%$/);
    return token;
  });
}

/** Before 7.3, and in the mode "Legacy", a word is put between quotes if it has a space outside any, and is not escaped. */
const passedAsLegacy = (words) =>
  words.map((word) => (/\s/.test(word.replace(/"[^"]*"/g, "")) ? `"${word}"` : word)).join(" ");

/** Microsoft, "Parsing C command-line arguments". */
function wordsOfProgram(line) {
  const words = [];
  let [word, isQuoted] = [undefined, false];
  for (let at = 0; at < line.length; ) {
    const [, slashes] = /^(\\*)"/.exec(line.slice(at)) ?? [];
    if (slashes === undefined) {
      const letter = line[at++];
      if (letter !== " " || isQuoted) word = (word ?? "") + letter;
      else if (word !== undefined) word = void words.push(word);
      continue;
    }
    word = (word ?? "") + "\\".repeat(slashes.length >> 1);
    at += slashes.length + 1;
    if (slashes.length % 2 === 1) word += '"';
    else if (isQuoted && line[at] === '"') word += line[at++];
    else isQuoted = !isQuoted;
  }
  return word === undefined ? words : [...words, word];
}

describe("by its documented rules, PowerShell", () => {
  it.each(AWKWARD_WORDS)("hands a program the word %j, in every version", (word) => {
    const meant = ["program", "-x", word, "last one"];
    const line = shellLine(meant, "powershell");
    const [, inLegacyMode] = /^& \{ \$PSNativeCommandArgumentPassing = 'Legacy'; (.*) \}$/.exec(line) ?? [];
    const words = powerShellWords(inLegacyMode ?? line);
    expect(wordsOfProgram(passedAsLegacy(words))).toEqual(meant);
    // From 7.3 on, the words arrive as they are, unless the line asks for the older way.
    if (!inLegacyMode) expect(words).toEqual(meant);
  });

  it("sets a variable to the text that was meant", () => {
    for (const word of AWKWARD_WORDS)
      expect(powerShellWords(variableLine("A", word, "powershell").replace(/^\$env:A = /, ""))).toEqual([word]);
  });
});
