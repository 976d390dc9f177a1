// Writes a little-endian TIFF with all its directories ahead of the data, as the PROJ CDN's files are.
import { option, type Reporter } from "@datumgrid/messages";
import type { Spooled } from "../../../format.js";
import { viewOf } from "../../../source.js";
import { encodeText } from "../../../text/encoding.js";
import { type Entry, FIELD_BYTES, FieldType, Tag } from "./tags.js";

export interface TiffImage {
  entries: Entry[];
  tiled: boolean;
  /** The compressed strips or tiles, in TIFF's order. */
  blocks: Spooled[];
}

const ENTRY_BYTES = 12;
const LARGEST_FILE = 2 ** 32 - 1;

function encodeValue([, type, value]: Entry): Uint8Array {
  if (typeof value === "string") return encodeText(`${value.replaceAll("\0", " ")}\0`);
  const Numbers = type === FieldType.Short ? Uint16Array : type === FieldType.Long ? Uint32Array : Float64Array;
  return new Uint8Array(new Numbers(value).buffer);
}

/** A directory that will lie at `offset`, followed by its longer values; the next one follows it unless it is `last`. */
function encodeDirectory(image: TiffImage, offset: number, dataOffset: number, last: boolean): Uint8Array {
  let next = dataOffset;
  const offsets = image.blocks.map((block) => {
    next += block.length;
    return next - block.length;
  });
  const entries: Entry[] = [
    ...image.entries,
    [image.tiled ? Tag.TileOffsets : Tag.StripOffsets, FieldType.Long, offsets],
    [image.tiled ? Tag.TileByteCounts : Tag.StripByteCounts, FieldType.Long, image.blocks.map((block) => block.length)],
  ];
  entries.sort(([a], [b]) => a - b);
  const values = entries.map(encodeValue);
  // Values of up to four bytes stand in their entry; the others start on even bytes.
  const room = ({ length }: Uint8Array) => (length <= 4 ? 0 : length + (length % 2));
  let free = 2 + entries.length * ENTRY_BYTES + 4;
  const bytes = new Uint8Array(values.reduce((sum, value) => sum + room(value), free));
  const view = viewOf(bytes);
  view.setUint16(0, entries.length, true);
  view.setUint32(free - 4, last ? 0 : offset + bytes.length, true);
  for (const [i, [tag, type]] of entries.entries()) {
    const at = 2 + i * ENTRY_BYTES;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, values[i].length / FIELD_BYTES[type], true);
    if (room(values[i])) view.setUint32(at + 8, offset + free, true);
    bytes.set(values[i], room(values[i]) ? free : at + 8);
    free += room(values[i]);
  }
  return bytes;
}

export function* encodeTiff(images: readonly TiffImage[], file: Reporter): Generator<Uint8Array> {
  const header = Uint8Array.of(0x49, 0x49, 42, 0, 8, 0, 0, 0);
  // A directory's length does not depend on the offsets in it.
  let dataOffset = images.reduce((sum, image) => sum + encodeDirectory(image, 0, 0, true).length, header.length);
  let offset = header.length;
  const directories = images.map((image, i) => {
    const directory = encodeDirectory(image, offset, dataOffset, i === images.length - 1);
    offset += directory.length;
    dataOffset += image.blocks.reduce((sum, block) => sum + block.length, 0);
    return directory;
  });
  if (dataOffset > LARGEST_FILE)
    throw file.error(
      "too-large",
      `the file would exceed TIFF's 4 GB; write a part with ${option("bbox")} or ${option("subgrids")}`,
    );
  yield header;
  yield* directories;
  for (const { blocks } of images) for (const block of blocks) yield block.bytes();
}
