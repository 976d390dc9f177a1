// A grid's CRSs as whole WKT, for formats that take no codes: version 1 for a .prj file, and version 2 for GGXF.

import { loadEpsg } from "../definitions/epsg.js";
import { definitionOfCrs } from "../definitions/resolve.js";
import { GRS80 } from "../ellipsoids.js";
import { relatedCode } from "../epsg.js";
import type { Axes, Crs } from "../model.js";
import { nameOfEllipsoid } from "../named-ellipsoids.js";
import { projString, projWords } from "../proj/strings.js";
import { findUnit } from "../units.js";
import { methodOfProjection } from "./named-method.js";
import { wktText } from "./tree.js";
import { projectedWkt } from "./write.js";

const DEGREE = '"degree",0.0174532925199433';

/** GDAL's names, which Esri's programs know too, where they are not EPSG's with underscores. */
const METHOD_NAMES: Record<string, string> = {
  "Transverse Mercator (South Orientated)": "Transverse_Mercator_South_Orientated",
  "Lambert Conic Conformal (1SP)": "Lambert_Conformal_Conic_1SP",
  "Lambert Conic Conformal (2SP)": "Lambert_Conformal_Conic_2SP",
  "Albers Equal Area": "Albers_Conic_Equal_Area",
  "Mercator (variant A)": "Mercator_1SP",
  "Mercator (variant B)": "Mercator_2SP",
  "Lambert Cylindrical Equal Area": "Cylindrical_Equal_Area",
  "Polar Stereographic (variant A)": "Polar_Stereographic",
  "Polar Stereographic (variant B)": "Polar_Stereographic",
  "Hotine Oblique Mercator (variant A)": "Hotine_Oblique_Mercator",
  "Hotine Oblique Mercator (variant B)": "Hotine_Oblique_Mercator_Azimuth_Center",
  "American Polyconic": "Polyconic",
};
const PARAMETER_NAMES: Record<string, string> = {
  lat_0: "latitude_of_origin",
  lon_0: "central_meridian",
  lat_1: "standard_parallel_1",
  lat_2: "standard_parallel_2",
  k_0: "scale_factor",
  x_0: "false_easting",
  y_0: "false_northing",
  alpha: "azimuth",
  gamma: "rectified_grid_angle",
};

function parameterName(key: string, method: string): string {
  if (/Albers|Azimuthal|Hotine/.test(method) && /^l.._0$/.test(key))
    return `${key === "lat_0" ? "latitude" : "longitude"}_of_center`;
  return method.startsWith("Polar") && key === "lat_1" ? PARAMETER_NAMES.lat_0 : PARAMETER_NAMES[key];
}

/** A CRS with all that WKT must say of it. What is not known is called so, on GRS 80. */
async function spellOut(crs: Crs | undefined) {
  const definition = await definitionOfCrs(crs);
  const datum = { ...definition?.datum, ellipsoid: definition?.datum?.ellipsoid ?? crs?.ellipsoid ?? GRS80 };
  const name = datum.name ?? (definition?.datum ? crs?.name : undefined) ?? "unknown";
  const { a, b } = datum.ellipsoid;
  const title = (await loadEpsg()).datumName(datum) ?? name;
  // The table has its axes to a micrometre, and the usual ellipsoids are known better.
  const [own, exact = { a, b }] = nameOfEllipsoid(datum.ellipsoid) ?? ["unknown"];
  const shape = `"${own}",${a},${a === b ? 0 : Number((a / (a - exact.b)).toFixed(9))}`;
  return { definition, datum, name: wktText(name), title: wktText(title), shape };
}

export async function wkt1Of(crs: Crs | undefined, axes: Axes): Promise<string> {
  const { definition, datum, name, title, shape } = await spellOut(crs);
  const authority = (epsg?: number) => (epsg ? `,AUTHORITY["EPSG","${epsg}"]` : "");
  const base = `GEOGCS[${name},DATUM[${title},SPHEROID[${shape}]],PRIMEM["Greenwich",0],UNIT[${DEGREE}]${authority(datum.epsg)}]`;
  if (axes === "geographic") return base;
  const { projection, unit = 1 } = definition?.coordinates ?? {};
  if (!projection) return 'LOCAL_CS["unknown",UNIT["metre",1]]';
  const method = methodOfProjection(projection, datum.ellipsoid);
  const conversion = method
    ? [
        `PROJECTION["${METHOD_NAMES[method.name] ?? method.name.replace(/\W/g, "_")}"]`,
        ...method.parameters.map(
          ([key, , value]) =>
            `PARAMETER["${parameterName(key, method.name)}",${/^[xy]_0$/.test(key) ? value / unit : value}]`,
        ),
      ]
    : 'PROJECTION["custom_proj4"]';
  // Only GDAL takes this, which is better than no CRS.
  const extension = method
    ? ""
    : `,EXTENSION["PROJ4",${wktText(projString(projWords({ ...projection, to_meter: unit })))}]`;
  const own = wktText(definition?.crs.name ?? "unknown");
  return `PROJCS[${own},${base},${conversion},UNIT["${findUnit(`${unit} m`)?.name ?? "unit"}",${unit}]${extension}${authority(definition?.crs.epsg)}]`;
}

export type WktForm = "2d" | "3d" | "geocentric" | "vertical";

/** Latitude comes first, and so does easting. A projected CRS is always flat. */
export async function wkt2Of(crs: Crs | undefined, form: WktForm): Promise<string> {
  const { definition, datum, name, title, shape } = await spellOut(crs);
  const id = (epsg?: number) => (epsg ? `,ID["EPSG",${epsg}]` : "");
  const metre = 'LENGTHUNIT["metre",1]';
  if (form === "vertical") {
    const heights = definition?.heights?.crs ?? (crs?.epsg ? undefined : crs);
    const own = wktText(heights?.name ?? "unknown");
    const { unit = 1 } = definition?.heights ?? {};
    const axis = `AXIS[${unit < 0 ? '"depth (D)",down' : '"gravity-related height (H)",up'}]`;
    return `VERTCRS[${own},VDATUM[${wktText((definition?.heights && (await loadEpsg()).verticalDatumName(definition.heights)) ?? heights?.name ?? "unknown")}],CS[vertical,1],${axis},${Math.abs(unit) === 1 ? metre : `LENGTHUNIT["unit",${Math.abs(unit)}]`}${id(heights?.epsg)}]`;
  }
  const { projection, unit = 1 } = definition?.coordinates ?? {};
  if (projection) return projectedWkt(datum, projection, unit, definition?.crs.name);
  const frame = `${name},DATUM[${title},ELLIPSOID[${shape},${metre}]]`;
  if (form === "geocentric") {
    const axes = [..."XYZ"].map((letter) => `AXIS["(${letter})",geocentric${letter}]`);
    return `GEODCRS[${frame},CS[Cartesian,3],${axes},${metre}${id(relatedCode(datum, "geocentric"))}]`;
  }
  const angles = [
    ["latitude (Lat)", "north"],
    ["longitude (Lon)", "east"],
  ].map(([axis, way]) => `AXIS["geodetic ${axis}",${way},ANGLEUNIT[${DEGREE}]]`);
  return form === "3d"
    ? `GEOGCRS[${frame},CS[ellipsoidal,3],${angles},AXIS["ellipsoidal height (h)",up,${metre}]${id(relatedCode(datum, "geographic3d"))}]`
    : `GEOGCRS[${frame},CS[ellipsoidal,2],${angles}${id(datum.epsg)}]`;
}
