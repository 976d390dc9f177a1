// Node 20 passes over bytes after a Deflate stream, so the way that later releases take is tried directly too.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { readGrid } from "@datumgrid/formats";
import { expect, it } from "vitest";
import { random } from "../../../test/support/points.js";
import { hasData, known } from "../../../test/support/references.js";
import { inflatePadded } from "../src/codecs/proj/geotiff/padded.js";

const next = random(5);
const content = Buffer.from(Uint8Array.from({ length: 100_000 }, () => next() * 16));

async function inflated(bytes) {
  const pieces = [];
  for await (const piece of inflatePadded(bytes)) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces);
}

it.each([
  [1, 0],
  [9000, 0],
  [9000, 255],
])("inflates a block that %i bytes of %i follow", async (length, byte) => {
  expect((await inflated(Buffer.concat([deflateSync(content), Buffer.alloc(length, byte)]))).equals(content)).toBe(
    true,
  );
});

it("refuses a block whose checksum is wrong", async () => {
  const packed = deflateSync(content);
  packed[packed.length - 1] ^= 1;
  await expect(inflated(packed)).rejects.toThrow("checksum");
});

it.skipIf(!hasData)("reads the known case", async () => {
  const { grids } = await readGrid(readFileSync(known("padded-deflate.tif")));
  expect([...new Set(grids[0].bands[0].values)]).toEqual([40]);
});
