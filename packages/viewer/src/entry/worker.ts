// The script of the page's worker.
import { SeveralGrids } from "@datumgrid/formats";
import { useSpelling } from "@datumgrid/messages";
import { AS_CONTROLS } from "../page/spelling.js";
import { createWorkerApi } from "../worker/api.js";
import type { Hearers } from "../worker/opened.js";
import type { Answer, Call } from "../worker/protocol.js";

useSpelling(AS_CONTROLS);
const workbench = createWorkerApi() as unknown as Record<
  string,
  (listeners: Hearers, ...args: unknown[]) => Promise<unknown>
>;
const answer = (message: Answer) => postMessage(message);

/** A grid's reader keeps the hearers that it was opened with, so what it says later goes to the call that is then in hand. */
let warnings = new Set<string>();

self.onmessage = async ({ data: { id, method, args } }: MessageEvent<Call>) => {
  let percent = 0;
  const isGlance = ["draw", "readout", "suggest"].includes(method);
  if (!isGlance) warnings = new Set();
  const listeners: Hearers = {
    onWarning: ({ message }) => warnings.add(message),
    onProgress(progress) {
      if (percent !== Math.floor(100 * progress)) answer({ id, progress });
      percent = Math.floor(100 * progress);
    },
  };
  try {
    answer({ id, result: await workbench[method](listeners, ...args), warnings: isGlance ? [] : [...warnings] });
  } catch (error) {
    const members = error instanceof SeveralGrids ? [...error.paths] : undefined;
    answer({ id, error: error instanceof Error ? error.message : String(error), members });
  }
};
