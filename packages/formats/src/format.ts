import type { Axes, Crs } from "@datumgrid/crs";
import type { DatumgridError, Listeners, OptionName, Reporter } from "@datumgrid/messages";
import type { Window } from "./geometry.js";
import type { BandHeader, GridGeometry, GridKind, GridSet, InterpolationMethod, Metadata, Values } from "./model.js";
import type { InputFile, OpenFile, SourceOptions } from "./source.js";
import type { Triangulation } from "./triangulation.js";

export type FormatName =
  | "ntv2"
  | "ntv2-ascii"
  | "gtx"
  | "geotiff"
  | "gr3d"
  | "surfer"
  | "gsi-par"
  | "xyz"
  | "jhd-mesh"
  | "jhd-sea-land"
  | "ign-mnt"
  | "isg"
  | "gravsoft"
  | "gsi-asc"
  | "byn"
  | "noaa-bin"
  | "ctable2"
  | "ntv1"
  | "esri-ascii"
  | "trimble-ggf"
  | "carlson-gsf"
  | "leica-gem"
  | "nadcon"
  | "vertcon94"
  | "noaa-b"
  | "noaa-asc"
  | "gravsoft-bin"
  | "ign-spain"
  | "ostn15"
  | "pgm"
  | "nga"
  | "ausgeoid-dat"
  | "icgem-gdf"
  | "nrcan-gvb"
  | "netcdf"
  | "ggxf"
  | "ggxf-yaml"
  | "tin"
  | "defmodel";

/** The order of the two coordinates in text whose column names do not give it. */
export type CoordinateOrder = "lon-lat" | "lat-lon";

/** What to write at no-data nodes in a format that has no no-data value. */
export type FillMode = "nearest" | "zero" | "error";

/** A band as its file describes it: the role and the unit are absent where the file does not say. */
export type StoredBand = Partial<BandHeader>;

/** A grid whose header is read and whose values can be. */
export interface StoredGrid extends GridGeometry {
  name: string;
  bands: StoredBand[];
  children: StoredGrid[];
  metadata?: Metadata;
  /** One array for each band, in the model's order and signs. */
  load(window: Window, onProgress: (fraction: number) => void): Promise<Values[]>;
}

/** A grid that is ready to be loaded: every band has its role and unit. */
export interface InterpretedGrid extends StoredGrid {
  bands: BandHeader[];
  children: InterpretedGrid[];
}

/** The fields of a file's own header, under the format's own names. */
export type NativeHeader = Record<string, string | number>;

/** A result that a file gives for checking. Positions are x first, and values are by role, in their bands' units. */
export interface CheckPoint {
  /** With a height, if it has one. */
  source: number[];
  epoch?: number;
  target?: { position?: number[]; height?: number };
  values?: Record<string, number>;
}

/** A file as it describes itself, before the user's options supply what it does not state. */
export interface StoredSet extends Omit<GridSet, "kind" | "axes" | "grids"> {
  axes?: Axes;
  grids: StoredGrid[];
  header: NativeHeader;
  /** The kind that the format's convention gives to bands without a role. */
  usualKind?: GridKind;
  /** Whether the format's convention supplies missing units, and puts latitude before longitude. */
  impliesUnitsAndOrder?: boolean;
  /** Whether the file gives latitude or northing first, so that bands without a role are in that order too. */
  northFirst?: boolean;
  /** Of several bands without a known role, the one that is most likely to hold heights. */
  heightBand?: number;
  /** Whether the format has no no-data value of its own, or its writers often copy one from elsewhere. */
  mayHaveUndeclaredNoData?: boolean;
  /** Whether loading any part costs as much as loading everything before it. */
  sequential?: boolean;
  /** Why the grid cannot be used, though its headers can be shown. */
  refusal?: DatumgridError;
  /** The file's format, where that turns out to be another than its start suggested. */
  format?: FormatName;
  checkPoints?: CheckPoint[];
}

export interface StoredTriangulation extends Triangulation {
  header: NativeHeader;
}

export type StoredModel = StoredSet | StoredTriangulation;

