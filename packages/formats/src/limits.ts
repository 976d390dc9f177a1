/** Set above what any published grid needs, so that a damaged header cannot exhaust memory or the stack. */
export const LIMITS = {
  /** Nodes in one grid. */
  nodes: 1_000_000_000,
  /** The smallest step and the largest coordinate, in degrees or metres. */
  step: 1e-9,
  coordinate: 1e9,
  /** Grids in one file. */
  grids: 100_000,
  /** Levels of nesting. */
  depth: 32,
  /** Bands in one grid. */
  bands: 64,
  /** Bytes that may follow complete data, and lines of text that may. */
  trailer: 512,
  trailerLines: 5,
  /** Characters in one line of text. */
  lineLength: 16_000_000,
  /** Bytes of pixels in a TIFF file: this many, and as many more for each byte of the file as Deflate can give. */
  unpackedBytes: 32_000_000,
  unpackedRatio: 1032,
  /** Pixels across a TIFF tile, unless its image is wider. */
  tileWidth: 65_536,
} as const;

/** For files that are held in memory to be read. */
export const PACKED_LIMITS = {
  /** Bytes in a download, or unpacked from an archive. */
  bytes: 2_000_000_000,
  /** Bytes unpacked from an archive: this many, and as many more for each of its own. */
  freeBytes: 250_000_000,
  ratio: 200,
  members: 10_000,
  /** Archives inside archives. */
  depth: 3,
} as const;
