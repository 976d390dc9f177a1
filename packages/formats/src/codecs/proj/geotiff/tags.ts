/** TIFF 6.0, GeoTIFF 1.1 and GDAL tags, under their specifications' names. */
export const Tag = {
  NewSubfileType: 254,
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  ImageDescription: 270,
  StripOffsets: 273,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  PlanarConfiguration: 284,
  DateTime: 306,
  Predictor: 317,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  ExtraSamples: 338,
  SampleFormat: 339,
  Copyright: 33432,
  ModelPixelScale: 33550,
  ModelTiepoint: 33922,
  ModelTransformation: 34264,
  GeoKeyDirectory: 34735,
  GeoDoubleParams: 34736,
  GeoAsciiParams: 34737,
  GdalMetadata: 42112,
  GdalNoData: 42113,
} as const;

export const FieldType = { Byte: 1, Ascii: 2, Short: 3, Long: 4, Double: 12, Long8: 16 } as const;

/** Bytes in one value of each field type that the tags above use. */
export const FIELD_BYTES: Readonly<Record<number, number>> = { 1: 1, 2: 1, 3: 2, 4: 4, 12: 8, 16: 8 };

export const Compression = { None: 1, Lzw: 5, Deflate: 8, PackBits: 32773, OldDeflate: 32946, Zstd: 50000 } as const;
export const Predictor = { None: 1, Horizontal: 2, FloatingPoint: 3 } as const;
export const SampleFormat = { Unsigned: 1, Signed: 2, Float: 3 } as const;
export const SEPARATE_PLANES = 2;

/** One entry of a directory to be written. */
export type Entry = [tag: number, type: number, value: readonly number[] | string];
