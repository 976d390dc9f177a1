// How the page calls its worker.

import { signal } from "@preact/signals";
import { fromBase64 } from "../map/base64.js";
import type { WorkerApi } from "../worker/api.js";
import type { Answer, Call } from "../worker/protocol.js";

type Arguments<K extends keyof WorkerApi> = Parameters<WorkerApi[K]> extends [unknown, ...infer Rest] ? Rest : [];
type Reply<K extends keyof WorkerApi> = { result: Awaited<ReturnType<WorkerApi[K]>>; warnings: string[] };

export class WorkerError extends Error {
  /** The grids in an archive, if one has to be chosen. */
  members?: string[];
}

export class Stopped extends Error {}

/** The share of the running call that is done, if the worker has said. */
export const progress = signal<number | undefined>(undefined);

const waiting = new Map<number, (answer: Answer | undefined) => void>();
let [serial, worker, address]: [number, Promise<Worker>?, Promise<string>?] = [0];

/** The worker's scripts lie in the page packed by gzip, in Base64. */
async function unpackScripts(): Promise<string> {
  const scripts = [...document.querySelectorAll("script.packed")].map(({ textContent }) => {
    return new Response(
      new Blob([fromBase64(textContent)]).stream().pipeThrough(new DecompressionStream("gzip")),
    ).blob();
  });
  return URL.createObjectURL(new Blob(await Promise.all(scripts), { type: "text/javascript" }));
}

export function startWorker(): Promise<Worker> {
  address ??= unpackScripts();
  worker ??= address.then((url) => {
    const started = new Worker(url);
    started.onmessage = ({ data }: MessageEvent<Answer>) => {
      if ("progress" in data) progress.value = data.progress;
      else waiting.get(data.id)?.(data);
    };
    started.onerror = ({ message }) => {
      for (const [id, settle] of waiting)
        settle({ id, error: `the work has failed (${message}); load the page again` });
    };
    return started;
  });
  return worker;
}

/** Ends the running work. The next worker has no grids open. */
export function stopWorker(): void {
  worker?.then((running) => running.terminate());
  worker = undefined;
  for (const settle of waiting.values()) settle(undefined);
}

export async function ask<K extends keyof WorkerApi>(method: K, ...args: Arguments<K>): Promise<Reply<K>> {
  const id = ++serial;
  const answered = new Promise<Answer | undefined>((resolve) => waiting.set(id, resolve));
  (await startWorker()).postMessage({ id, method, args } satisfies Call);
  const answer = await answered;
  waiting.delete(id);
  if (!answer) throw new Stopped();
  if ("error" in answer) throw Object.assign(new WorkerError(answer.error), { members: answer.members });
  return answer as Reply<K>;
}
