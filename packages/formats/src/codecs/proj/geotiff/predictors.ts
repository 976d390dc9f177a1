// TIFF's predictors, on little-endian samples.

/** Predictor 2: each sample is stored as its difference from the one `stride` before, as an integer of `size` bytes. */
export function undoHorizontal(bytes: Uint8Array, rowBytes: number, stride: number, size: number): void {
  const perRow = rowBytes / size;
  const length = bytes.length / size;
  if (size === 8) {
    const wide = new BigUint64Array(bytes.buffer, bytes.byteOffset, length);
    for (let i = 0; i < length; i++) if (i % perRow >= stride) wide[i] += wide[i - stride];
    return;
  }
  const samples =
    size === 1
      ? bytes
      : new (size === 2 ? Uint16Array : Uint32Array)(bytes.buffer as ArrayBuffer, bytes.byteOffset, length);
  for (let start = 0; start < length; start += perRow) {
    for (let i = start + stride; i < start + perRow; i++) samples[i] += samples[i - stride];
  }
}

/** Predictor 3: a row holds all its most significant bytes, then all the next ones, each as a difference. */
export function undoFloatingPoint(bytes: Uint8Array, rowBytes: number, stride: number, size: number): void {
  const row = new Uint8Array(rowBytes);
  const perRow = rowBytes / size;
  for (let start = 0; start < bytes.length; start += rowBytes) {
    row.set(bytes.subarray(start, start + rowBytes));
    for (let i = stride; i < rowBytes; i++) row[i] += row[i - stride];
    for (let byte = size - 1, from = 0; byte >= 0; byte--) {
      for (let i = 0, to = start + byte; i < perRow; i++, to += size) bytes[to] = row[from++];
    }
  }
}

/** Four planes of a row: the bytes of the words at `first`, `first + stride` and so on, as differences. */
function splitWords(
  words: Int32Array,
  first: number,
  stride: number,
  count: number,
  out: Uint8Array,
  to: number,
): void {
  const last = words[first + (count - 1) * stride];
  // Each plane goes on from the last byte of the plane before it.
  let previous = (last >>> 8) | (stride > 1 && first % 2 === 0 ? words[first + 1 + (count - 1) * stride] << 24 : 0);
  for (let i = 0, from = first; i < count; i++, from += stride) {
    const word = words[from];
    out[to + i] = (word >> 24) - (previous >> 24);
    out[to + i + count] = (word >> 16) - (previous >> 16);
    out[to + i + 2 * count] = (word >> 8) - (previous >> 8);
    out[to + i + 3 * count] = word - previous;
    previous = word;
  }
}

/** The reverse of `undoFloatingPoint`, for one row of one band. Writes it to `out` from `to`. */
export function applyFloatingPoint(row: Float32Array | Float64Array, out: Uint8Array, to: number): void {
  const words = new Int32Array(row.buffer, row.byteOffset, row.byteLength / 4);
  const stride = row.BYTES_PER_ELEMENT / 4;
  splitWords(words, stride - 1, stride, row.length, out, to);
  if (stride > 1) splitWords(words, 0, stride, row.length, out, to + 4 * row.length);
}
