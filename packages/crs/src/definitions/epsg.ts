// Every CRS of the EPSG Dataset. The table is large, and so is loaded only when it is needed.

import { epsgCrs, nameKey } from "../epsg.js";
import type { Bounds, Crs, Ellipsoid } from "../model.js";
import { projectedCoordinates } from "../proj/definition.js";
import { type ProjParameters, parseProjString } from "../proj/strings.js";
import { readEllipsoid } from "../proj/values.js";
import {
  type CoordinateSystem,
  type CrsDefinition,
  type Datum,
  GEOCENTRIC,
  type Heights,
  sameCoordinates,
  Unusable,
} from "./model.js";

/** The layout that scripts/epsg writes. Lengths are in metres, and angles in degrees. */
export interface FullTable {
  ellipsoids: Record<number, [a: number, b: number]>;
  /** `dimensions` is 0 for geocentric. `datum` is the CRS that represents the datum: one in degrees from Greenwich, if there is one. */
  geodetic: [
    code: number,
    name: string,
    dimensions: number,
    datum: number,
    ellipsoid: number,
    meridian: number,
    unit: number,
    area: number,
  ][];
  projected: [code: number, name: string, base: number, definition: number, unit: number, area: number][];
  /** The unit of depths is negative. */
  vertical: [code: number, name: string, datum: number, unit: number][];
  compound: [code: number, name: string, horizontal: number, vertical: number][];
  /** The projected CRSs that call their northing X, joined by commas. */
  northingIsX: string;
  /** The CRSs whose latitude or northing comes first, in the same form. */
  northFirst: string;
  /** PROJ strings without an ellipsoid, a meridian or a unit. */
  definitions: string[];
  /** The definition for each of EPSG's codes of a projection alone. */
  conversions: Record<number, number>;
  areas: [west: number, south: number, east: number, north: number][];
  /** Datums that EPSG links by a null transformation, and its accuracy for that. */
  nullTransformations: [one: number, other: number, accuracy: number][];
  /** The name of the datum of each CRS that represents a datum. PROJ identifies datums by that name. */
  datumTitles: Record<number, string>;
  /** The name of each datum of heights, by its code. */
  heightTitles: Record<number, string>;
  /** The CRS for each code or name of a datum, and for each name of a vertical CRS. Names are as `nameKey` gives them. */
  datumCodes: Record<number, number>;
  datumNames: Record<string, number>;
  heightNames: Record<string, number>;
  /** The method of each projected CRS for which we do not get PROJ's results. */
  refused: Record<number, string>;
}

const rowOf = <Row extends [number, ...unknown[]]>(rows: Row[], code: number) => rows.find((row) => row[0] === code);
const own = <T>(record: Record<string, T>, key: string) => (Object.hasOwn(record, key) ? record[key] : undefined);

export class Epsg {
  private readonly table: FullTable;
  private readonly northingIsX: Set<number>;

  constructor(table: FullTable) {
    this.table = table;
    this.northingIsX = new Set(table.northingIsX.split(",").map(Number));
  }

  /** Whether EPSG, and so GDAL, puts the latitude or northing of a CRS first. We never do. */
  isNorthFirst(code: number): boolean {
    return this.table.northFirst.split(",").includes(String(code));
  }

  /** Undefined for a code that is not a CRS, or is newer than the table. */
  definition(code: number): CrsDefinition | undefined {
    return this.geodetic(code) ?? this.projected(code) ?? this.vertical(code) ?? this.compound(code);
  }

  private area(index: number): Bounds {
    const [west, south, east, north] = this.table.areas[index];
    return { west, south, east, north };
  }

  private label([epsg, name, , , ellipsoid]: FullTable["geodetic"][number]): Crs {
    return { epsg, name, ellipsoid: this.ellipsoid(ellipsoid), ...epsgCrs(epsg) };
  }

  private geodetic(code: number): CrsDefinition | undefined {
    const row = rowOf(this.table.geodetic, code);
    if (!row) return undefined;
    const [, , dimensions, datum, , meridian, unit, area] = row;
    return {
      crs: this.label(row),
      datum: this.label(rowOf(this.table.geodetic, datum) ?? row),
      area: this.area(area),
      ...(dimensions > 0 ? { coordinates: { unit, meridian } } : { refusal: GEOCENTRIC }),
      ...(dimensions === 2 && { horizontalCode: code }),
      ...(dimensions === 3 && { heights: { unit: 1 } }),
    };
  }

  private projected(epsg: number): CrsDefinition | undefined {
    const row = rowOf(this.table.projected, epsg);
    if (!row) return undefined;
    const [, name, base, definition, unit, area] = row;
    const { datum, crs, coordinates: angles } = this.geodetic(base) as CrsDefinition;
    const known = {
      crs: { epsg, name },
      datum,
      area: this.area(area),
      horizontalCode: epsg,
      northingIsX: this.northingIsX.has(epsg),
    };
    const method = this.table.refused[epsg];
    if (method) return { ...known, refusal: `uses the projection "${method}" in a way that is not supported` };
    const { R, ellps, ...words } = parseProjString(this.table.definitions[definition]) ?? {};
    try {
      const ellipsoid = readEllipsoid({ R, ellps }) ?? (crs.ellipsoid as Ellipsoid);
      return { ...known, coordinates: projectedCoordinates(words, ellipsoid, angles?.meridian ?? 0, unit) };
    } catch (error) {
      if (error instanceof Unusable) return { ...known, refusal: error.message };
      throw error;
    }
  }

