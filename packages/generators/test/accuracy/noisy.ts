// Control points from a published grid and noise, and how a fit to them compares with the truth.
import { readFileSync } from "node:fs";
import { helmertChanges, metresPerDegree } from "@datumgrid/crs";
import { boundsOf, readGrid } from "@datumgrid/formats";
import { fitGrid } from "@datumgrid/generators";
import { createSampler } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { polygonContains, polygonHull } from "d3-polygon";
import { EigenvalueDecomposition, Matrix, QrDecomposition } from "ml-matrix";
import { random, rms } from "../../../../test/support/points.js";

type Position = [x: number, y: number];
const [NOISE, BLUNDER] = [0.03, 0.5];

/** `degrees` is the side of the area, in the middle of the grid. Of clustered points, two thirds lie in five towns. */
export async function noisySet(path: string, { count = 100, clustered = false, degrees = 1, seed = 1 }) {
  const grid = await readGrid(readFileSync(path));
  const truth = createTransformer(grid);
  const { west, south, east, north } = boundsOf(grid.grids[0]);
  const middle = [(west + east) / 2, (south + north) / 2];
  const next = random(seed * 1000 + count);
  const normal = () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
  const anywhere = () => middle.map((each) => each + (next() - 0.5) * degrees) as Position;
  const towns = Array.from({ length: 5 }, anywhere);
  const sources = Array.from({ length: count }, (_, i) =>
    clustered && i % 3 ? (towns[i % 5].map((each) => each + 0.03 * degrees * normal()) as Position) : anywhere(),
  );
  const moved = (point: readonly number[], by: number[]) =>
    by.map((metres, k) => point[k] + metres / metresPerDegree(point[1])[k]);
  const exact = (point: Position) => truth.forwardPoint(point) as number[];
  const points = sources.map((source, i) => ({
    id: String(i),
    source,
    target: moved(exact(source), [NOISE * normal(), NOISE * normal()]),
  }));
  const planted = new Set(points.filter((_, i) => i % 31 === 7).map(({ id }) => id));
  const spoilt = points.map((point) => {
    const bearing = 2 * Math.PI * next();
    return planted.has(point.id)
      ? { ...point, target: moved(point.target, [BLUNDER * Math.sin(bearing), BLUNDER * Math.cos(bearing)]) }
      : point;
  });
  const hull = polygonHull(sources) ?? [];
  const probes = Array.from({ length: 600 }, anywhere).filter((point) => polygonContains(hull, point));
  return { grid, points, spoilt, planted, probes, exact, middle, degrees };
}
type NoisySet = Awaited<ReturnType<typeof noisySet>>;

const metresApart = (from: readonly number[], to: readonly number[]) =>
  metresPerDegree(from[1]).map((metres, k) => (to[k] - from[k]) * metres);

/** Slow, and the same for one pattern of points at any size. */
const decompositions = new Map();

/** The least RMS error of one thin-plate spline through all points, with its smoothing chosen in hindsight. */
async function bestSmoothing({ points, probes, exact, middle, degrees, grid }: NoisySet): Promise<number> {
  const scales = metresPerDegree(middle[1]);
  const plane = (point: readonly number[]) =>
    scales.map((metres, k) => ((point[k] - middle[k]) * metres) / (1e5 * degrees));
  const own = points.map(({ source }) => plane(source));
  const kernels = (at: number[][]) =>
    new Matrix(
      at.map(([x, y]) =>
        own.map(([u, v]) => (x - u) ** 2 + (y - v) ** 2).map((square) => square && 0.5 * square * Math.log(square)),
      ),
    );
  const linear = (at: number[][]) => new Matrix(at.map(([x, y]) => [1, x, y]));
  // The Helmert transformation is taken out first, as the fit does.
  const { helmert } = await fitGrid(points, {
    name: "a.gsb",
    sourceCrs: grid.sourceCrs,
    targetCrs: grid.targetCrs,
    step: { dx: 1, dy: 1 },
  });
  const [change] = helmertChanges(
    { ...helmert, convention: "coordinate-frame", linear: true },
    grid.sourceCrs?.ellipsoid,
    grid.targetCrs?.ellipsoid,
  );
  const left = (source: readonly number[], target: readonly number[]) => {
    const point = Float64Array.of(source[0], source[1], 0);
    change(point);
    return metresApart([...point], target);
  };
  const values = new Matrix(points.map(({ source, target }) => left(source, target)));
  const wanted = new Matrix(probes.map((point) => left(point, exact(point))));
  const [covariance, qr] = [kernels(own), new QrDecomposition(linear(own))];
  const without = (matrix: Matrix) =>
    Matrix.sub(matrix, qr.orthogonalMatrix.mmul(qr.orthogonalMatrix.transpose().mmul(matrix)));
  const pattern = own
    .flat()
    .map((each) => each.toFixed(5))
    .join();
  if (!decompositions.has(pattern))
    decompositions.set(
      pattern,
      new EigenvalueDecomposition(without(without(covariance).transpose()), { assumeSymmetric: true }),
    );
  const { realEigenvalues, eigenvectorMatrix } = decompositions.get(pattern);
  const parts = eigenvectorMatrix.transpose().mmul(without(values));
  const [across, tilt] = [kernels(probes.map(plane)), linear(probes.map(plane))];
  const errors = Array.from({ length: 40 }, (_, i) => {
    const weights = eigenvectorMatrix.mmul(
      parts.clone().divColumnVector(realEigenvalues.map((value) => value + 10 ** (i / 4 - 6))),
    );
    const predicted = across.mmul(weights).add(tilt.mmul(qr.solve(Matrix.sub(values, covariance.mmul(weights)))));
    return rms(predicted.sub(wanted).to1DArray()) * Math.SQRT2;
  });
  return Math.min(...errors);
}

export async function scoreFit(set: NoisySet) {
  const { grid, points, spoilt, planted, probes, exact, degrees } = set;
  const options = { name: "a.gsb", sourceCrs: grid.sourceCrs, targetCrs: grid.targetCrs };
  const {
    files,
    noise,
    suspects: none,
  } = await fitGrid(points, { ...options, step: { dx: degrees / 100, dy: degrees / 100 } });
  const written = await readGrid(files[0].bytes);
  const [transformer, sampler] = [createTransformer(written), createSampler(written)];
  const errors = probes.map((point) => metresApart(exact(point), transformer.forwardPoint(point) as number[]));
  const sigmas = probes.map((point) => sampler.samplePoint(point)?.[2] as number);
  const { suspects } = await fitGrid(spoilt, { ...options, step: { dx: 1, dy: 1 } });
  const error = rms(errors.flat()) * Math.SQRT2;
  return {
    error,
    overBest: error / (await bestSmoothing(set)),
    noise,
    held:
      errors.flatMap((each, i) => each.filter((part) => Math.abs(part) <= 2 * sigmas[i])).length / (2 * errors.length),
    sigmaOverError: sigmas.toSorted((a, b) => a - b)[sigmas.length >> 1] / rms(errors.flat()),
    planted: planted.size,
    named: suspects.filter(({ id }) => planted.has(id)).length,
    accused: none.length + suspects.filter(({ id }) => !planted.has(id)).length,
  };
}
