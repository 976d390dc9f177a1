// One request to a server, tried again if the fault may be temporary.

import { counted, option, type Reporter } from "@datumgrid/messages";
import { PACKED_LIMITS } from "../limits.js";
import { Collector } from "./collect.js";

const ATTEMPTS = 3;
/** In seconds. The pause doubles after each attempt. */
const [USUAL_TIMEOUT, FIRST_PAUSE, LONGEST_PAUSE] = [15, 0.25, 60];

export interface Reply {
  status: number;
  headers: Headers;
  /** After any redirects. */
  url: string;
  bytes: Uint8Array;
}

/** A fault that may not occur on another attempt. Its message has the cause and the remedy. */
class TransientError extends Error {
  /** The seconds for which the server asks us to wait. */
  wait = 0;
}

/** The header is a number of seconds or a date (RFC 9110, section 10.2.3). */
function retryAfter(headers: Headers): number {
  const text = headers.get("retry-after") ?? "";
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  return (/^\d+$/.test(text) ? Number(text) : Math.ceil((Date.parse(text) - now) / 1000)) || 0;
}

const isTransient = (status: number) => status === 408 || status === 429 || status >= 500;

export function describeStatus({ status }: Pick<Reply, "status">): string {
  const remedy = isTransient(status)
    ? "try again later"
    : status === 401 || status === 403
      ? "check the URL, or download the file in a browser"
      : "check the URL";
  return `the server answered with status ${status}; ${remedy}`;
}

/** The body of a reply. `onPiece` is called with the share that has arrived, or 0 if that is not known. */
export async function readBody(
  response: Response,
  file: Reporter,
  onPiece: (fraction: number) => void,
): Promise<Uint8Array> {
  const { headers, body } = response;
  const expected = (!headers.has("content-encoding") && Number(headers.get("content-length"))) || 0;
  const reader = body?.getReader();
  const check = async (length: number) => {
    if (length <= PACKED_LIMITS.bytes) return;
    await reader?.cancel();
    const limit = counted(PACKED_LIMITS.bytes, "byte");
    throw file.error(
      "too-large",
      `a download is kept in memory, and is limited to ${limit}; save the file, and give its path`,
    );
  };
  await check(expected);
  const collector = new Collector(expected);
  const cut = () =>
    new TransientError(
      `the reply stopped after ${counted(collector.length, "byte")}; check the connection, and try again`,
    );
  while (reader) {
    const { done, value } = await reader.read().catch(() => Promise.reject(cut()));
    if (done) break;
    await check(collector.length + value.length);
    collector.add(value);
    onPiece(expected && collector.length / expected);
  }
  if (collector.length < expected) throw cut();
  return collector.bytes;
}

export const asIoError = (error: unknown, file: Reporter) =>
  error instanceof TransientError ? file.error("io", `cannot read: ${error.message}`) : error;

/** The first and the last byte, and the length of the file, in a reply that holds a part of it. */
export function rangeOf({ headers }: Pick<Reply, "headers">): [first: number, last: number, size: number] | undefined {
  const [, first, last, size] = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get("content-range") ?? "") ?? [];
  return size && !headers.has("content-encoding") ? [Number(first), Number(last), Number(size)] : undefined;
}

async function attempt(url: string, range: string | undefined, seconds: number, file: Reporter): Promise<Reply> {
  const control = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => control.abort(), Math.min(seconds * 1000, 2 ** 31 - 1));
  };
  try {
    wait();
    const response = await fetch(url, { headers: range ? { range } : {}, signal: control.signal }).catch(
      (error: Error) => {
        const { code, message } = (error.cause ?? error) as Error & { code?: string };
        const cause = /redirect/.test(message)
          ? "the server's redirects fail"
          : `the server cannot be reached (${code ?? message})`;
        throw new TransientError(`${cause}; check the URL and the connection`);
      },
    );
    const { status, headers, ok } = response;
    if (!ok) await response.body?.cancel();
    if (isTransient(status))
      throw Object.assign(new TransientError(describeStatus(response)), { wait: retryAfter(headers) });
    const onPiece = (fraction: number) => {
      wait();
      if (status === 200) file.progress(fraction);
    };
    const bytes = ok ? await readBody(response, file, onPiece) : new Uint8Array();
    const part = status === 206 && rangeOf(response);
    if (part && bytes.length !== part[1] - part[0] + 1)
      throw new TransientError(
        `the reply stopped after ${counted(bytes.length, "byte")}; check the connection, and try again`,
      );
    return { status, headers, url: response.url || url, bytes };
  } catch (error) {
    if (!control.signal.aborted) throw error;
    throw new TransientError(
      `the server sent nothing for ${seconds} s; try again later, or wait longer with ${option("timeout")}`,
    );
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Fetches the bytes from `range[0]` up to `range[1]`, or the whole file. The caller judges any status that is not
 * transient.
 */
export async function request(
  url: string,
  range: [start: number, end: number] | undefined,
  { timeout = USUAL_TIMEOUT }: { timeout?: number },
  file: Reporter,
): Promise<Reply> {
  if (!(timeout > 0))
    throw file.error("invalid-option", `${option("timeout")} is ${timeout}; give seconds, more than 0`);
  for (let tried = 1; ; tried++) {
    try {
      return await attempt(url, range && `bytes=${range[0]}-${range[1] - 1}`, timeout, file);
    } catch (error) {
      if (!(error instanceof TransientError) || tried === ATTEMPTS) throw asIoError(error, file);
      if (error.wait > Math.max(LONGEST_PAUSE, timeout))
        throw file.error(
          "io",
          `cannot read: the server is busy, and asks for a pause of ${error.wait} s; try again after that`,
        );
      const pause = Math.max(error.wait, FIRST_PAUSE * 2 ** (tried - 1));
      await new Promise((resume) => setTimeout(resume, 1000 * pause));
    }
  }
}
