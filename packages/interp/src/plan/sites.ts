// What the EPSG table adds to what a grid file says of its systems.

import {
  type Coordinates,
  type Crs,
  DEGREES,
  type Heights,
  loadEpsg,
  OSTN15_NODES,
  systemOfFile,
} from "@datumgrid/crs";
import { type BandHeader, type GridSet, lookUpCrs, SURFACE_ROLES } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import type { Layer } from "./route.js";
import { heightRole, type Level } from "./terrains.js";

/** A layer, with the coordinates in which it takes points and gives them. They are undefined for a projection that is not known. */
export interface Site extends Layer {
  takes?: Coordinates;
  gives?: Coordinates;
  /** Why they are not known, if the file does name a system. */
  refusal?: string;
}

/** Height systems in other units go under one code, by their datum. */
export async function levelCrs(heights: Heights): Promise<Crs | undefined> {
  if (!heights.datum) return heights.crs && { name: heights.crs.name };
  const table = await loadEpsg();
  const epsg = table.heightsOnDatum(heights.datum);
  return epsg === heights.crs?.epsg ? heights.crs : table.system(epsg ?? 0)?.crs;
}

/** With `plainly`, the file's own words are enough, and the table is not loaded. */
export async function siteOf(set: GridSet<BandHeader>, index: number, name: string, plainly: boolean): Promise<Site> {
  const given = [set.sourceCrs, set.targetCrs, lookUpCrs(set)];
  const systems = plainly ? [] : await Promise.all(given.map(systemOfFile));
  const [source, target, nodes] = await Promise.all(
    given.map(async (crs, i) => {
      const { datum, heights } = systems[i] ?? {};
      if (set.kind === "vertical" && i < 2 && heights?.crs) return levelCrs(heights);
      // The file's own name is a label that other files and the user may share.
      return datum ? { ...datum, name: datum.name ?? crs?.name } : crs;
    }),
  );
  const layer = { index, name, set, source, target, nodes };
  if (set.axes === "geographic") return { ...layer, takes: DEGREES, gives: DEGREES };
  const [, after, takes] = systems.map((system, i) =>
    system?.coordinates?.projection
      ? { ...system.coordinates, ...(given[i]?.name === OSTN15_NODES && { series: true }) }
      : undefined,
  );
  if (set.kind !== "vertical" && [takes, after].some((each) => each && each.unit !== 1))
    throw new DatumgridError(
      "unsupported",
      `${name}: its shifts are in metres, and its systems are not; name metric ones with ${option("sourceCrs")} and ${option("targetCrs")}`,
    );
  return { ...layer, takes, gives: set.kind === "vertical" ? takes : after, refusal: systems[2]?.refusal };
}

/** Whether a shift holds a geoid too, as OSTN15's table does. */
export const carriesGeoid = (set: GridSet<BandHeader>) =>
  set.kind === "geographic3d" && SURFACE_ROLES.includes(heightRole(set));

/** Where the points go to or from physical heights, and no other grid leads there, such a file is two grids. */
export function withGeoidsApart(sites: readonly Site[], from: Level | undefined, to: Level | undefined): Site[] {
  const needed = !from?.crs !== !to?.crs && !sites.some(({ set }) => set.kind === "vertical");
  return sites.flatMap((site) => {
    if (!needed || !carriesGeoid(site.set)) return site;
    const geoid = { ...site, set: { ...site.set, kind: "vertical" as const }, target: undefined, gives: site.takes };
    return [geoid, { ...site, set: { ...site.set, kind: "horizontal" as const } }];
  });
}
