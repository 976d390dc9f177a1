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
import { heightSystemsOf, lookUpCrs, type ModelHeader, SURFACE_ROLES } from "@datumgrid/formats";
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
export async function siteOf(set: ModelHeader, index: number, name: string, plainly: boolean): Promise<Site> {
  const given = [set.sourceCrs, set.kind === "velocity" ? set.sourceCrs : set.targetCrs, lookUpCrs(set)];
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
  if (["horizontal", "geographic3d"].includes(set.kind) && [takes, after].some((each) => each && each.unit !== 1))
    throw new DatumgridError(
      "unsupported",
      `${name}: its shifts are in metres, and its systems are not; name metric ones with ${option("sourceCrs")} and ${option("targetCrs")}`,
    );
  return {
    ...layer,
    takes,
    gives: ["horizontal", "geographic3d"].includes(set.kind) ? after : takes,
    refusal: systems[2]?.refusal,
  };
}

/** Whether a shift leads to or from physical heights too, as OSTN15's table does. */
export const carriesHeights = (set: ModelHeader) =>
  set.kind === "geographic3d" && (SURFACE_ROLES.includes(heightRole(set)) || heightSystemsOf(set).some(Boolean));

/** Where the points go from one kind of height to another, and no other grid leads there, such a file is two grids. */
export async function withGeoidsApart(
  sites: readonly Site[],
  from: Level | undefined,
  to: Level | undefined,
): Promise<Site[]> {
  const differ = Boolean(from?.crs ?? to?.crs) && (!from?.crs?.epsg || from.crs.epsg !== to?.crs?.epsg);
  const needed = differ && !sites.some(({ set }) => set.kind === "vertical");
  const parted = sites.map(async (site) => {
    if (!needed || !carriesHeights(site.set)) return site;
    const systems = await Promise.all(heightSystemsOf(site.set).map(systemOfFile));
    const [source, target] = await Promise.all(systems.map((system) => system?.heights && levelCrs(system.heights)));
    const heights = { ...site, set: { ...site.set, kind: "vertical" as const }, source, target, gives: site.takes };
    return [heights, { ...site, set: { ...site.set, kind: "horizontal" as const } }];
  });
  return (await Promise.all(parted)).flat();
}
