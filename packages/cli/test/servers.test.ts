// Grids on a server, which each test starts on loopback.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { readGridFile, writeGridFile } from "@datumgrid/datumgrid";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { afterEach, describe, expect, it } from "vitest";
import { esri, nadconPair, zip } from "../../../test/support/controller-files.js";
import { geoidSet } from "../../../test/support/grids.js";
import { pointsIn, random } from "../../../test/support/points.js";
import { ROOT } from "../../../test/support/references.js";
import { cliAsync, cliOutput, oneLine, sample, scratchFile } from "../../../test/support/run.js";

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

function answer(bytes, request, response, headers = { etag: '"1"' }) {
  const [, first, last] = /bytes=(\d+)-(\d+)/.exec(request.headers.range ?? "") ?? [];
  const part = first ? bytes.subarray(Number(first), Number(last) + 1) : bytes;
  const range = first && { "content-range": `bytes ${first}-${Number(first) + part.length - 1}/${bytes.length}` };
  response.writeHead(first ? 206 : 200, { "content-length": part.length, ...range, ...headers });
  return part;
}

/** `interfere` may take a request over, and then returns something. It is told the request's number, from 1. */
async function serve(files, interfere = (..._) => undefined) {
  const counts = { requests: 0, bytes: 0 };
  const server = createServer((request, response) => {
    if (interfere(request, response, ++counts.requests)) return;
    const bytes = files[decodeURIComponent(request.url.slice(1).replace(/\?.*/, ""))];
    const part = bytes && answer(bytes, request, response);
    counts.bytes += part?.length ?? 0;
    (part ? response : response.writeHead(404)).end(part);
  });
  servers.push(server);
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return { counts, url: (name = Object.keys(files)[0]) => `http://127.0.0.1:${server.address().port}/${name}` };
}

/** Makes the server see another range than was asked for. */
const asking = (change) => (request, _, n) => {
  request.headers.range = change(request.headers.range, n);
};

const noise = random(1);
const noisy = (count) =>
  geoidSet({ west: 0, south: 0, dx: 0.01, dy: 0.01, cols: count, rows: count }, () => 200 * noise() - 100);
const GTX = Buffer.from(await writeGrid(noisy(800), { format: "gtx" }));
const same = async (input) =>
  expect(Buffer.from(await writeGrid(await readGrid(input), { format: "gtx" })).equals(GTX)).toBe(true);

it("sends under 5 MB of a GeoTIFF of 100 MB for ten points, and little for a box", { tags: "long" }, async () => {
  const path = scratchFile("large.tif");
  await writeGridFile(path, noisy(5300));
  const { url, counts } = await serve({ "large.tif": readFileSync(path) });
  expect(readFileSync(path).length).toBeGreaterThan(100e6);
  const input = pointsIn({ west: 0, south: 0, east: 52, north: 52 }, 10)
    .map((point) => `${point.join(" ")}\n`)
    .join("");
  for (const args of [["sample"], ["transform", "--grid"]]) {
    Object.assign(counts, { requests: 0, bytes: 0 });
    expect((await cliAsync([...args, url()], { input })).stdout).toBe(cliOutput([...args, path], { input }));
    expect([counts.bytes < 5e6, counts.requests < 25], JSON.stringify(counts)).toEqual([true, true]);
  }
  Object.assign(counts, { requests: 0, bytes: 0 });
  expect((await cliAsync(["convert", url(), scratchFile("a.gtx"), "--bbox", "10,10,11,11"])).status).toBe(0);
  expect([counts.bytes < 1.5e6, counts.requests < 8], JSON.stringify(counts)).toEqual([true, true]);
});

