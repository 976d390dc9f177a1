// Which realisations belong together.
import { areasOf, type Geodetic, type Query, squareDegrees } from "./database.js";

const [ETRS89, WGS84] = [6258, 4326];
/** In metres: EPSG's accuracy for the ensemble of WGS 84, of which the ITRFs are as near as its own members. */
const WGS84_ENSEMBLE = 2;

/** After ETRS89, which EPSG lists the members of, the frames whose realisations share a name. */
const ENSEMBLE_NAMES = [/^(?:WGS 84|ITRF|IG[Sb]\d)/, /^NAD83/, /^JGD/, /^GDA/, /^SIRGAS/];

/** Gives the number of a CRS's datum ensemble, from 1, which is ETRS89, or 0 for none. */
export function createEnsembleLookup(query: Query): (crs: Geodetic) => number {
  const members = query<[number]>(
    `select member_code from geodetic_datum_ensemble_member where ensemble_code = ${ETRS89}`,
  ).flat();
  return ({ datum, name }) => {
    if (datum === ETRS89 || members.includes(datum)) return 1;
    const named = ENSEMBLE_NAMES.findIndex((pattern) => pattern.test(name));
    return named < 0 ? 0 : named + 2;
  };
}

/** Pairs of CRSs that EPSG links by a null transformation over most of one of them, with its accuracy for that in metres. */
export function nullTransformations(query: Query): [from: number, to: number, accuracy: number][] {
  const [ofOperation, ofCrs] = ["helmert_transformation", "geodetic_crs"].map((table) => areasOf(query, table));
  const size = (areas: typeof ofCrs, code: number) => squareDegrees(areas.get(code) ?? [0, 0, 0, 0]);
  const zero = ["tx", "ty", "tz", "rx", "ry", "rz", "scale_difference", "rate_tx", "rate_rx", "rate_rz"]
    .map((column) => `coalesce(${column}, 0) = 0`)
    .join(" and ");
  return query<[number, number, number, number]>(`
    select code, source_crs_code, target_crs_code, accuracy from e_helmert_transformation
    where ${zero} and not deprecated and accuracy <= 5 order by code`)
    .filter(([code, from, to]) => size(ofOperation, code) >= Math.min(size(ofCrs, from), size(ofCrs, to)) / 4)
    .map(([, from, to, accuracy]) => [from, to, accuracy]);
}

/** Gives how far WGS 84 may be from a CRS, in whole metres, or 0 if there is no null transformation between them. */
export function createWgs84Accuracy(query: Query, geodetics: readonly Geodetic[]): (crs: Geodetic) => number {
  const ensembleOf = createEnsembleLookup(query);
  const own = new Map<number | undefined, number>();
  for (const [from, to, accuracy] of nullTransformations(query)) {
    const datum = geodetics.find(({ code }) => code === from)?.datum;
    if (to === WGS84) own.set(datum, Math.max(Math.ceil(accuracy), 1, own.get(datum) ?? 0));
  }
  const ofEnsemble = (ensemble: number) =>
    Math.max(0, ...geodetics.map((each) => (ensembleOf(each) === ensemble ? (own.get(each.datum) ?? 0) : 0)));
  return (crs) => {
    const ensemble = ensembleOf(crs);
    return ensemble === 2 ? WGS84_ENSEMBLE : (own.get(crs.datum) ?? (ensemble ? ofEnsemble(ensemble) : 0));
  };
}
