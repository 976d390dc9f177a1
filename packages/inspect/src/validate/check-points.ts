// The results that a file gives for checking it.

import { groundSize } from "@datumgrid/crs";
import { type CheckPoint, describePosition, type GridSet } from "@datumgrid/formats";
import { atEpoch, chain, createSampler, deformationSteps, type Transformer } from "@datumgrid/interp";
import { counted, short } from "@datumgrid/messages";
import { createTransformer } from "@datumgrid/pipeline";
import type { Observation } from "./findings.js";

/** In metres. A check value is rounded too, so it may be off by its last digit where that is more. */
const NEAR = 0.001;

/** The last digit of the most fully printed of some numbers. Zeros at their ends are lost by now. */
function lastDigit(numbers: readonly number[]): number {
  const decimalsOf = (value: number) =>
    Array.from({ length: 12 }, (_, n) => n).find((n) => Number(value.toFixed(n)) === value) ?? 12;
  return 10 ** -numbers.reduce((most, value) => Math.max(most, decimalsOf(value)), 0);
}

/** Undefined for a set that does not take its own positions to a target. */
function transformerOf(set: GridSet): Transformer | undefined {
  const { kind, axes, interpolationCrs } = set;
  if (interpolationCrs && kind !== "vertical") return undefined;
  if (set.deformation)
    return chain({ sourceAxes: axes, targetAxes: axes, heights: "optional" }, [atEpoch({}, deformationSteps(set))]);
  return ["horizontal", "vertical", "geographic3d"].includes(kind) ? createTransformer(set) : undefined;
}

/** For each of a point's results that is wrong, what is found and what is stated. Undefined if none can be computed. */
function createCheck(set: GridSet, points: readonly CheckPoint[]): (point: CheckPoint) => string[] | undefined {
  const sampler = set.deformation ? undefined : createSampler(set);
  const transformer = transformerOf(set);
  const degree = set.axes === "geographic" ? 111_000 : 1;
  const valueDigit = Math.min(lastDigit(points.flatMap(({ values = {} }) => Object.values(values))), 1e-3);
  const positionDigit = Math.min(lastDigit(points.flatMap(({ target }) => target?.position ?? [])), 0.1 / degree);
  const heightDigit = Math.min(lastDigit(points.flatMap(({ target }) => target?.height ?? [])), 0.01);
  const differ = (name: string, found: number | undefined, stated: number, spare: number) =>
    found !== undefined && Math.abs(found - stated) <= spare
      ? []
      : [`${name} is ${found === undefined ? "not covered" : short(found)}, not ${stated}`];

  return ({ source, epoch, target, values }) => {
    const isComplete = set.deformation ? epoch !== undefined : source.length > 2 || transformer?.heights !== "required";
    const wantsTarget = target && transformer && isComplete;
    if (Number.isNaN(source[0] + source[1]) || !((values && sampler) || wantsTarget)) return undefined;
    const sampled = sampler?.samplePoint(source.slice(0, 2));
    const wrong = (sampler?.bands ?? []).flatMap(({ role, unit }, b) =>
      values?.[role] === undefined
        ? []
        : differ(role, sampled?.[b], values[role], Math.max(valueDigit, NEAR / (groundSize(unit) ?? Infinity))),
    );
    if (!wantsTarget) return wrong;
    const moved = transformer.forwardPoint(
      set.deformation ? [source[0], source[1], source[2] ?? 0, epoch as number] : source,
    );
    const turned = (x: number | undefined, near: number) =>
      x !== undefined && degree > 1 ? x - 360 * Math.round((x - near) / 360) : x;
    for (const [k, stated] of (target.position ?? []).entries())
      wrong.push(
        ...differ(
          `the target's ${"xy"[k]}`,
          turned(moved?.[k], stated),
          stated,
          Math.max(positionDigit, NEAR / degree),
        ),
      );
    if (target.height !== undefined && source.length > 2)
      wrong.push(...differ("the height", moved?.[2], target.height, Math.max(heightDigit, NEAR)));
    return wrong;
  };
}

export function checkOwnPoints(set: GridSet, points: readonly CheckPoint[]): Observation[] {
  if (points.length === 0) return [];
  const results = points.map(createCheck(set, points));
  const failures = results.flatMap((wrong, i): Observation[] => {
    const [x, y] = points[i].source;
    return wrong?.length
      ? [
          {
            code: "check-point",
            message: `check point ${i + 1}, at ${describePosition([x, y])}: ${wrong.join(", and ")}`,
            at: [x, y],
          },
        ]
      : [];
  });
  const [passed, skipped] = [
    results.filter((wrong) => wrong?.length === 0).length,
    results.filter((wrong) => !wrong).length,
  ];
  const message = `${passed} of the file's ${counted(points.length, "check point")} passed${skipped > 0 ? `, and ${skipped} cannot be run` : ""}`;
  return [
    ...failures,
    {
      code: "check-points-run",
      message,
      ...(skipped > 0 && { remedy: "check points with velocities or in another CRS need the publisher's software" }),
    },
  ];
}