/** Something that we read past, but that breaks the format's rules or causes a fault in another program. */
export interface FileFinding {
  code:
    | "duplicate-name"
    | "missing-parent"
    | "child-before-parent"
    | "outside-parent"
    | "bounds-mismatch"
    | "missing-end"
    | "missing-crs"
    | "implausible"
    | "undeclared-no-data"
    | "proj-format"
    | "proj-rejects"
    | "proj-misreads";
  /** The place and the cause. */
  message: string;
}

export interface ReadContext extends OpenFile {
  registry: FormatRegistry;
  /** Records an irregularity, for validation. Reading continues without a warning. */
  recordFinding(code: FileFinding["code"], message: string): void;
  /** The file's name without folders, in lower case; empty if unknown. */
  fileName: string;
  /** The options that change how bytes are decoded. */
  hints: Listeners & {
    kind?: GridKind;
    roles?: string[];
    unit?: string;
    order?: CoordinateOrder;
    subgrids?: string[];
    method?: InterpolationMethod;
  } & Partial<Record<`${"source" | "target" | "interpolation"}Crs`, string | Crs>>;
}

/** Compresses into the zlib format. `fast` says that there is so much data that speed matters more than size. */
export type Deflate = (bytes: Uint8Array, fast: boolean) => Promise<Uint8Array>;

/** Stores bytes outside memory, such as in a temporary file. */
export type Spool = (bytes: Uint8Array) => Spooled;
export interface Spooled {
  length: number;
  bytes(): Uint8Array;
}

export interface WriteContext extends Reporter {
  /** The file's name without folders, in lower case; empty if unknown. */
  fileName: string;
  fill?: FillMode;
  date?: Date;
  ausgeoid?: boolean;
  deflate?: Deflate;
  spool?: Spool;
}

/** The start of a file, to recognise it by. */
export interface Probe {
  bytes: Uint8Array;
  /** The same decoded; empty if it is not text. */
  text: string;
  /** The length of the whole file. */
  size: number;
  /** Whether the file has one of the format's extensions, which decides if the content is ambiguous. */
  matchesExtension: boolean;
}

export interface FormatInfo {
  name: FormatName;
  title: string;
  /** With the dot, in lower case. */
  extensions: readonly string[];
  /** The kinds that the format can hold. */
  kinds: readonly GridKind[];
  /** Every format is read; this says whether it is also written. */
  writable: boolean;
}

export interface Reader<Stored extends StoredModel = StoredSet> {
  recognises(probe: Probe): boolean;
  open(file: ReadContext): Promise<Stored>;
}

export interface Writer {
  /** Whether a dialect of the format can store this set, though its kind is not listed. */
  acceptsAsDialect?(set: GridSet): boolean;
  /** The names of the further files that go with one of this name. `write` gives each when it is called with that name. */
  companions?(name: string): string[];
  /** Gives the file in pieces. Refusals come before the first piece. */
  write(set: GridSet, file: WriteContext): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export interface Format extends FormatInfo {
  readByProj?: boolean;
}

/** Reads a CRS that is more than a code. Only EPSG's large table can identify such a CRS, or check it against its code. */
export interface CrsReader {
  /** `heights` is the vertical part of a compound CRS. */
  ofOption(given: string | Crs, name: OptionName): Promise<{ crs: Crs; heights?: Crs }>;
  ofWkt(wkt: string): Promise<Crs>;
  /** For a GeoTIFF whose projection has no code. */
  ofGeoKeys(keys: Map<number, number | string>, file: Pick<ReadContext, "recordFinding">): Promise<Crs | undefined>;
}

/** What an entry point of the package can read. All of them read by the same code. */
export interface FormatRegistry {
  readers: Partial<Record<FormatName, Reader<StoredModel>>>;
  /** Where to learn which formats those are, for the message about a file in none of them. */
  listing(): string;
  /** Gives the grid inside a file that is an archive, and otherwise the file. */
  unpack(file: InputFile, options: SourceOptions): Promise<InputFile>;
  crs: CrsReader;
  /** Inflates the zlib format. It fails if the content is longer than `length` bytes. */
  inflate(bytes: Uint8Array, length: number): Promise<Uint8Array>;
}