describe("a server", () => {
  it("with ranges is asked a few times for a whole file, and for no byte twice", async () => {
    const text = await writeGrid(noisy(500), { format: "gravsoft" });
    for (const bytes of [GTX, text]) {
      const { url, counts } = await serve({ a: bytes });
      await readGrid(new URL(url()));
      expect([counts.bytes, counts.requests < 14], JSON.stringify(counts)).toEqual([bytes.length, true]);
    }
  });

  it("without ranges is asked once, and the progress is told", async () => {
    const { url, counts } = await serve(
      { "a.gtx": GTX },
      asking(() => undefined),
    );
    const shares = [];
    await readGrid(new URL(url()), {
      bbox: { west: 1, south: 1, east: 2, north: 2 },
      onProgress: (share) => shares.push(share),
    });
    expect([counts.requests, shares.some((share) => share > 0 && share < 1)]).toEqual([1, true]);
  });

  it.each([
    ["redirects", (request, response) => request.url === "/a.gtx" && response.writeHead(302, { location: "/b" }).end()],
    ["is busy twice", (_, response, n) => n < 3 && response.writeHead(503).end()],
    ["drops a connection", (request, _, n) => n === 2 && request.socket.destroy()],
    [
      "cuts one reply",
      (request, response, n) =>
        n === 2 &&
        response.write(answer(GTX, request, response).subarray(0, 9), () => request.socket.destroy()) !== undefined,
    ],
    ["stops giving ranges", asking((range, n) => (n > 1 ? undefined : range))],
    [
      "gives shorter ranges",
      asking((range) => range.replace(/(\d+)-(\d+)/, (_, a, b) => `${a}-${Math.min(b, Number(a) + 300_000)}`)),
    ],
    ["compresses", (_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(GTX))],
  ])("that %s still gives the grid", async (_, interfere) =>
    same(new URL((await serve({ "a.gtx": GTX, b: GTX }, interfere)).url())),
  );

  const later = (bytes, headers) => (request, response, n) =>
    n > 1 && response.end(answer(bytes, request, response, headers));

  it.each([
    ["has no such file", (_, response) => response.writeHead(404).end("<html>"), "status 404; check the URL", 1],
    ["keeps failing", (_, response) => response.writeHead(500).end(), "status 500; try again later", 3],
    ["refuses later", (_, response, n) => n > 1 && response.writeHead(403).end(), "status 403", 2],
    ["sends a web page", (_, response) => response.end("<!doctype html><p>Sign in"), "a web page", 1],
    [
      "cuts every reply",
      (request, response) =>
        response.write(answer(GTX, request, response).subarray(0, 9), () => request.socket.destroy()) !== undefined,
      "the reply stopped after \\d+ bytes",
      3,
    ],
    [
      "cuts a download",
      (request, response) =>
        response.writeHead(200).write(GTX.subarray(0, 999), () => request.socket.destroy()) !== undefined,
      "the reply stopped after \\d+ bytes",
      3,
    ],
    ["changes the file", later(Buffer.from(GTX).reverse(), { etag: '"2"' }), "the file changed on the server", 2],
    ["changes its length", later(Buffer.concat([GTX, GTX]), {}), "the file changed on the server", 2],
    ["stays silent", () => true, "sent nothing for 0.5 s.*--timeout", 3],
    [
      "falls silent",
      (request, response) => response.write(answer(GTX, request, response).subarray(0, 9)) !== undefined,
      "sent nothing for 0.5 s",
      3,
    ],
    [
      "redirects without end",
      (_, response) => response.writeHead(302, { location: "/a.gtx" }).end(),
      "redirects fail",
      63,
    ],
    ["hangs up", (request) => request.socket.destroy(), "cannot be reached", 3],
  ])("that %s gets one line, and leaves no output", async (name, interfere, cause, requests) => {
    const { url, counts } = await serve({ "a.gtx": GTX }, interfere);
    const path = scratchFile("a.tif");
    const result = await cliAsync(["convert", url(), path, ...(name.endsWith("silent") ? ["--timeout", "0.5"] : [])]);
    expect([result, readdirSync(dirname(path))]).toEqual([
      { status: 1, stdout: "", stderr: oneLine(`${url()}: .*${cause}`) },
      [],
    ]);
    expect(counts.requests).toBeLessThanOrEqual(requests);
  });

  it("has further files and archives, whatever follows their names", async () => {
    const shift = readFileSync(sample("synthetic-shift.gsb"));
    const files = {
      ...nadconPair(),
      "my grid.asc": esri(),
      "a.zip": zip({ "a.gsb": shift, "b.gtx": GTX }),
      "a.ggxf": await writeGrid(geoidSet(), { format: "ggxf" }),
    };
    const { url } = await serve(files);
    const kinds = ["a.los?key=1", "my%20grid.asc", "a.zip#a.gsb", "a.ggxf"].map(
      async (name) => (await readGridFile(url(name))).kind,
    );
    expect(await Promise.all(kinds)).toEqual(["horizontal", "vertical", "horizontal", "vertical"]);
    await same(new URL((await serve({ "a.gtx.gz": gzipSync(GTX) })).url()));
  });

  it("is read by the core too", async () => {
    const core = await import(join(ROOT, "dist/core.js"));
    const { url } = await serve({ "a.gtx": GTX });
    for (const input of [new URL(url()), await fetch(url()), new Blob([GTX])])
      expect((await core.readGrid(input)).grids[0].cols).toBe(800);
    await expect(core.readGrid(new URL(url("b")))).rejects.toMatchObject({ code: "io" });
  });
});

