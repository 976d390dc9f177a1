// TIFF's predictors. Typed arrays are taken to be little-endian, as on every platform that runs JavaScript today.

export function swapBytes(bytes: Uint8Array, size: number): void {
  for (let at = 0; at + size <= bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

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

/** The reverse of `undoFloatingPoint`, for one band. */
export function applyFloatingPoint(bytes: Uint8Array, rowBytes: number, size: number): Uint8Array {
  const out = new Uint8Array(bytes.length);
  for (let start = 0, to = 0; start < bytes.length; start += rowBytes) {
    let previous = 0;
    for (let byte = size - 1; byte >= 0; byte--) {
      for (let from = start + byte; from < start + rowBytes; from += size) {
        const value = bytes[from];
        out[to++] = value - previous;
        previous = value;
      }
    }
  }
  return out;
}
