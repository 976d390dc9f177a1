import { CODE_UNIT, epsgCrs } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { Reader, StoredGrid, Writer } from "../../../format.js";
import { REVISED_ORIGIN, TOKYO } from "../../../japan-mesh.js";
import { singleGrid } from "../../../reading/stored.js";
import { readRange, viewOf } from "../../../source.js";
import { requireBand, warnOfDropped } from "../../../writing/conform.js";
import { encodeHeader, HEADER_BYTES, type Header, hasSignature, readHeader, requireMeshGrid } from "./header.js";

const TITLE = "JHD sea/land";
const SIGNATURE = "JHD-LAND";

/** A count for each band of latitude, and two columns for each run, all of two bytes. */
const bodyBytes = ({ geometry, count }: Header) => 2 * geometry.rows + 4 * count;

export const jhdSeaLand: Reader & Writer = {
  recognises: ({ bytes }) => hasSignature(bytes, SIGNATURE),

  async open(file) {
    const header = await readHeader(file, SIGNATURE, bodyBytes);
    const { geometry, first, fields } = header;
    const load: StoredGrid["load"] = async (window) => {
      const land = new Float32Array(window.cols * window.rows);
      const view = viewOf(await readRange(file, HEADER_BYTES, bodyBytes(header), "the runs"));
      let at = 0;
      const damaged = () =>
        file.error(
          "malformed",
          `byte ${HEADER_BYTES + at}: the runs of land are out of order or out of bounds; ${GET_A_NEW_COPY}`,
        );
      const next = () => {
        if (at === view.byteLength) throw damaged();
        at += 2;
        return view.getUint16(at - 2, true);
      };
      for (let row = 0; row < geometry.rows; row++) {
        for (let runs = next(), free = 0; runs > 0; runs--) {
          const [from, to] = [next(), next()].map((column) => column + REVISED_ORIGIN.col - first.col);
          if (from < free || to < from || to >= geometry.cols) throw damaged();
          free = to + 1;
          if (row < window.row || row >= window.row + window.rows) continue;
          const inWindow = (col: number) =>
            (row - window.row) * window.cols + Math.min(Math.max(col - window.col, 0), window.cols);
          land.fill(1, inWindow(from), inWindow(to + 1));
        }
      }
      if (at < view.byteLength) throw damaged();
      return [land];
    };
    return {
      axes: "geographic",
      sourceCrs: epsgCrs(TOKYO),
      metadata: {},
      header: fields,
      grids: singleGrid(geometry, [{ role: "mask", unit: CODE_UNIT }], load),
    };
  },

  *write(set, file) {
    const [grid, first] = requireMeshGrid(set, TITLE, file);
    const band = requireBand(grid, ["mask"], file);
    const { values } = band;
    const numbers: number[] = [];
    for (let row = 0; row < grid.rows; row++) {
      const counter = numbers.push(0) - 1;
      for (let col = 0, previous = 0; col <= grid.cols; col++) {
        const value = col < grid.cols ? values[row * grid.cols + col] : 0;
        if (value === previous) continue;
        if (value !== 0 && value !== 1) {
          throw file.error(
            "incompatible",
            `${TITLE} stores 0 for sea and 1 for land, but this mask has ${value}; use ${option("outputFormat", "geotiff")}`,
          );
        }
        numbers.push(first.col - REVISED_ORIGIN.col + (value ? col : col - 1));
        numbers[counter] += value;
        previous = value;
      }
    }
    warnOfDropped(set, { title: TITLE, bands: (each) => each === band, crs: set.sourceCrs?.epsg === TOKYO }, file);
    yield encodeHeader(SIGNATURE, first, grid, (numbers.length - grid.rows) / 2);
    yield new Uint8Array(Uint16Array.from(numbers).buffer);
  },
};
