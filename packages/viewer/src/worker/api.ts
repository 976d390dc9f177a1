// All that the page can ask for. It runs in a worker, so that the page answers the hand while it works.

import { searchCrs } from "@datumgrid/crs";
import { comparable, differenceRows, diffGrids, subtractGrids } from "@datumgrid/inspect";
import { DatumgridError } from "@datumgrid/messages";
import { squeezeOf } from "../map/extent.js";
import type { Frame } from "../map/frame.js";
import type { LayerOptions } from "../map/layer.js";
import { drawMap, svgDocument } from "../map/map.js";
import { createScene, type Scene } from "../map/scene.js";
import { type Conversion, convert } from "./converting.js";
import { dotsOn, type Moved, movePoints } from "./moving.js";
import { describe, type Hearers, type Opened, openGiven } from "./opened.js";
import type { GivenFile, GivenGrid, Layer, SceneShape, Systems } from "./protocol.js";
import { createReadout } from "./readout.js";

const SUGGESTIONS = 30;

export function createWorkerApi() {
  let grids: { first?: Required<Opened>; second?: Required<Opened>; difference?: Opened } = {};
  let shown: { opened: Opened; scene: Scene; readout: ReturnType<typeof createReadout> } | undefined;
  const moved: { table?: Moved; typed?: Moved } = {};

  /** A second grid for the same job is there to be compared, and one for another job to be applied too. */
  const applied = () => [grids.first ?? [], (!grids.difference && grids.second) || []].flat();

  async function placeDots(): Promise<void> {
    if (!shown) return;
    const { opened, scene } = shown;
    const [table, typed] = await Promise.all(
      [moved.table, moved.typed].map((each) => (each ? dotsOn(opened, each) : [])),
    );
    scene.dots = [...table, ...typed.map((dot) => ({ ...dot, look: "typed" as const }))];
  }

  return {
    async open(listeners: Hearers, given: GivenGrid): Promise<string> {
      [grids, shown] = [{}, undefined];
      grids.first = await openGiven(given, listeners);
      return grids.first.name;
    },

    /** `rows` is their difference. Without one, `refusal` says why. */
    async addSecond(
      listeners: Hearers,
      given: GivenGrid,
    ): Promise<{ name: string; rows?: string[][]; refusal?: string }> {
      const first = grids.first as Required<Opened>;
      const second = await openGiven(given, listeners);
      grids = { first, second };
      const [a, b] = await comparable(first.model, second.model);
      const options = { ...listeners, name: `${first.name} and ${second.name}` };
      try {
        const rows = differenceRows(diffGrids(a, b, options), [first.name, second.name]);
        const model = subtractGrids(a, b, options);
        grids.difference = { name: "difference", model, shown: model };
        return { name: second.name, rows };
      } catch (error) {
        if (!(error instanceof DatumgridError)) throw error;
        return { name: second.name, refusal: error.message };
      }
    },

    async closeSecond(): Promise<void> {
      grids = { first: grids.first };
    },

    describe: (_: Hearers, layer: Layer) => describe(grids[layer] as Opened),

    async show(listeners: Hearers, layer: Layer, options: LayerOptions): Promise<SceneShape> {
      const opened = grids[layer] as Opened;
      const scene = await createScene(opened.shown, { ...options, ...listeners });
      if (layer === "difference" && !options.band)
        scene.layer.label = scene.layer.label.replace(/^\w/, (letter) => `Difference in ${letter.toLowerCase()}`);
      shown = { opened, scene, readout: createReadout(opened.shown) };
      await placeDots();
      return { extent: scene.extent, squeeze: squeezeOf(scene.set, scene.extent) };
    },

    draw: async (_: Hearers, width: number, height: number, frame: Frame) =>
      shown && svgDocument(width, height, drawMap(shown.scene, frame, 1)),

    readout: async (_: Hearers, point: number[]) => shown?.readout(point),

    convert: (listeners: Hearers, layer: Layer, conversion: Conversion) =>
      convert(grids[layer] as Opened, conversion, listeners),

    /** `at` is where the last of the points lies on the map. */
    async move(listeners: Hearers, which: keyof typeof moved, given: GivenFile, systems: Systems) {
      moved[which] = undefined;
      try {
        moved[which] = await movePoints(given, applied(), systems, listeners);
      } finally {
        await placeDots();
      }
      const { dots: _dots, ...result } = moved[which];
      const at = shown?.scene.dots?.at(-1);
      return { ...result, at: at && [at.x, at.y] };
    },

    suggest: async (_: Hearers, text: string) =>
      (await searchCrs(text)).slice(0, SUGGESTIONS).map(({ code, name }) => `EPSG:${code} – ${name}`),
  };
}

export type WorkerApi = ReturnType<typeof createWorkerApi>;
