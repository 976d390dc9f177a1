// NOAA's .b: Fortran records, of which the first is a header and each other a row from the south. NADCON5 has a file for
// each quantity, and only the name says which.
import { type Crs, epsgCrs, relatedCode } from "@datumgrid/crs";
import { option } from "@datumgrid/messages";
import type { NativeHeader, ReadContext, Reader, StoredBand, StoredGrid, StoredSet } from "../../format.js";
import { sameGeometry } from "../../geometry.js";
import type { BandHeader, Values } from "../../model.js";
import { givenName, missingFile, openBeside, requireSameNodes } from "../../reading/companion-files.js";
import { notOfFormat, numbersAt, orderOfMark } from "../../reading/header-fields.js";
import { loadRaster, markNoDataWhere, requireRaster } from "../../reading/raster.js";
import { checkGeometry, defaultGridName, singleGrid } from "../../reading/stored.js";
import { readRange } from "../../source.js";
import { unroundSingle } from "../../text/counted-axis.js";
import { roundAngle } from "../../text/printed-steps.js";

const HEADER_BYTES = 52;
const HEADER_RECORD = 44;
const FLOAT32 = 1;
const NO_DATA = -999;

const NADCON5 = /^(nadcon5\.(\w+)\.(\w+)\.\w+\.)(lat|lon|eht)(\.(trn|err)\..*)$/i;
const PARTS: Record<string, BandHeader> = {
  lat: { role: "latitude_offset", unit: "arc-second" },
  lon: { role: "longitude_offset", unit: "arc-second" },
  eht: { role: "ellipsoidal_height_offset", unit: "metre" },
};
/** NOAA's names, with the codes that the EPSG Dataset gives them. */
const CRS_CODES = new Map(
  Object.entries({
    nad27: 4267,
    ohd: 4135,
    sl1952: 4136,
    sp1952: 4137,
    sg1952: 4138,
    pr40: 4139,
    as62: 4169,
    gu63: 4675,
    nad83_1986: 4269,
    nad83_harn: 4152,
    nad83_1992: 4152,
    nad83_1993: 4152,
    nad83_1997: 8545,
    nad83_fbn: 8860,
    nad83_2002: 8860,
    nad83_2007: 4759,
    nad83_2011: 6318,
    nad83_pa11: 6322,
    nad83_ma11: 6325,
    ngvd29: 7968,
    navd88: 5703,
  }),
);

function crsNamed(name: string, heights = false): Crs {
  const epsg = CRS_CODES.get(name.toLowerCase());
  return epsg ? epsgCrs((heights && relatedCode({ epsg }, "geographic3d")) || epsg) : { name: name.toUpperCase() };
}

const orderOf = (bytes: Uint8Array) => {
  const order = orderOfMark(bytes, 0, HEADER_RECORD);
  return order === orderOfMark(bytes, 48, HEADER_RECORD) ? order : undefined;
};

async function openPart(file: ReadContext, band: StoredBand): Promise<{ grid: StoredGrid; header: NativeHeader }> {
  const bytes = await readRange(file, 0, HEADER_BYTES, "the header");
  const littleEndian = orderOf(bytes);
  if (littleEndian === undefined) throw notOfFormat(file, "NOAA's .b");
  const [south, west, dy, dx] = numbersAt(bytes, "Float64", 4, 4, littleEndian);
  const [rows, cols, kind] = numbersAt(bytes, "Int32", 36, 3, littleEndian);
  if (kind !== FLOAT32)
    throw file.error(
      "unsupported",
      `the header: the kind is ${kind}, but only 1, for float32, is read; get the model from NOAA in another format`,
    );
  const meant = (angle: number) => roundAngle(angle, 1e-9) ?? unroundSingle(angle);
  const geometry = { west: meant(west), south: meant(south), dx: meant(dx), dy: meant(dy), cols, rows };
  checkGeometry(file, geometry, "the header");
  const finish = (values: Values) => markNoDataWhere(values, (value) => value === NO_DATA);
  const records = { offset: HEADER_BYTES, geometry, type: Float32Array, littleEndian, pitch: cols + 2, finish };
  requireRaster(file, records);
  // Each record starts with its length.
  const [grid] = singleGrid(geometry, [band], loadRaster(file, { ...records, offset: HEADER_BYTES + 4 }));
  return { grid, header: { south, west, dlat: dy, dlon: dx, rows, columns: cols, kind } };
}

function joined(parts: readonly StoredGrid[]): StoredGrid {
  return {
    ...parts[0],
    bands: parts.flatMap(({ bands }) => bands),
    async load(window, onProgress) {
      const values: Values[] = [];
      for (const [i, part] of parts.entries())
        values.push(...(await part.load(window, (done) => onProgress((i + done) / parts.length))));
      return values;
    },
  };
}

async function openNadcon5(file: ReadContext, [, before, from, to, own, after]: string[]): Promise<StoredSet> {
  const { grid, header } = await openPart(file, PARTS[own.toLowerCase()]);
  const parts: StoredGrid[] = [];
  for (const [part, band] of Object.entries(PARTS)) {
    const name = before + (own === own.toUpperCase() ? part.toUpperCase() : part) + after;
    const other = part === own.toLowerCase() ? file : await openBeside(file, name);
    // The older datums have no heights.
    if (!other && part !== "eht") throw missingFile(file, name, `the shifts in ${band.role.replace("_offset", "")}`);
    if (!other && from.toLowerCase().startsWith("nad83") && !from.endsWith("1986") && file.hints.kind !== "horizontal")
      file.warn(
        "dropped",
        `${name} is not in the same folder, so heights do not change; put that file there, or add ${option("kind", "horizontal")}`,
      );
    if (other) parts.push(other === file ? grid : (await openPart(other, band)).grid);
    if (other && part === "lon") requireSameNodes(parts[0], parts[1], other);
  }
  const [lat, lon, heights] = parts;
  const apart = heights && !sameGeometry(lat, heights);
  return {
    axes: "geographic",
    sourceCrs: crsNamed(from, Boolean(heights)),
    targetCrs: crsNamed(to, Boolean(heights)),
    method: "biquadratic",
    metadata: {},
    header,
    grids: apart ? [joined([lat, lon]), { ...heights, name: defaultGridName(1) }] : [joined(parts)],
  };
}

export const noaaB: Reader = {
  recognises: ({ bytes }) => orderOf(bytes) !== undefined,

  async open(file) {
    const named = NADCON5.exec(givenName(file));
    if (named?.[6].toLowerCase() === "trn") return openNadcon5(file, named);
    const [, from, to] = /^vertcon_3[\d._]*\.([a-z]\w+)\.(\w+)\.\w+\.oht\.trn\./.exec(file.fileName) ?? [];
    const error = named && PARTS[named[4].toLowerCase()];
    const { grid, header } = await openPart(
      file,
      error ? { ...error, role: `${error.role}_accuracy` } : from ? { role: "vertical_offset" } : {},
    );
    return {
      axes: "geographic",
      ...(from && { sourceCrs: crsNamed(from), targetCrs: crsNamed(to) }),
      method: "biquadratic",
      mayHaveUndeclaredNoData: true,
      metadata: {},
      header,
      grids: [grid],
    };
  },
};
