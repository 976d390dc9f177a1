// The code of every format. `proj` holds those that PROJ reads, `exchange` the open ones that many programs share,
// `controllers` those of field instruments, and `agencies` those of one publisher each.

import type { FormatName, Reader, StoredModel, Writer } from "../format.js";
import { ausgeoidDat } from "./agencies/ausgeoid-dat.js";
import { byn } from "./agencies/byn/read.js";
import { writeByn } from "./agencies/byn/write.js";
import { ignSpain, noaaAsc } from "./agencies/counted-text.js";
import { nga, pgm } from "./agencies/global-geoids.js";
import { gr3d } from "./agencies/gr3d.js";
import { gsiAsc } from "./agencies/gsi-asc.js";
import { gsiPar } from "./agencies/gsi-par.js";
import { ignMnt } from "./agencies/ign-mnt.js";
import { jhdMesh } from "./agencies/jhd/mesh.js";
import { jhdSeaLand } from "./agencies/jhd/sea-land.js";
import { nadcon } from "./agencies/nadcon.js";
import { vertcon94 } from "./agencies/nadcon-raster.js";
import { noaaB } from "./agencies/noaa-b.js";
import { noaaBin } from "./agencies/noaa-bin.js";
import { nrcanGvb } from "./agencies/nrcan-gvb.js";
import { ostn15 } from "./agencies/ostn15.js";
import { carlsonGsf } from "./controllers/carlson-gsf.js";
import { leicaGem } from "./controllers/leica-gem.js";
import { trimbleGgf } from "./controllers/trimble-ggf.js";
import { esriAscii } from "./exchange/esri-ascii.js";
import { ggxf } from "./exchange/ggxf/netcdf-read.js";
import { ggxfYaml } from "./exchange/ggxf/yaml-read.js";
import { gravsoft } from "./exchange/gravsoft.js";
import { gravsoftBin } from "./exchange/gravsoft-bin.js";
import { isg } from "./exchange/isg/index.js";
import { netcdf } from "./exchange/netcdf/read.js";
import { surfer } from "./exchange/surfer.js";
import { icgemGdf, xyz } from "./exchange/xyz/index.js";
import { ctable2 } from "./proj/ctable2.js";
import { defmodel } from "./proj/defmodel/read.js";
import { geotiffReader } from "./proj/geotiff/read.js";
import { writeGeoTiff } from "./proj/geotiff/write.js";
import { gtxReader } from "./proj/gtx/read.js";
import { gtxWriter } from "./proj/gtx/write.js";
import { ntv1 } from "./proj/ntv1.js";
import { ntv2Ascii } from "./proj/ntv2/ascii.js";
import { ntv2Reader } from "./proj/ntv2/binary.js";
import { ntv2Writer } from "./proj/ntv2/write-binary.js";
import { tin } from "./proj/tin.js";

export const CODECS: Record<FormatName, Reader<StoredModel> & Partial<Writer>> = {
  "ausgeoid-dat": ausgeoidDat,
  byn: { ...byn, write: writeByn },
  "carlson-gsf": carlsonGsf,
  ctable2,
  "esri-ascii": esriAscii,
  geotiff: { ...geotiffReader, write: writeGeoTiff },
  ggxf,
  "ggxf-yaml": ggxfYaml,
  gr3d,
  gravsoft,
  "gravsoft-bin": gravsoftBin,
  "gsi-asc": gsiAsc,
  "gsi-par": gsiPar,
  gtx: { ...gtxReader, ...gtxWriter },
  "icgem-gdf": icgemGdf,
  "ign-mnt": ignMnt,
  "ign-spain": ignSpain,
  isg,
  "jhd-mesh": jhdMesh,
  "jhd-sea-land": jhdSeaLand,
  "leica-gem": leicaGem,
  nadcon,
  netcdf,
  nga,
  "noaa-asc": noaaAsc,
  "noaa-b": noaaB,
  "noaa-bin": noaaBin,
  "nrcan-gvb": nrcanGvb,
  ntv1,
  ntv2: { ...ntv2Reader, ...ntv2Writer },
  "ntv2-ascii": ntv2Ascii,
  ostn15,
  pgm,
  surfer,
  tin,
  defmodel,
  "trimble-ggf": trimbleGgf,
  vertcon94,
  xyz,
};
