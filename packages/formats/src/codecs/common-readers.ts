import type { FormatName } from "../format.js";
import { geotiffReader } from "./geotiff/read.js";
import { gtxReader } from "./gtx/read.js";
import { ntv2Reader } from "./ntv2/binary.js";

export const COMMON_READERS = { ntv2: ntv2Reader, geotiff: geotiffReader, gtx: gtxReader };

export type CommonName = keyof typeof COMMON_READERS;

/** Whether it is one of the three formats that most people have, whose readers are always at hand. */
export const isCommon = (name: FormatName): name is CommonName => Object.hasOwn(COMMON_READERS, name);
