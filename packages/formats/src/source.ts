import { counted, GET_A_NEW_COPY, type Listeners, type Reporter } from "@datumgrid/messages";

/** A file that can be read in parts, so that only what is needed is fetched. */
export interface ByteSource {
  /** Length in bytes. */
  size: number;
  /** Gives `length` bytes from `offset`. The range always lies inside the file. */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>;
}

/** Bytes in a buffer of their own, as `Blob` and `Response` take them. Worded so that TypeScript before 5.7 knows it too. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** Where a file is. */
export interface FileLocation {
  /** What messages call it. */
  name?: string;
  /** Its own name, without folders or archives; empty if unknown. */
  fileName: string;
  /** Why no other program could open it by its path, such as "in an archive". */
  indirect?: string;
  /** Whether each read costs a request. */
  remote?: boolean;
  /** The names of the files in the same folder, where they can be listed. */
  neighbours?(): string[];
  /** The file of that name in the same folder, whatever its case. */
  beside?(fileName: string): Promise<InputFile | undefined>;
}

export interface InputFile extends ByteSource {
  /** It may put the bytes at the start of `scratch`. */
  read(offset: number, length: number, scratch?: Uint8Array): Uint8Array | Promise<Uint8Array>;
  location: FileLocation;
}

/** The options for finding a file and unpacking it. */
export interface SourceOptions extends Listeners {
  /** The file to read from an archive that holds several grids. */
  member?: string;
  /** The seconds for which a server may stay silent. The default is 15. */
  timeout?: number;
}

/** A file that needs no fetching. */
export type PlainInput = Uint8Array | ArrayBuffer | ByteSource;

/** A `File` is a `Blob`. */
export type GridInput = PlainInput | Blob | Response | URL;

/** Tests a value's type by its tag, which works across frames and workers where `instanceof` does not. */
export const isA = (value: unknown, ...types: string[]) =>
  types.includes(Object.prototype.toString.call(value).slice(8, -1));

export const isBlob = (input: GridInput): input is Blob => isA(input, "Blob", "File");
export const isUrl = (input: GridInput): input is URL => isA(input, "URL");
export const isResponse = (input: GridInput): input is Response => isA(input, "Response");

export function toSource(input: PlainInput): ByteSource {
  if ("read" in input) return input;
  const bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** An open file, with a reporter for errors and warnings about it. */
export interface OpenFile extends Reporter {
  source: InputFile;
}

/** Fails unless the file reaches byte `end`. `what` names the part that should lie there. */
export function requireLength(file: OpenFile, end: number, what: string): void {
  if (end <= file.source.size) return;
  const found = counted(file.source.size, "byte");
  throw file.error("truncated", `${what} should reach byte ${end}, but the file has only ${found}; ${GET_A_NEW_COPY}`);
}

export async function readRange(
  file: OpenFile,
  offset: number,
  length: number,
  what: string,
  scratch?: Uint8Array,
): Promise<Uint8Array> {
  requireLength(file, offset + length, what);
  const bytes = await file.source.read(offset, length, scratch);
  if (bytes.length < length) {
    throw file.error("truncated", `${what} ends early at byte ${offset + bytes.length}; ${GET_A_NEW_COPY}`);
  }
  return bytes;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Makes big-endian numbers of `size` bytes fit for typed arrays, which are little-endian wherever JavaScript runs today. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  if (size === 4) {
    const view = viewOf(bytes);
    for (let at = 0; at + 4 <= bytes.length; at += 4) view.setInt32(at, view.getInt32(at), true);
    return;
  }
  for (let at = 0; at + size <= bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** One character for each byte; for short labels and signatures. */
export function latin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

export function concatBytes(parts: readonly Uint8Array[]): Bytes {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    all.set(part, offset);
    offset += part.length;
  }
  return all;
}

/** The last part of a path. */
export const lastPathPart = (path = "") => path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

/** The last part of a path, normalised and in lower case, so that names can be compared. */
export const baseName = (path = "") => lastPathPart(path).normalize("NFC").toLowerCase();

/** A name with another extension, in capitals if its own is. */
export function withExtension(name: string, extension: string): string {
  const [own = ""] = /\.[^./\\]*$/.exec(name) ?? [];
  return (
    name.slice(0, name.length - own.length) + (/^[^a-z]*[A-Z][^a-z]*$/.test(own) ? extension.toUpperCase() : extension)
  );
}
