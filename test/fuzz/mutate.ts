// Damaged copies of sound files. A case's number decides all that is done to it, so any case can be run again alone.

import { allGrids, readGrid } from "@datumgrid/formats";
import { validateGrid } from "@datumgrid/inspect";
import { createSampler } from "@datumgrid/interp";
import { DatumgridError } from "@datumgrid/messages";
import { createPipeline } from "@datumgrid/pipeline";

/** Whole numbers below a limit, by the Lehmer generator. */
function dice(seed) {
  let state = (Math.imul(seed + 1, 2654435761) >>> 1) % 2147483646 || 1;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
}

const INTEGERS = [0, 1, 2, -1, 127, 255, 256, 4096, 30000, 32767, 65535, 1e6, 2 ** 24, 1e9, 2 ** 31 - 1, -(2 ** 31)];
const REALS = [0, -0, -1, NaN, Infinity, -Infinity, 1e-300, 1e-9, 1e-4, 90, 360, 1e9, 1e38, 1e300];
const WORDS = [
  ...INTEGERS,
  ...REALS,
  "",
  "1e999",
  "0.0000001",
  "99999999",
  "__proto__",
  "NONE",
  "1,5",
  "-",
  "°",
  "9".repeat(400),
];

export function mutate(seed, number) {
  const roll = dice(number);
  const pick = (list) => list[roll(list.length)];
  let bytes = Buffer.from(seed);
  // Headers are where one byte decides the most.
  const place = () => roll(Math.min(bytes.length, pick([100, 400, 1500, Infinity])));
  const write = (size, method, value) => {
    const at = place() & -pick([1, 2, size, size]);
    if (at + size <= bytes.length) new DataView(bytes.buffer, bytes.byteOffset)[method](at, value, roll(3) > 0);
  };
  const splice = (at, length, inserted) => {
    bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + length)]);
  };
  const replace = (pattern, change) => {
    const found = [...bytes.toString("latin1").matchAll(pattern)];
    const match = found[roll(Math.min(found.length, pick([12, 40, Infinity])))];
    if (match) splice(match.index, match[0].length, Buffer.from(change(match[0]), "latin1"));
  };
  const MUTATIONS = [
    () => write(1, "setUint8", roll(256)),
    () => write(2, "setInt16", pick(INTEGERS)),
    () => write(4, "setInt32", pick(INTEGERS)),
    () => write(8, "setFloat64", pick(REALS)),
    () => splice(roll(bytes.length), bytes.length, Buffer.alloc(0)),
    () => splice(place(), 1 + roll(32), Buffer.alloc(0)),
    () => splice(place(), 0, Buffer.alloc(pick([1, 7, 300, 20000]), pick([0, 10, 13, 32, 34, 44, 48, 255]))),
    () => splice(place(), pick([0, 16]), bytes.subarray(place()).subarray(0, 16)),
    () => replace(/-?[\d.]+/g, () => String(pick(WORDS))),
    () => replace(/\d/g, () => String(roll(10))),
    () => replace(/.*\n/g, (line) => line.repeat(pick([0, 2]))),
  ];
  for (let left = 1 + roll(3); left > 0; left--) pick(MUTATIONS)();
  return bytes;
}

/** Reads one damaged file, and uses the grid if there is one. It throws unless that ends in a result or in our own error. */
export async function runCase(seeds, number) {
  const [seedName, seed, others] = seeds[number % seeds.length];
  const name = number % 5 === 0 ? "nameless" : seedName;
  try {
    const set = await readGrid(mutate(seed, number), { name, with: others });
    for (const { cols, rows, bands, west, south, dx, dy } of allGrids(set.grids)) {
      const sound =
        Number.isFinite(west + south) &&
        dx > 0 &&
        dy > 0 &&
        bands.length > 0 &&
        bands.every(({ values }) => values.length === cols * rows);
      if (!sound) throw new Error("the grid is unsound");
    }
    const corner = [set.grids[0].west, set.grids[0].south];
    if (set.deformation) (await createPipeline({ grids: [set], epoch: 2020 })).inversePoint(corner);
    else createSampler(set).samplePoint(corner);
    if (set.grids[0].cols * set.grids[0].rows < 1e5) await validateGrid(set);
    return "read";
  } catch (error) {
    if (error instanceof DatumgridError && /^[^\n]+; [^\n]+$/.test(error.message)) return error.code;
    throw new Error(`case ${number}, from ${seedName}: ${error.stack}`);
  }
}