  private vertical(epsg: number): CrsDefinition | undefined {
    const [, name, datum, unit] = rowOf(this.table.vertical, epsg) ?? [];
    return unit ? { crs: { epsg, name }, heights: { crs: { epsg, name }, datum, unit } } : undefined;
  }

  private compound(epsg: number): CrsDefinition | undefined {
    const row = rowOf(this.table.compound, epsg);
    return (
      row && { ...this.definition(row[2]), crs: { epsg, name: row[1] }, heights: this.definition(row[3])?.heights }
    );
  }

  ellipsoid(code: number): Ellipsoid | undefined {
    const axes = this.table.ellipsoids[code];
    return axes && { a: axes[0], b: axes[1] };
  }

  /** The parameters of a projection that has a code of its own, as "UTM zone 32N" has. */
  conversion(code: number): ProjParameters | undefined {
    return parseProjString(this.table.definitions[this.table.conversions[code]] ?? "?");
  }

  /** By its own code, or by any name that EPSG or Esri has for it or for its geographic CRS. */
  datum(given: number | string): Datum | undefined {
    const { datumCodes, datumNames } = this.table;
    const code =
      typeof given === "number"
        ? datumCodes[given]
        : own(datumNames, nameKey(given.replace(/^(?:D|GCS)_| ensemble$/g, "")));
    return this.geodetic(code ?? 0)?.datum;
  }

  datumName({ epsg = 0 }: Datum): string | undefined {
    return this.table.datumTitles[epsg];
  }

  verticalDatumName({ datum = 0 }: Heights): string | undefined {
    return this.table.heightTitles[datum];
  }

  /** The code of the first vertical CRS on a datum, perhaps in a unit. */
  verticalCrsOnDatum(datum: number, unit?: number): number | undefined {
    return this.table.vertical.find((row) => row[2] === datum && (!unit || Math.abs(row[3] / unit - 1) < 1e-9))?.[0];
  }

  heightsNamed(name: string): Heights | undefined {
    return this.vertical(own(this.table.heightNames, nameKey(name)) ?? 0)?.heights;
  }

  /** The codes of the CRSs that are the horizontal part of a compound CRS. */
  horizontalParts(): Set<number> {
    return new Set(this.table.compound.map((row) => row[2]));
  }

  /** The name of each CRS that points can be in, by its code. */
  namesOfPointCrss(): Map<number, string> {
    const { geodetic, projected, compound, refused } = this.table;
    return new Map(
      [...geodetic, ...projected, ...compound].flatMap(([code, name]) => (refused[code] ? [] : [[code, name]])),
    );
  }

  /** The code of a CRS with just this name, or else of a datum or a vertical CRS that has it among its names. */
  codeNamed(name: string): number | undefined {
    const { geodetic, projected, vertical, compound } = this.table;
    const exact = [...projected, ...vertical, ...compound, ...geodetic].filter(
      (row) => nameKey(row[1]) === nameKey(name),
    );
    return exact.length === 1 ? exact[0][0] : (this.datum(name) ?? this.heightsNamed(name)?.crs)?.epsg;
  }

  /** The projected CRS on a datum that has these coordinates, if there is one. */
  identify(datum: Datum, coordinates: CoordinateSystem): CrsDefinition | undefined {
    const bases = this.table.geodetic.flatMap(([code, , , its]) => (its === datum.epsg ? code : []));
    return (
      this.table.projected
        // One from another meridian may be the same once that is allowed for.
        .toSorted((a, b) => Number(a[2] !== datum.epsg) - Number(b[2] !== datum.epsg))
        .flatMap(([code, , base]) => (bases.includes(base) && this.projected(code)) || [])
        .find((each) => each.coordinates && sameCoordinates(each.coordinates, coordinates))
    );
  }

  /** EPSG's accuracy for the null transformation between two datums, in metres; undefined if it has none. */
  nullAccuracy(one: Datum, other: Datum): number | undefined {
    // NAD83(CSRS) may mean any of its versions, and most projected CRSs are on it.
    const [general, version] = [one.name ?? "", other.name ?? ""].sort();
    if (general && version.replace(/ ?v\d$/, "") === general && version !== general) return 0;
    return this.table.nullTransformations.find(
      ([a, b]) => (a === one.epsg && b === other.epsg) || (a === other.epsg && b === one.epsg),
    )?.[2];
  }
}

let loading: Promise<Epsg> | undefined;

export function loadEpsg(): Promise<Epsg> {
  loading ??= import("./epsg-crss.json", { with: { type: "json" } }).then(
    (module) => new Epsg(module.default as unknown as FullTable),
  );
  return loading;
}
