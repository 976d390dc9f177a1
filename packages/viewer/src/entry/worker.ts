// The script of the page's worker.
import { SeveralGrids } from "@datumgrid/formats";
import type { Listeners } from "@datumgrid/messages";
import { useSpelling } from "@datumgrid/messages";
import { AS_CONTROLS } from "../page/spelling.js";
import { createWorkerApi } from "../worker/api.js";
import type { Answer, Call } from "../worker/protocol.js";

useSpelling(AS_CONTROLS);
const api = createWorkerApi() as unknown as Record<
  string,
  (listeners: Listeners, ...args: unknown[]) => Promise<unknown>
>;
const answer = (message: Answer) => postMessage(message);

/** The page makes these calls at any time, even during other work. They give no warnings. */
const QUICK_METHODS = ["draw", "readout", "searchCrs"];

/** A grid's reader keeps the listeners that it was opened with, so its later warnings go to the call that is then running. */
let warnings = new Set<string>();

self.onmessage = async ({ data: { id, method, args } }: MessageEvent<Call>) => {
  let percent = 0;
  const isQuick = QUICK_METHODS.includes(method);
  if (!isQuick) warnings = new Set();
  const listeners: Listeners = {
    onWarning: ({ message }) => warnings.add(message),
    onProgress(progress) {
      if (percent !== Math.floor(100 * progress)) answer({ id, progress });
      percent = Math.floor(100 * progress);
    },
  };
  try {
    answer({ id, result: await api[method](listeners, ...args), warnings: isQuick ? [] : [...warnings] });
  } catch (error) {
    const members = error instanceof SeveralGrids ? [...error.paths] : undefined;
    answer({ id, error: error instanceof Error ? error.message : String(error), members });
  }
};
