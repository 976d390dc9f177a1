import type { Axes, Crs } from "@datumgrid/crs";
import type { DatumgridError, Listeners, OptionName, Reporter } from "@datumgrid/messages";
import type { Window } from "./lattice.js";
import type { BandHeader, GridKind, GridSet, InterpolationMethod, Lattice, Metadata, Values } from "./model.js";
import type { OpenFile, Source } from "./source.js";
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
  | "tin";

/** The order of the two coordinates in text without a telling header. */
export type CoordinateOrder = "lon-lat" | "lat-lon";

/** What to write at blank nodes in a format that has no no-data value. */
export type FillMode = "nearest" | "zero" | "error";

/** A band as its file describes it: the role and the unit are absent where the file does not say. */
export type StoredBand = Partial<BandHeader>;

/** A grid whose header is read and whose values can be. */
export interface StoredGrid extends Lattice {
  name: string;
  bands: StoredBand[];
  children: StoredGrid[];
  metadata?: Metadata;
  /** One array for each band, in the model's order and signs. */
  load(window: Window, onProgress: (fraction: number) => void): Promise<Values[]>;
}

/** A grid that is ready to be loaded: every band has its role and unit. */
export interface ReadyGrid extends StoredGrid {
  bands: BandHeader[];
  children: ReadyGrid[];
}

/** The fields of a file's own header, under the format's own names. */
export type NativeHeader = Record<string, string | number>;

/** A result that a file gives for checking. Positions are x first, and values are by role, in their bands' units. */
export interface CheckPoint {
  /** With a height, if it has one. */
  source: number[];
  target?: { position?: number[]; height?: number };
  values?: Record<string, number>;
}

/** What only some files bring with them, and only some callers want. */
export interface Asides {
  /** Why the grid cannot be used, though its headers can be shown. */
  refusal?: DatumgridError;
  /** Where it turns out to be another than its start suggested. */
  format?: FormatName;
  checkPoints?: CheckPoint[];
  /** What the file holds in place of a grid. Its one "grid" is then the box around this, and does not load. */
  triangulation?: Triangulation;
  /** The file that holds the grid, out of any archive, and then the others that it needed. */
  files?: Source[];
}

/** A file as it describes itself, before the user's options fill in what it leaves open. */
export interface StoredSet extends Omit<GridSet, "kind" | "axes" | "grids"> {
  axes?: Axes;
  grids: StoredGrid[];
  header: NativeHeader;
  /** What the format's convention makes of bands without a role. */
  usualKind?: GridKind;
  /** Whether the format's convention settles missing units, and that latitude comes before longitude. */
  conventional?: boolean;
  /** Whether the file gives latitude or northing first, so that bands without a role follow suit. */
  northFirst?: boolean;
  /** Of several bands without a known role, the one that is most likely to hold heights. */
  heightBand?: number;
  /** Whether the format has no no-data value of its own, or its writers often copy one from elsewhere. */
  looseNoData?: boolean;
  /** Whether loading any part costs as much as loading everything before it. */
  sequential?: boolean;
  asides?: Asides;
}

/** Something that we read past, but that breaks the format's rules or trips another program. */
export interface Quirk {
  code:
    | "duplicate-name"
    | "missing-parent"
    | "child-before-parent"
    | "outside-parent"
    | "bounds-mismatch"
    | "missing-end"
    | "undeclared-no-data"
    | "proj-format"
    | "proj-rejects"
    | "proj-misreads";
  /** The place and the cause. */
  message: string;
}

/** An image of a TIFF file, as its grid and as the file has it. */
export interface StoredImage {
  grid: StoredGrid;
  /** The image's own items, and those that it inherits. */
  items: { name: string; value: string; sample?: number }[];
  /** What messages call it. */
  place: string;
  /** The position of its first node, unrounded. */
  corner: number[];
  /** Whether its pixels are areas by default, with no key to say so. */
  silentAreas: boolean;
  bitsPerSample: number;
  noData: number;
}

/** What reading needs only for some files, and `datumgrid/core` does without. */
export interface Extras {
  /** The system for an option, in any of its forms. */
  recordedCrs(given: string | Crs, name: OptionName): Promise<{ crs: Crs; heights?: Crs }>;
  /** The system of a GeoTIFF whose projection has no code. */
  projectedCrs(keys: Map<number, number | string>, file: Reporter): Promise<Crs | undefined>;
  unpackZstd(bytes: Uint8Array): AsyncIterable<Uint8Array>;
  /** The systems of a published file of this name. */
  publishedFile(fileName: string): { source: Crs; target: Crs; nodes?: Crs } | undefined;
  /** Inflates up to `length` bytes. Undefined if the platform has no way of its own. */
  inflateAtOnce(bytes: Uint8Array, length: number): Promise<Uint8Array> | undefined;
  /** Inflates a stream that other bytes follow, which the platform may refuse. */
  inflatePadded(bytes: Uint8Array): AsyncIterable<Uint8Array>;
  /** The same grids, which warn as they load of a value that seems to mark blanks. */
  watchForMarkers(roots: ReadyGrid[], loose: boolean, file: Reporter): ReadyGrid[];
  /** Notes what PROJ refuses or misreads in the images of a GeoTIFF. */
  noteForProj(images: readonly StoredImage[], axes: Axes, file: Pick<ReadContext, "note">): void;
  ntv2Notes: typeof import("./codecs/ntv2/notes.js").NTV2_NOTES;
  /** What a file is and what to do about it, if it is in a format that is not read. */
  describeForeign(probe: Probe): string | undefined;
  /** Makes the errors of a file allow for its being in another format than its name suggests. */
  doubtFormat(file: ReadContext, format: Format): void;
}

export interface ReadContext extends OpenFile {
  extras?: Extras;
  /** Records a quirk, for validation. Reading goes on without a word. */
  note(code: Quirk["code"], message: string): void;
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

/** Compresses into the zlib format. `hasty` says that there is so much that time counts for more than the last bytes. */
export type Deflate = (bytes: Uint8Array, hasty: boolean) => Promise<Uint8Array>;

/** Puts bytes away, out of memory. */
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
  /** Whether the file has one of the format's extensions, which settles a doubt. */
  named: boolean;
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

export interface Reader {
  recognises(probe: Probe): boolean;
  open(file: ReadContext): Promise<StoredSet>;
}

export interface Writer {
  /** Whether a dialect of the format holds this set, though its kind is not listed. */
  holdsAsDialect?(set: GridSet): boolean;
  /** The names of the further files that go with one of this name. `write` gives each when it is called with that name. */
  companions?(name: string): string[];
  /** Gives the file in pieces. Refusals come before the first piece. */
  write(set: GridSet, file: WriteContext): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export interface Format extends FormatInfo {
  readByProj?: boolean;
}

/** What an entry point can read. */
export interface Repertoire {
  /** In the order of recognition. */
  formats: readonly Format[];
  reader(name: FormatName): Reader | Promise<Reader>;
  /** Where to learn which formats they are, for the message about a file in none of them. */
  listing(): string;
  extras?: Extras;
}
