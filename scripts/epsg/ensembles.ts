// Which realisations belong together.
import { areasOf, type Geodetic, type Query, squareDegrees } from "./database.js";

const [ETRS89, WGS84] = [6258, 4326];
/** In metres: EPSG's accuracy for the ensemble of WGS 84, of which the ITRFs are as near as its own members. */
const WGS84_ENSEMBLE = 2;

/** After ETRS89, which EPSG lists the members of, the frames whose realisations share a name. */
const FAMILIES = [/^(?:WGS 84|ITRF|IG[Sb]\d)/, /^NAD83/, /^JGD/, /^GDA/, /^SIRGAS/];

/** Gives a system's family from 1, which is ETRS89, or 0 for none. */
export function createFamilies(query: Query): (system: Geodetic) => number {
  const members = query<[number]>(
    `select member_code from geodetic_datum_ensemble_member where ensemble_code = ${ETRS89}`,
  ).flat();
  return ({ datum, name }) => {
    if (datum === ETRS89 || members.includes(datum)) return 1;
    const named = FAMILIES.findIndex((pattern) => pattern.test(name));
    return named < 0 ? 0 : named + 2;
  };
}

/** Pairs of systems that EPSG takes for the same over most of one of them, with its accuracy for that in metres. */
export function nullTransformations(query: Query): [from: number, to: number, accuracy: number][] {
  const [ofOperation, ofSystem] = ["helmert_transformation", "geodetic_crs"].map((table) => areasOf(query, table));
  const size = (areas: typeof ofSystem, code: number) => squareDegrees(areas.get(code) ?? [0, 0, 0, 0]);
  const zero = ["tx", "ty", "tz", "rx", "ry", "rz", "scale_difference", "rate_tx", "rate_rx", "rate_rz"]
    .map((column) => `coalesce(${column}, 0) = 0`)
    .join(" and ");
  return query<[number, number, number, number]>(`
    select code, source_crs_code, target_crs_code, accuracy from e_helmert_transformation
    where ${zero} and not deprecated and accuracy <= 5 order by code`)
    .filter(([code, from, to]) => size(ofOperation, code) >= Math.min(size(ofSystem, from), size(ofSystem, to)) / 4)
    .map(([, from, to, accuracy]) => [from, to, accuracy]);
}

/** Gives how far WGS 84 may be from a system, in whole metres, or 0 if it cannot stand for it. */
export function createStandIns(query: Query, systems: readonly Geodetic[]): (system: Geodetic) => number {
  const familyOf = createFamilies(query);
  const own = new Map<number | undefined, number>();
  for (const [from, to, accuracy] of nullTransformations(query)) {
    const datum = systems.find(({ code }) => code === from)?.datum;
    if (to === WGS84) own.set(datum, Math.max(Math.ceil(accuracy), 1, own.get(datum) ?? 0));
  }
  const ofFamily = (ensemble: number) =>
    Math.max(0, ...systems.map((each) => (familyOf(each) === ensemble ? (own.get(each.datum) ?? 0) : 0)));
  return (system) => {
    const ensemble = familyOf(system);
    return ensemble === 2 ? WGS84_ENSEMBLE : (own.get(system.datum) ?? (ensemble ? ofFamily(ensemble) : 0));
  };
}
