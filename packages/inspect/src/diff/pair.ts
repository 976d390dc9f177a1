import type { GridSet } from "@datumgrid/formats";
import type { InterpolationOptions } from "@datumgrid/interp";
import { type Listeners, option, type Reporter } from "@datumgrid/messages";
import { createGroundSampler, createMovementSampler, type GroundSampler } from "../ground.js";

export interface DiffOptions extends InterpolationOptions, Listeners {}

/** Two sets, ready to be sampled for the quantities that they share. */
export class Pair {
  readonly samplers: GroundSampler[];
  /** For each shared quantity, its place among the first set's and among the second's. */
  readonly shared: [number, number][];
  private values = [new Float64Array(0), new Float64Array(0)];

  constructor(sets: [GridSet, GridSet], options: DiffOptions, report: Reporter) {
    const [a, b] = sets;
    if (a.axes !== b.axes) {
      throw report.error(
        "incompatible",
        `one grid is ${a.axes} and the other ${b.axes}; compare grids in the same coordinates`,
      );
    }
    this.samplers = sets.map((set) =>
      set.kind === "geocentric" && a.kind !== b.kind
        ? createMovementSampler(set, options)
        : createGroundSampler(set, options),
    );
    const [first, second] = this.samplers.map(({ bands }) => bands.map(({ role, unit }) => `${role} in ${unit}`));
    const unit = this.samplers[0].bands.find((_, i) => second.includes(first[i]))?.unit;
    this.shared = first.flatMap((key, i): [number, number][] =>
      second.includes(key) && this.samplers[0].bands[i].unit === unit
        ? [[i, second[i] === key ? i : second.indexOf(key)]]
        : [],
    );
    if (this.shared.length === 0) {
      const remedy = sets.some(({ kind }) => kind === "generic")
        ? `say what the values are with ${option("kind")} and ${option("unit")}`
        : "give two grids of the same kind";
      throw report.error("incompatible", `a ${a.kind} grid and a ${b.kind} grid have no quantity in common; ${remedy}`);
    }
    if (this.shared.length < Math.max(first.length, second.length)) {
      report.warn(
        "dropped",
        `comparing only ${this.shared.map(([i]) => first[i]).join(", ")}, which both grids contain`,
      );
    }
  }

  /** Fills `differences` for the points. Where one set alone has a value, they are NaN and `onAlone` learns which. */
  subtract(coords: Float64Array, differences: Float64Array, onAlone?: (set: number) => void): void {
    const count = coords.length / 2;
    const widths = this.samplers.map(({ bands }) => bands.length);
    this.values = this.values.map((values, s) =>
      values.length < count * widths[s] ? new Float64Array(count * widths[s]) : values,
    );
    for (const [s, { sample }] of this.samplers.entries()) sample(coords, this.values[s]);
    const { shared, values } = this;
    for (let point = 0; point < count; point++) {
      for (let k = 0; k < shared.length; k++) {
        const a = values[0][point * widths[0] + shared[k][0]];
        const b = values[1][point * widths[1] + shared[k][1]];
        differences[point * shared.length + k] = b - a;
        if (k === 0 && Number.isNaN(a) !== Number.isNaN(b)) onAlone?.(Number.isNaN(b) ? 0 : 1);
      }
    }
  }
}
