// Runs one piece of work after another, and keeps what went wrong.

import { type Signal, signal } from "@preact/signals";
import { progress, Stopped } from "../remote.js";

/** How many pieces of work are running or waiting. */
export const pending = signal(0);
/** The last failure that has no place of its own on the page. */
export const problem = signal("");

let queue = Promise.resolve();

/** The message of a failure goes into `failure`. */
export function run(work: () => Promise<unknown>, failure: Signal<string> = problem): void {
  pending.value = pending.peek() + 1;
  queue = queue.then(async () => {
    failure.value = "";
    progress.value = undefined;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Stopped)) failure.value = error instanceof Error ? error.message : String(error);
    }
    pending.value--;
  });
}
