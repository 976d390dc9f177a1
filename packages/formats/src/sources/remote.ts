// Files on a server: read by ranges where it allows them, and otherwise downloaded once.

import { createReporter, quote, type Reporter } from "@datumgrid/messages";
import { type ByteSource, type InputFile, lastPathPart, type SourceOptions, toSource } from "../source.js";
import { BLOCK, cachedSource } from "./block-cache.js";
import { Collector } from "./collect.js";
import { asIoError, describeStatus, type Reply, rangeOf, readBody, request } from "./request.js";

const HEAD_BYTES = 4 * BLOCK;
/** What servers answer for a file that they do not have, or for which a URL is not signed. */
const ABSENT = [400, 401, 403, 404, 410];

/** The last part of a URL, as its file is called. */
export function fileNameOfUrl(url: string): string {
  const name = URL.canParse(url) && /^http/.test(url) ? lastPathPart(new URL(url).pathname) : "";
  try {
    return lastPathPart(decodeURIComponent(name));
  } catch {
    return name;
  }
}

const cannotRead = (file: Reporter, cause: string) => file.error("io", `cannot read: ${cause}`);

/** The weak form of a tag stands for the same content (RFC 9110, section 8.8.3.2). */
const validator = ({ headers }: Reply, key: string) => headers.get(key)?.replace(/^W\//, "");

/** Each request goes to `url` again, since a redirect may lead to a link that works only once. */
function rangedSource(url: URL, first: Reply, size: number, options: SourceOptions, file: Reporter): ByteSource {
  let whole: Uint8Array | undefined;
  const differs = (reply: Reply) =>
    ["etag", "last-modified"].some((key) => {
      const [before, now] = [first, reply].map((each) => validator(each, key));
      return before && now && before !== now;
    });

  async function fetchPart(start: number, end: number): Promise<Uint8Array> {
    const part = new Collector(end - start);
    // A server may give less than it is asked for, or after all the whole.
    while (!whole && part.length < end - start) {
      const reply = await request(url.href, [start + part.length, end], options, file);
      if (![200, 206, 416].includes(reply.status)) throw cannotRead(file, describeStatus(reply));
      const [from, , total] = reply.status === 200 ? [0, 0, reply.bytes.length] : (rangeOf(reply) ?? []);
      if (total !== size || differs(reply))
        throw cannotRead(file, "the file changed on the server while it was being read; try again");
      if (reply.status === 200) whole = reply.bytes;
      else if (from === start + part.length && reply.bytes.length > 0) part.add(reply.bytes);
      else throw cannotRead(file, "the server sent the wrong part of the file; download the file, and give its path");
    }
    return whole?.subarray(start, end) ?? part.bytes.subarray(0, end - start);
  }
  return cachedSource(size, first.bytes, fetchPart);
}

/** Gives the reply itself if its status is an error. */
async function tryUrl(url: URL, options: SourceOptions): Promise<InputFile | Reply> {
  const { name = url.href } = options;
  const file = createReporter(name, options);
  if (url.username || url.password)
    throw cannotRead(
      createReporter(url.origin + url.pathname),
      "a URL with a password is not fetched; download the file, and give its path",
    );
  let reply = await request(url.href, [0, HEAD_BYTES], options, file);
  const range = reply.status === 206 ? rangeOf(reply) : undefined;
  const ranged = range?.[0] === 0;
  // A page may not be shown the range that it was given, and an empty file has none.
  if (!ranged && [206, 416].includes(reply.status)) reply = await request(url.href, undefined, options, file);
  if (!ranged && reply.status !== 200) return reply;

  const names = [
    options.name === url.href ? "" : lastPathPart(options.name),
    fileNameOfUrl(url.href),
    fileNameOfUrl(reply.url),
  ];
  const fileName =
    names.find((each) => /^[^?#]+\.\w+$/.test(each) && !/\.(?:php|aspx?|jsp|cgi)$/i.test(each)) ?? names[1];
  async function beside(other: string): Promise<InputFile | undefined> {
    const base = new URL(fileName === names[2] && fileName !== names[1] ? reply.url : url);
    // The query may be a signature for the whole folder.
    const place = new URL(other.split("/").map(encodeURIComponent).join("/") + base.search, base);
    const found = await tryUrl(place, { ...options, name: undefined });
    if (!("status" in found)) return found;
    if (ABSENT.includes(found.status)) return undefined;
    throw cannotRead(createReporter(place.href), describeStatus(found));
  }
  const source = range && ranged ? rangedSource(url, reply, range[2], options, file) : toSource(reply.bytes);
  return {
    ...source,
    location: { name, fileName, indirect: "on a server", remote: ranged, beside },
  };
}

/** A URL such as `blob:`, or one of an application's own, is fetched whole if the platform can. */
async function openLocalUrl(url: URL, options: SourceOptions): Promise<InputFile> {
  const response = await fetch(url).catch(() => {
    const remedy = 'give an http or https URL, or for a path see "datumgrid/node"';
    throw cannotRead(createReporter(options.name ?? url.href), `${quote(url.protocol)} is not fetched; ${remedy}`);
  });
  return openResponse(response, options);
}

export async function openUrl(url: URL, options: SourceOptions): Promise<InputFile> {
  if (!/^https?:$/.test(url.protocol)) return openLocalUrl(url, options);
  const found = await tryUrl(url, options);
  if ("status" in found) throw cannotRead(createReporter(options.name ?? url.href), describeStatus(found));
  return found;
}

export async function openResponse(response: Response, options: SourceOptions): Promise<InputFile> {
  const name = options.name ?? (response.url || undefined);
  const file = createReporter(name, options);
  if (response.status !== 200) throw cannotRead(file, describeStatus(response));
  if (response.bodyUsed || response.body?.locked)
    throw cannotRead(file, "the response has been read already; give a new response, or its clone()");
  const bytes = await readBody(response, file, file.progress).catch((error) => Promise.reject(asIoError(error, file)));
  return {
    ...toSource(bytes),
    location: { name, fileName: options.name ? lastPathPart(name) : fileNameOfUrl(response.url) },
  };
}
