// Chooses among the possible mappings of a table. A mapping is chosen only if it is the usual one and there is no
// objection to it, or if the areas of use and the grids exclude all the others.

/** How well the first points fit the areas of use and the grids under one mapping. */
export interface Support {
  /** The share of them that lie in the areas of use and are covered by the grids. */
  inside: number;
  /** Whether any covered point lies in the areas or not far outside. */
  isNear: boolean;
}

export interface Candidate<T> {
  mapping: T;
  /** The number of objections to it, from the values and the positions of its columns. */
  objections: number;
  /** How little its columns look like a position, wherever they stand. 0 is the best. */
  rank: number;
  hasImpossibleHeight?: boolean;
  /** Whether its first column looks like point numbers beside its second. */
  startsWithNumbers?: boolean;
  /** `quickly` tries the grids on the first point alone. */
  support(quickly?: boolean): Promise<Support>;
}

/** For a mapping without objections. */
export const UNOPPOSED = { objections: 0, rank: 0 };

export type Choice<T> =
  /** `isUsual` is false if the user should be told how the table is read. */
  | { taken: T; isUsual: boolean }
  /** `isCovered` is false if the points lie outside under each of these, too. */
  | { taken?: undefined; among: T[]; isCovered: boolean };

interface Supported<T> extends Candidate<T>, Support {}

const byObjections = <T>(a: Candidate<T>, b: Candidate<T>) => a.objections - b.objections;

async function withSupport<T>(candidates: readonly Candidate<T>[]): Promise<Supported<T>[]> {
  const supported: Supported<T>[] = [];
  for (const candidate of candidates) supported.push({ ...candidate, ...(await candidate.support()) });
  return supported;
}

/** Keeps the mappings that put some points inside the area, and at least half as many as the best mapping does. */
async function supportedAmong<T>(candidates: readonly Candidate<T>[]): Promise<Supported<T>[]> {
  const supported = await withSupport(candidates);
  const most = Math.max(...supported.map(({ inside }) => inside));
  return supported.filter(({ inside }) => inside > 0 && 2 * inside >= most).sort(byObjections);
}

const mappingsOf = <T>(candidates: readonly Candidate<T>[]) => candidates.map(({ mapping }) => mapping);

export const mappingsInside = async <T>(candidates: readonly Candidate<T>[]) =>
  mappingsOf(await supportedAmong(candidates));

/** For readings that are all equally likely. */
export async function chooseAmong<T>(candidates: readonly Candidate<T>[]): Promise<Choice<T>> {
  const remaining = await supportedAmong(candidates);
  if (remaining.length === 1) return { taken: remaining[0].mapping, isUsual: false };
  return { among: mappingsOf(remaining.length > 0 ? remaining : candidates), isCovered: remaining.length > 0 };
}

/** `usual` is `x y z` as PROJ's cct takes it, or what the headings say. */
export async function chooseMapping<T>(usual: Candidate<T>, others: readonly Candidate<T>[]): Promise<Choice<T>> {
  const looksBetter = ({ objections, rank }: Candidate<T>) =>
    objections < usual.objections || (usual.hasImpossibleHeight && rank < usual.rank);
  const better = others.filter(looksBetter);
  const asUsual = { taken: usual.mapping, isUsual: true };
  if (others.length === 0 || (better.length === 0 && (await usual.support(true)).inside === 1)) return asUsual;

  const own = await usual.support();
  const isUsualPlausible = own.isNear && !(usual.hasImpossibleHeight && usual.startsWithNumbers && better.length > 0);
  const remaining = await supportedAmong(others);
  // A mapping that looks no better than the usual one must explain most of the points, and far more of them.
  const explainsMore = ({ inside }: Support) => inside > Math.max(0.5, 2 * own.inside);
  const looksAsGood = ({ objections, rank }: Candidate<T>) =>
    objections <= usual.objections || (!isUsualPlausible && rank === 0 && usual.rank > 0);
  const alternatives = remaining.filter((each) => looksBetter(each) || (looksAsGood(each) && explainsMore(each)));
  if (alternatives.length > 0) {
    // Some point numbers may happen to lie in the area, where all the true coordinates do.
    const isBeaten = alternatives.some((each) => looksBetter(each) && each.inside > own.inside);
    const left = isUsualPlausible && !isBeaten ? [...remaining, usual].sort(byObjections) : remaining;
    return left.length === 1
      ? { taken: left[0].mapping, isUsual: false }
      : { among: mappingsOf(left), isCovered: true };
  }
  if (isUsualPlausible) return { taken: usual.mapping, isUsual: better.length === 0 };
  if (usual.rank > 0 && remaining.some(explainsMore))
    return { among: mappingsOf([...remaining, usual]), isCovered: true };
  // Valid points that lie outside are printed as nan, with a warning that says where they are.
  return better.length === 0
    ? asUsual
    : { among: mappingsOf(own.isNear ? [...better, usual] : better), isCovered: false };
}
