import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";

/** Work that ends sooner than this shows no bar. */
const DELAY_SECONDS = 0.25;
const STEPS = 1000;

let bar: SingleBar | undefined;
let shown: string | undefined;

export function clearProgress(): void {
  bar?.stop();
  shown = undefined;
}

/** A listener that draws a bar on standard error, if that is a terminal. */
export function showProgress(label: string): (fraction: number) => void {
  return (fraction) => {
    if (!process.stderr.isTTY || process.uptime() < DELAY_SECONDS) return;
    if (!bar) {
      // Loaded on demand and synchronously: the work that reports progress may never yield.
      const { SingleBar: Bar } = createRequire(import.meta.url)("cli-progress") as typeof import("cli-progress");
      bar = new Bar({
        format: "{label} [{bar}] {percentage}%",
        stream: process.stderr,
        clearOnComplete: true,
        linewrap: true,
      });
    }
    if (shown === undefined) bar.start(STEPS, 0, { label });
    shown = label;
    bar.update(Math.floor(fraction * STEPS), { label });
  };
}
