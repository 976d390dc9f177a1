export interface Encoding {
  /** `bytes` stands for UTF-8 and the code pages, which all agree on digits and separators. */
  name: "bytes" | "utf-16le" | "utf-16be";
  /** Length of the byte-order mark. */
  mark: number;
}

export function detectEncoding(start: Uint8Array): Encoding {
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) return { name: "bytes", mark: 3 };
  if (start[0] === 0xff && start[1] === 0xfe) return { name: "utf-16le", mark: 2 };
  if (start[0] === 0xfe && start[1] === 0xff) return { name: "utf-16be", mark: 2 };

  // Without a mark, UTF-16 shows as a zero in every other byte of digits and Latin letters.
  const length = Math.min(start.length, 1024);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (start[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 4 && zeros[0] < length / 40) return { name: "utf-16le", mark: 0 };
  if (zeros[0] > length / 4 && zeros[1] < length / 40) return { name: "utf-16be", mark: 0 };
  return { name: "bytes", mark: 0 };
}

function tryDecode(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Decodes UTF-8, Shift_JIS or Windows-1252. Only names and notes depend on the choice, never digits. */
export function decodeText(bytes: Uint8Array): string {
  const utf8 = tryDecode("utf-8", bytes);
  if (utf8 !== undefined) return utf8;
  // An accented letter and its neighbour can look like one kanji, but hardly for two. Windows-1252 has no byte 0x81.
  const japanese = tryDecode("shift_jis", bytes);
  // Cyrillic and GBK can look like rare kanji, but kana and the common ones start with a byte that those hardly use.
  const common = bytes.some((byte) => byte > 0x80 && byte < 0xa0);
  if (japanese && (bytes.includes(0x81) || (common && /[\u3040-\u30ff\u4e00-\u9fff]{2}/.test(japanese))))
    return japanese;
  return new TextDecoder("windows-1252").decode(bytes);
}

/** The start of a file as text, or nothing if it is binary. */
export function decodeStart(bytes: Uint8Array): string {
  const { name, mark } = detectEncoding(bytes);
  const body = bytes.subarray(mark);
  const whole = body.subarray(0, body.lastIndexOf(0x0a) + 1 || body.length);
  const text = name === "bytes" ? decodeText(whole) : new TextDecoder(name).decode(body);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what marks binary data
  return /[\x00-\x08\x0e-\x19]/.test(text) ? "" : text;
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** TextEncoder writes only UTF-8, so the table is found by running the decoder over every pair of bytes. */
export function encodeShiftJis(text: string): Uint8Array {
  if (!/[^\p{ASCII}]/u.test(text)) return encodeText(text);
  const decoder = new TextDecoder("shift_jis");
  const codes = new Map<string, number[]>();
  for (let lead = 0x81; lead <= 0xfc; lead++) {
    for (let trail = 0x40; trail <= 0xfc; trail++) {
      const bytes = lead >= 0xa1 && lead <= 0xdf ? [lead] : [lead, trail];
      const character = decoder.decode(Uint8Array.from(bytes));
      if (!codes.has(character)) codes.set(character, bytes);
    }
  }
  const QUESTION_MARK = 0x3f;
  return Uint8Array.from([...text].flatMap((c) => (c < "\x80" ? c.charCodeAt(0) : (codes.get(c) ?? QUESTION_MARK))));
}

/** A small file as text, in whichever of the encodings it is. */
export function decodeWhole(bytes: Uint8Array): string {
  const { name, mark } = detectEncoding(bytes);
  return name === "bytes" ? decodeText(bytes.subarray(mark)) : new TextDecoder(name).decode(bytes.subarray(mark));
}
