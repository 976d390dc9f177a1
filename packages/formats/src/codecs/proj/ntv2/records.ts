// The headers that binary and ASCII NTv2 share.
import { quote } from "@datumgrid/messages";
import type { NativeHeader } from "../../../format.js";
import type { BandHeader } from "../../../model.js";

export type RecordType = "integer" | "text" | "real";
export type RecordList = readonly (readonly [label: string, type: RecordType])[];
export type Records = NativeHeader;

export const OVERVIEW: RecordList = [
  ["NUM_OREC", "integer"],
  ["NUM_SREC", "integer"],
  ["NUM_FILE", "integer"],
  ["GS_TYPE", "text"],
  ["VERSION", "text"],
  ["SYSTEM_F", "text"],
  ["SYSTEM_T", "text"],
  ["MAJOR_F", "real"],
  ["MINOR_F", "real"],
  ["MAJOR_T", "real"],
  ["MINOR_T", "real"],
];

export const SUBGRID: RecordList = [
  ["SUB_NAME", "text"],
  ["PARENT", "text"],
  ["CREATED", "text"],
  ["UPDATED", "text"],
  ["S_LAT", "real"],
  ["N_LAT", "real"],
  ["E_LONG", "real"],
  ["W_LONG", "real"],
  ["LAT_INC", "real"],
  ["LONG_INC", "real"],
  ["GS_COUNT", "integer"],
];

export const TEXT_LENGTH = 8;
export const NO_PARENT = "NONE";
export const GEOID_NO_DATA = -999;
export const AHD_HEIGHT = 5711;
export const UNKNOWN_ACCURACY = -1;

/** The four fields of a node. Accuracies are metres in some files and arc-seconds in others, and none says which. */
export const SHIFT_FIELDS: readonly BandHeader[] = [
  { role: "latitude_offset", unit: "arc-second" },
  { role: "longitude_offset", unit: "arc-second" },
  { role: "latitude_offset_accuracy", unit: "unknown" },
  { role: "longitude_offset_accuracy", unit: "unknown" },
];

/** The four fields in AUSGeoid, which borrows the layout. The fourth is unused. */
export const GEOID_FIELDS: readonly BandHeader[] = [
  { role: "geoid_undulation", unit: "metre" },
  { role: "deflection_north", unit: "arc-second" },
  { role: "deflection_east", unit: "arc-second" },
  { role: "spare", unit: "unknown" },
];

/** The Australian Height Datum as the target is the only sign of a geoid. We label any other GEOID. */
export function namesHeightDatum(label: string): boolean {
  return /^(?:AHD|AVWS|GEOID$)/i.test(label);
}

export const describeSubgrid = (records: Records) => `sub-grid ${quote(String(records.SUB_NAME))}`;
