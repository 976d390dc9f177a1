// TIFF's two simple schemes. Each gives its output in pieces, so that a reader can stop when it has enough.

const PIECE_BYTES = 1 << 16;
const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/** LZW as in TIFF 6.0, section 13: codes of 9 to 12 bits, high bit first, which widen one code early. */
export function* unpackLzw(bytes: Uint8Array): Generator<Uint8Array> {
  // Each code stands for the string of an earlier one, and one more byte.
  const earlier = new Uint16Array(CODES);
  const last = Uint8Array.from({ length: CODES }, (_, code) => code);
  const lengths = new Uint16Array(CODES).fill(1);
  let piece = new Uint8Array(PIECE_BYTES + CODES);
  let [filled, free, previous, width] = [0, FIRST_FREE, -1, 9];
  for (let bit = 0; bit + width <= 8 * bytes.length; ) {
    const at = Math.floor(bit / 8);
    const code =
      (((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      [free, previous, width] = [FIRST_FREE, -1, 9];
      continue;
    }
    if (code > free || (code === free && previous < 0)) throw new RangeError(`LZW code ${code} is not defined`);
    // The one code that may be used before it is defined ends with its own first byte.
    const known = code < free ? code : previous;
    for (let link = known, to = filled + lengths[known] - 1; to >= filled; link = earlier[link])
      piece[to--] = last[link];
    const first = piece[filled];
    filled += lengths[known];
    if (code === free) piece[filled++] = first;
    if (previous >= 0 && free < CODES) {
      earlier[free] = previous;
      last[free] = first;
      lengths[free++] = lengths[previous] + 1;
      if (free + 1 === 1 << width && width < 12) width++;
    }
    previous = code;
    if (filled < PIECE_BYTES) continue;
    yield piece.subarray(0, filled);
    [piece, filled] = [new Uint8Array(PIECE_BYTES + CODES), 0];
  }
  yield piece.subarray(0, filled);
}

/** PackBits: a count, then that many bytes or one to repeat. */
export function* unpackBits(bytes: Uint8Array): Generator<Uint8Array> {
  const LONGEST_RUN = 128;
  for (let at = 0; at < bytes.length; ) {
    const piece = new Uint8Array(PIECE_BYTES + LONGEST_RUN);
    let filled = 0;
    while (at < bytes.length && filled < PIECE_BYTES) {
      const count = bytes[at++];
      if (count < LONGEST_RUN) {
        const literal = bytes.subarray(at, at + count + 1);
        piece.set(literal, filled);
        [at, filled] = [at + count + 1, filled + literal.length];
      } else if (count > LONGEST_RUN && at < bytes.length) {
        piece.fill(bytes[at++], filled, filled + 257 - count);
        filled += 257 - count;
      }
    }
    yield piece.subarray(0, filled);
  }
}
