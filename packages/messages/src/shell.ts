// Command lines for the user's own shell. Every word reaches the program as it is given here.

export const SHELLS = ["posix", "cmd", "powershell"] as const;

/** `posix` is the shell of Linux and macOS, and `cmd` is the Windows command prompt, which the OSGeo4W shell is too. */
export type Shell = (typeof SHELLS)[number];

export interface ShellOptions {
  /** The shell that the command lines are written for. */
  shell?: Shell;
}

const posixWord = (word: string) => (/^[\w+=:,./@%-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** As a Windows program takes its command line apart (Microsoft, "Parsing C command-line arguments"). */
const quotedForProgram = (text: string) => `"${text.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;

/** Puts a caret before each character that is special in cmd.exe. */
const withCarets = (text: string) => text.replace(/["%&|<>^()]/g, "^$&");

function cmdWord(word: string): string {
  if (/^[\w+=:,./@\\-]+$/.test(word)) return word;
  if (!word.includes("%")) return quotedForProgram(word);
  // cmd.exe replaces %NAME% even between quotes, where a caret does nothing. So the quotes get carets too. Each % also stands
  // between two quoted parts, which keeps the name apart when a batch file reads the line a second time.
  return withCarets(word.replace(/[^%]+/g, quotedForProgram));
}

/** PowerShell treats typographic single quotes as plain ones. */
const powerShellString = (text: string) => `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;

/** PowerShell would split a word that starts with a hyphen at a dot or a colon. */
const powerShellWord = (word: string) =>
  /^(?:-[\w-]+|[\w+./\\][\w+=:./\\-]*)$/.test(word) ? word : powerShellString(word);

/** PowerShell before 7.3 corrupts such a word when it passes the word to a program. */
const needsOwnQuotes = (word: string) => /^$|"|\s.*\\$/s.test(word);

/** We quote those words ourselves, and ask later versions to pass them on as the earlier ones do ("about_Parsing"). */
function powerShellLine(words: readonly string[]): string {
  const line = words.map((word) => powerShellWord(needsOwnQuotes(word) ? quotedForProgram(word) : word)).join(" ");
  return words.some(needsOwnQuotes) ? `& { $PSNativeCommandArgumentPassing = 'Legacy'; ${line} }` : line;
}

export function shellLine(words: readonly string[], shell: Shell = "posix"): string {
  if (shell === "powershell") return powerShellLine(words);
  return words.map(shell === "cmd" ? cmdWord : posixWord).join(" ");
}

/** A line that sets an environment variable. */
export function variableLine(name: string, value: string, shell: Shell = "posix"): string {
  if (shell === "posix") return `export ${name}=${posixWord(value)}`;
  if (shell === "powershell") return `$env:${name} = ${powerShellString(value)}`;
  return /["%]/.test(value) ? `set ${name}=${withCarets(value)}` : `set "${name}=${value}"`;
}
