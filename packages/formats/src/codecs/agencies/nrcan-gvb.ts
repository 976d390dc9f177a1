// The velocity grids of Natural Resources Canada: NTv2 with records of 24 bytes, and six float32 for each node.

import { crsByLabel, ellipsoidOfAxes } from "@datumgrid/crs";
import type { Reader } from "../../format.js";
import { labelAt, notOfFormat, numbersAt, orderOfMark } from "../../reading/header-fields.js";
import { endOfRaster, loadRaster } from "../../reading/raster.js";
import { defaultGridName } from "../../reading/stored.js";
import { readRange, requireLength } from "../../source.js";
import { hasLongRecords } from "../proj/ntv2/binary.js";
import { linkTree, type Subgrid, subgridCount, subgridGeometry } from "../proj/ntv2/decode.js";
import {
  describeSubgrid,
  OVERVIEW,
  type RecordList,
  type Records,
  type RecordType,
  SUBGRID,
  TEXT_LENGTH,
} from "../proj/ntv2/records.js";

const RECORD_BYTES = 24;
const HEADER_BYTES = OVERVIEW.length * RECORD_BYTES;

/** East comes first, unlike in NTv2, and is positive to the east. */
const BANDS = ["", "_accuracy"].flatMap((suffix) =>
  ["east", "north", "up"].map((axis) => ({ role: `${axis}_velocity${suffix}`, unit: "millimetres per year" })),
);

function recordsOf(bytes: Uint8Array, list: RecordList, littleEndian: boolean): Records {
  const fieldAt = (type: RecordType, at: number) =>
    type === "text"
      ? labelAt(bytes, at, TEXT_LENGTH)
      : numbersAt(bytes, type === "real" ? "Float64" : "Int32", at, 1, littleEndian)[0];
  return Object.fromEntries(list.map(([label, type], i) => [label, fieldAt(type, i * RECORD_BYTES + TEXT_LENGTH)]));
}

export const nrcanGvb: Reader = {
  recognises: ({ bytes }) => hasLongRecords(bytes),

  async open(file) {
    const start = await readRange(file, 0, HEADER_BYTES, "the header");
    const littleEndian = orderOfMark(start, TEXT_LENGTH, OVERVIEW.length);
    if (littleEndian === undefined || !hasLongRecords(start)) throw notOfFormat(file, "NRCan's .gvb");
    const overview = recordsOf(start, OVERVIEW, littleEndian);
    const subgrids: Subgrid[] = [];
    for (let offset = HEADER_BYTES; subgrids.length < subgridCount(overview, file); ) {
      const records = recordsOf(
        await readRange(file, offset, HEADER_BYTES, `the header of sub-grid ${subgrids.length + 1}`),
        SUBGRID,
        littleEndian,
      );
      const geometry = subgridGeometry(records, overview, false, file);
      const raster = {
        offset: offset + HEADER_BYTES,
        geometry,
        type: Float32Array,
        littleEndian,
        fields: BANDS.length,
        fromEast: true,
      };
      offset = endOfRaster(raster);
      requireLength(file, offset, describeSubgrid(records));
      subgrids.push({ records, geometry, fields: BANDS.length, load: loadRaster(file, raster) });
    }
    const grids = subgrids.map(({ records, geometry, load }, index) => ({
      name: String(records.SUB_NAME) || defaultGridName(index),
      ...geometry,
      bands: BANDS,
      children: [],
      load,
    }));
    // Its NAD83 is the CSRS, which is the only one that moves.
    const label = String(overview.SYSTEM_F).replace(/^NAD83(?:v\w*)?$/i, "CSRS");
    return {
      axes: "geographic",
      sourceCrs: crsByLabel(label, ellipsoidOfAxes(+overview.MAJOR_F, +overview.MINOR_F)),
      metadata: {},
      header: overview,
      grids: linkTree(subgrids, grids, file),
    };
  },
};
