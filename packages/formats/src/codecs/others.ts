import type { FormatName, Reader, Writer } from "../format.js";
import { byn } from "./byn/read.js";
import { writeByn } from "./byn/write.js";
import type { CommonName } from "./common-readers.js";
import { ctable2 } from "./ctable2.js";
import { gr3d } from "./gr3d.js";
import { gravsoft } from "./gravsoft.js";
import { gsiAsc } from "./gsi-asc.js";
import { gsiPar } from "./gsi-par.js";
import { ignMnt } from "./ign-mnt.js";
import { isg } from "./isg/index.js";
import { jhdMesh } from "./jhd/mesh.js";
import { jhdSeaLand } from "./jhd/sea-land.js";
import { noaaBin } from "./noaa-bin.js";
import { ntv1 } from "./ntv1.js";
import { ntv2Ascii } from "./ntv2/ascii.js";
import { surfer } from "./surfer.js";
import type { VendorName } from "./vendor/all.js";
import { icgemGdf, xyz } from "./xyz/index.js";

export const OTHER_CODECS: Record<Exclude<FormatName, CommonName | VendorName>, Reader & Partial<Writer>> = {
  byn: { ...byn, write: writeByn },
  "icgem-gdf": icgemGdf,
  ctable2,
  gr3d,
  gravsoft,
  "gsi-asc": gsiAsc,
  "gsi-par": gsiPar,
  "ign-mnt": ignMnt,
  isg,
  "jhd-mesh": jhdMesh,
  "jhd-sea-land": jhdSeaLand,
  "noaa-bin": noaaBin,
  ntv1,
  "ntv2-ascii": ntv2Ascii,
  surfer,
  xyz,
};
