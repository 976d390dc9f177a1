// Threads for a large point file. Each runs the same command line up to the point where it has the job, and then takes parts.

import { realpathSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from "node:worker_threads";
import type { Bytes } from "@datumgrid/formats";
import {
  createPartRunner,
  type DonePart,
  type Part,
  type PartOptions,
  type PointJob,
  type WorkerPool,
} from "@datumgrid/points";
import { warningsSoFar } from "../terminal/print.js";

/** In the time that a thread takes to start, this much is done without it. */
const WORTHWHILE_BYTES = 24e6;
const PART_BYTES = 1 << 20;
/** Output may be longer than input. A part that outgrows this is done by the main thread. */
const GROWTH = 6;
/** More would wait for the main thread, which reads and writes for all; and each takes 30 MB. */
const MOST_THREADS = 4;
/** The main thread's part, beside one of the others'. */
const OWN_SHARE = 0.8;
const LINE_FEED = 0x0a;

/** The two buffers go to the thread and come back, which copies nothing. */
interface Request {
  given: Bytes;
  printed: Bytes;
  length: number;
  options?: PartOptions;
}

interface Reply extends Pick<Request, "given" | "printed"> {
  done?: DonePart;
}

function threadCount(): number {
  const asked = Number(process.env.DATUMGRID_THREADS);
  return asked >= 1 ? Math.min(Math.floor(asked), MOST_THREADS) : Math.min(availableParallelism(), MOST_THREADS);
}

class PartWorker {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private given = new Uint8Array(2 * PART_BYTES);
  private printed = new Uint8Array(GROWTH * PART_BYTES);
  private state: "starting" | "ready" | "gone" = "starting";
  private hasOptions = false;
  private onReply: ((reply?: Reply) => void) | undefined;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    // What it prints, the main thread has printed already.
    const options = {
      argv: process.argv.slice(2),
      workerData: port2,
      transferList: [port2],
      stdout: true,
      stderr: true,
    };
    const leave = () => {
      this.state = "gone";
      this.onReply?.();
    };
    this.worker = new Worker(realpathSync(process.argv[1]), options).on("error", leave).on("exit", leave);
  }

  /** It is asked without waiting, since work that never pauses would never hear of it. */
  get ready(): boolean {
    if (this.state === "starting" && receiveMessageOnPort(this.port)) this.state = "ready";
    return this.state === "ready";
  }

  take(bytes: Uint8Array, start: number, end: number, options: PartOptions): Part {
    const { port, given, printed } = this;
    given.set(bytes.subarray(start, end));
    given[end - start] = LINE_FEED;
    const request: Request = { given, printed, length: end - start, options: this.hasOptions ? undefined : options };
    port.postMessage(request, [given.buffer, printed.buffer]);
    this.hasOptions = true;
    return { start, end, done: () => this.collect() };
  }

  private async collect(): Promise<DonePart | undefined> {
    const reply: Reply | undefined =
      receiveMessageOnPort(this.port)?.message ??
      (await new Promise<Reply | undefined>((resolve) => {
        this.onReply = resolve;
        if (this.state === "gone") resolve(undefined);
        else this.port.once("message", resolve);
      }));
    if (reply) ({ given: this.given, printed: this.printed } = reply);
    return reply?.done;
  }

  async close(): Promise<void> {
    this.port.close();
    await this.worker.terminate();
  }
}

/** A pipe among the arguments, other than the points, has been read and cannot be read again. */
function canRepeatCommand(points: string | undefined): boolean {
  const isPipe = (word: string) => {
    try {
      const stats = statSync(word.replace(/^--[\w-]+=/, ""));
      return !stats.isFile() && !stats.isDirectory();
    } catch {
      return false;
    }
  };
  return !process.argv.slice(2).some((word) => word !== points && isPipe(word));
}

/** `size` is that of the file, or 0 for a pipe. No thread starts until it is known to be large. */
export function createWorkerPool(path: string | undefined, size: number): WorkerPool & { close(): Promise<unknown> } {
  let workers: PartWorker[] | undefined;
  function window(position: number): number {
    if (Math.max(size, position) >= WORTHWHILE_BYTES)
      workers ??= Array.from({ length: canRepeatCommand(path) ? threadCount() - 1 : 0 }, () => new PartWorker());
    const count = workers?.filter((worker) => worker.ready).length ?? 0;
    return count > 0 ? (count + OWN_SHARE) * PART_BYTES : 0;
  }
  window(0);
  return {
    window,
    share(bytes, limit, options) {
      const ready = limit >= PART_BYTES ? (workers?.filter((worker) => worker.ready) ?? []) : [];
      const cutAt = (k: number) =>
        bytes.lastIndexOf(LINE_FEED, Math.floor((limit * (k + OWN_SHARE)) / (ready.length + OWN_SHARE)) - 1) + 1;
      return ready.flatMap((worker, k) => {
        const [start, end] = [cutAt(k), cutAt(k + 1)];
        return end > start && end - start < 1.9 * PART_BYTES ? worker.take(bytes, start, end, options) : [];
      });
    },
    close: () => Promise.all(workers?.map((worker) => worker.close()) ?? []),
  };
}

/** In such a thread: does parts until it is closed. */
export function serveParts(job: PointJob): Promise<never> {
  const port = workerData as MessagePort;
  let runPart: ReturnType<typeof createPartRunner> | undefined;
  port.on("message", async ({ given, printed, length, options }: Request) => {
    if (options) runPart = createPartRunner(options, job);
    const warnings = warningsSoFar();
    // An error or a warning is the main thread's to give, with its line and in its turn.
    const done = await runPart?.(given.subarray(0, length + 1), length, printed).catch(() => undefined);
    const reply: Reply = { given, printed, done: warningsSoFar() === warnings ? done : undefined };
    port.postMessage(reply, [given.buffer, printed.buffer]);
  });
  port.postMessage("ready");
  return new Promise(() => {});
}