describe("by RFC 9110", () => {
  it("waits for as long as a busy server asks, unless that is long", async () => {
    const times = [];
    const busy = (wait) => (_, response, n) =>
      times.push(Date.now()) && n === 1 && response.writeHead(429, { "retry-after": wait }).end();
    await same(new URL((await serve({ "a.gtx": GTX }, busy("1"))).url()));
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(990);
    const later = new Date(Date.now() + 3_600_000).toUTCString();
    await expect(readGrid(new URL((await serve({ "a.gtx": GTX }, busy(later))).url()))).rejects.toThrow(
      /pause of 3[56]\d\d s/,
    );
  });

  it("asks the first address again, since a redirect may work only once", async () => {
    const links = new Set();
    const { url } = await serve({ "a.gtx": GTX, once: GTX }, (request, response, n) =>
      request.url === "/a.gtx"
        ? links.add(`/once?${n}`) && response.writeHead(302, { location: `/once?${n}` }).end()
        : !links.delete(request.url) && response.writeHead(403).end(),
    );
    await same(new URL(url()));
  });

  it("takes the weak and the strong form of a tag for the same", async () => {
    const { url } = await serve({ "a.gtx": GTX }, (request, response, n) =>
      response.end(answer(GTX, request, response, { etag: n === 1 ? 'W/"a"' : '"a"' })),
    );
    await same(new URL(url()));
  });
});

describe("a signed address", () => {
  const prj = Buffer.from(
    'GEOGCS["ETRS89",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]',
  );
  const signedFor = (pattern) =>
    serve(
      { "a.asc": esri(), "a.prj": prj, "b.gtx": GTX.subarray(0, 99) },
      (request, response) => !pattern.test(request.url) && response.writeHead(401).end(),
    );

  it("also signs for the .prj, which is done without if it does not", async () => {
    for (const [pattern, epsg] of [
      [/\?sig=secret$/, 4258],
      [/asc\?sig=secret$/, undefined],
    ])
      expect((await readGridFile((await signedFor(pattern)).url("a.asc?sig=secret"))).sourceCrs?.epsg).toBe(epsg);
  });

  it("is shown without its query", async () => {
    const { url } = await signedFor(/sig=secret/);
    const [sound, cut, missing] = ["a.asc", "b.gtx", "c.gtx"].map((name) =>
      url(`${name}?sig=secret&se=2030-01-01T00:00:00Z`),
    );
    const commands = [
      ["info", sound, cut, missing],
      ["validate", cut],
      ["convert", sound, scratchFile("a.tif")],
      ["transform", "--grid", sound, "--input-crs", "EPSG:4267"],
    ];
    for (const args of commands) {
      const { stdout, stderr } = await cliAsync(args, { input: "5 52.5 0\n" });
      expect(stdout + stderr).toMatch(/127.0.0.1:\d+\/\w\.\w{3}[: \n]/);
      expect(stdout + stderr).not.toMatch(/secret|2030/);
    }
  });
});
