// Reads TIFF and BigTIFF directories. Every count is checked against the file's length before anything is allocated.
import { counted, GET_A_NEW_COPY } from "@datumgrid/messages";
import { LIMITS } from "../../../limits.js";
import { type OpenFile, readRange, viewOf } from "../../../source.js";
import { decodeText } from "../../../text/encoding.js";
import { FIELD_BYTES, FieldType, Tag } from "./tags.js";

export interface Directory {
  littleEndian: boolean;
  numbers: Map<number, number[]>;
  texts: Map<number, string>;
  /** Such as "image 2", for messages. */
  place: string;
}

/** The longest tags list the blocks: one for each row of each band, at most. */
const MOST_VALUES = 16_000_000;
const KNOWN_TAGS = new Set<number>(Object.values(Tag));

export function tiffSignature(start: Uint8Array): { littleEndian: boolean; big: boolean } | undefined {
  if (start.length < 4 || start[0] !== start[1] || (start[0] !== 0x49 && start[0] !== 0x4d)) return undefined;
  const littleEndian = start[0] === 0x49;
  const version = viewOf(start).getUint16(2, littleEndian);
  return version === 42 || version === 43 ? { littleEndian, big: version === 43 } : undefined;
}

function numberAt(view: DataView, at: number, type: number, littleEndian: boolean): number {
  if (type === FieldType.Short) return view.getUint16(at, littleEndian);
  if (type === FieldType.Long) return view.getUint32(at, littleEndian);
  if (type === FieldType.Double) return view.getFloat64(at, littleEndian);
  return type === FieldType.Long8 ? Number(view.getBigUint64(at, littleEndian)) : view.getUint8(at);
}

export async function readDirectories(file: OpenFile): Promise<Directory[]> {
  const signature = tiffSignature(await readRange(file, 0, 4, "the TIFF header"));
  if (!signature)
    throw file.error(
      "unknown-format",
      `byte 0: a TIFF file starts with II or MM, but this file does not; ${GET_A_NEW_COPY}`,
    );
  const { littleEndian, big } = signature;
  const [pointer, counter] = big ? [FieldType.Long8, FieldType.Long8] : [FieldType.Long, FieldType.Short];
  const pointerBytes = FIELD_BYTES[pointer];
  const entryBytes = 4 + 2 * pointerBytes;
  const readNumber = async (offset: number, type: number, what: string) =>
    numberAt(viewOf(await readRange(file, offset, FIELD_BYTES[type], what)), 0, type, littleEndian);

  const directories: Directory[] = [];
  const visited = new Set<number>();
  // Tags may share their values, so together they could claim the file many times over.
  let room = 4 * file.source.size;
  for (let offset = await readNumber(pointerBytes, pointer, "the TIFF header"); offset !== 0; ) {
    const place = `image ${directories.length + 1}`;
    if (visited.has(offset) || visited.size === LIMITS.grids) {
      throw file.error(
        "malformed",
        `${place}: the directories form a loop or exceed ${counted(LIMITS.grids, "image")}; ${GET_A_NEW_COPY}`,
      );
    }
    visited.add(offset);
    const what = `the directory of ${place}`;
    const count = await readNumber(offset, counter, what);
    const entries = await readRange(file, offset + FIELD_BYTES[counter], count * entryBytes + pointerBytes, what);
    room -= entries.length;
    const view = viewOf(entries);
    const directory: Directory = { littleEndian, numbers: new Map(), texts: new Map(), place };

    for (let at = 0; at < count * entryBytes; at += entryBytes) {
      const tag = view.getUint16(at, littleEndian);
      const type = view.getUint16(at + 2, littleEndian);
      if (!KNOWN_TAGS.has(tag)) continue;
      const size = FIELD_BYTES[type];
      if (!size)
        throw file.error("malformed", `${place}: tag ${tag} has the unexpected type ${type}; ${GET_A_NEW_COPY}`);
      const length = numberAt(view, at + 4, pointer, littleEndian);
      room -= length * size;
      if ((room < 0 && length * size <= file.source.size) || length > MOST_VALUES) {
        throw file.error(
          "too-large",
          `${place}: tag ${tag} has ${counted(length, "value")}, more than the file can need; ${GET_A_NEW_COPY}`,
        );
      }
      const slot = at + 4 + pointerBytes;
      const bytes =
        length * size <= pointerBytes
          ? entries.subarray(slot, slot + length * size)
          : await readRange(file, numberAt(view, slot, pointer, littleEndian), length * size, `tag ${tag} of ${place}`);
      if (type === FieldType.Ascii) {
        directory.texts.set(tag, decodeText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes));
      } else {
        const values = viewOf(bytes);
        directory.numbers.set(
          tag,
          Array.from({ length }, (_, i) => numberAt(values, i * size, type, littleEndian)),
        );
      }
    }
    directories.push(directory);
    offset = numberAt(view, count * entryBytes, pointer, littleEndian);
  }
  return directories;
}

export function firstNumber(directory: Directory, tag: number, otherwise: number): number {
  return directory.numbers.get(tag)?.[0] ?? otherwise;
}
