import { type Output, type Pieces, removeTemporaries, writeAtomically } from "@datumgrid/datumgrid";
import { fileSize } from "@datumgrid/messages";
import { printJson, printLines } from "../terminal/print.js";
import { clearProgress } from "../terminal/progress.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function interrupt(signal: NodeJS.Signals): void {
  removeTemporaries();
  clearProgress();
  // The handler is gone by now, so this ends the process as the signal would have.
  process.kill(process.pid, signal);
}

/**
 * Writes a command's output files, all or none, and gives their sizes. Signals are caught only while a temporary file may
 * exist: a handler would make earlier work, which never yields, impossible to interrupt.
 */
export async function saveTogether(outputs: readonly Output[]): Promise<number[]> {
  let listening = false;
  async function* guarded(pieces: Pieces): AsyncGenerator<Uint8Array> {
    for await (const piece of pieces) {
      if (!listening) for (const signal of SIGNALS) process.once(signal, interrupt);
      listening = true;
      yield piece;
    }
  }
  try {
    return await writeAtomically(outputs.map(([path, pieces]) => [path, guarded(pieces)]));
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

export async function save(path: string, pieces: Pieces): Promise<number> {
  return (await saveTogether([[path, pieces]]))[0];
}

/** Writes one file, and reports its name and size. */
export async function saveAndReport(
  input: string | undefined,
  output: string,
  pieces: Pieces,
  { json }: { json?: boolean },
): Promise<void> {
  const bytes = await save(output, pieces);
  if (json) printJson({ input: input ?? null, output, bytes });
  else printLines([`${output}: ${fileSize(bytes)}`]);
}
