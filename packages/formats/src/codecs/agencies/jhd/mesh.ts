import { type Crs, epsgCrs } from "@datumgrid/crs";
import { GET_A_NEW_COPY } from "@datumgrid/messages";
import type { Reader, StoredGrid, Writer } from "../../../format.js";
import { meshOfRevisedCode, revisedCodeOf, TOKYO } from "../../../japan-mesh.js";
import { singleGrid } from "../../../reading/stored.js";
import { readRange, viewOf } from "../../../source.js";
import { requireBand, roundingError, valuesIn, warnOfDropped, warnOfRounding } from "../../../writing/conform.js";
import { encodeHeader, HEADER_BYTES, hasSignature, readHeader, requireMeshGrid } from "./header.js";

const TITLE = "JHD distortion mesh";
const SIGNATURE = "JHD-MESH";
const RECORD_BYTES = 12;
const BANDS = ["latitude_offset", "longitude_offset"].map((role) => ({ role, unit: "arc-second" }));

/** The Tokyo Datum as it would be without the errors of its triangulation. */
export const undistortedTokyo = (): Crs => ({ name: "Undistorted Tokyo", ellipsoid: epsgCrs(TOKYO).ellipsoid });

export const jhdMesh: Reader & Writer = {
  recognises: ({ bytes }) => hasSignature(bytes, SIGNATURE),

  async open(file) {
    const { geometry, first, count, fields } = await readHeader(
      file,
      SIGNATURE,
      (header) => header.count * RECORD_BYTES,
    );
    const load: StoredGrid["load"] = async (window) => {
      const bands = BANDS.map(() => new Float32Array(window.cols * window.rows).fill(Number.NaN));
      const view = viewOf(await readRange(file, HEADER_BYTES, count * RECORD_BYTES, "the records"));
      for (let at = 0, previous = -1; at < view.byteLength; at += RECORD_BYTES) {
        const code = view.getUint32(at, true);
        const mesh = meshOfRevisedCode(code);
        const [row, col] = mesh ? [mesh.row - first.row, mesh.col - first.col] : [-1, -1];
        if (code <= previous || row < 0 || col < 0 || row >= geometry.rows || col >= geometry.cols) {
          throw file.error(
            "malformed",
            `byte ${HEADER_BYTES + at}: mesh ${code} is out of order or out of bounds; ${GET_A_NEW_COPY}`,
          );
        }
        previous = code;
        if (row < window.row || row >= window.row + window.rows || col < window.col || col >= window.col + window.cols)
          continue;
        const node = (row - window.row) * window.cols + col - window.col;
        bands[0][node] = view.getFloat32(at + 4, true);
        bands[1][node] = view.getFloat32(at + 8, true);
      }
      return bands;
    };
    return {
      axes: "geographic",
      sourceCrs: epsgCrs(TOKYO),
      targetCrs: undistortedTokyo(),
      method: "bilinear",
      metadata: {},
      header: fields,
      grids: singleGrid(geometry, BANDS, load),
    };
  },

  *write(set, file) {
    const [grid, first] = requireMeshGrid(set, TITLE, file);
    const chosen = BANDS.map(({ role }) => requireBand(grid, [role], file));
    const [north, east] = chosen.map((band) => valuesIn(band, "arc-second", file));
    warnOfRounding(
      [north, east].map((values) => roundingError(values, "arc-second")),
      TITLE,
      file,
    );
    const crs = set.sourceCrs?.epsg === TOKYO && set.targetCrs?.name === undistortedTokyo().name;
    warnOfDropped(set, { title: TITLE, bands: (band) => chosen.includes(band), crs }, file);

    let count = 0;
    for (let i = 0; i < north.length; i++) if (!Number.isNaN(north[i] + east[i])) count++;
    const view = new DataView(new ArrayBuffer(count * RECORD_BYTES));
    for (let i = 0, at = 0; i < north.length; i++) {
      if (Number.isNaN(north[i] + east[i])) continue;
      view.setUint32(
        at,
        revisedCodeOf({ row: first.row + Math.floor(i / grid.cols), col: first.col + (i % grid.cols) }) ?? 0,
        true,
      );
      view.setFloat32(at + 4, north[i], true);
      view.setFloat32(at + 8, east[i], true);
      at += RECORD_BYTES;
    }
    yield encodeHeader(SIGNATURE, first, grid, count);
    yield new Uint8Array(view.buffer);
  },
};
