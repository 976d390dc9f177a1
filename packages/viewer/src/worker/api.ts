// All that the page can ask for. It runs in a worker, so that the page still responds during long work.

import { searchCrs } from "@datumgrid/crs";
import { comparable, differenceRows, diffGrids, subtractGrids } from "@datumgrid/inspect";
import type { Listeners } from "@datumgrid/messages";
import { squeezeOf } from "../map/extent.js";
import type { Frame } from "../map/frame.js";
import type { LayerOptions } from "../map/layer.js";
import { drawMap, svgDocument } from "../map/map.js";
import { createScene, type Scene } from "../map/scene.js";
import { type Conversion, convert } from "./converting.js";
import { boundsOfDots, dotsOn } from "./dots.js";
import { describe, type OpenedGrid, openGrid } from "./opened.js";
import type { GivenFile, GivenGrid, GridId, SceneShape, TransformSettings } from "./protocol.js";
import { createReadout } from "./readout.js";
import { type PlacedDots, transform } from "./transforming.js";

const MOST_SUGGESTIONS = 60;

export function createWorkerApi() {
  const grids = new Map<GridId, OpenedGrid>();
  const gridOf = (id: GridId) => grids.get(id) as Required<OpenedGrid>;
  let shown: { scene: Scene; readout: ReturnType<typeof createReadout> } | undefined;
  let points: PlacedDots | undefined;

  async function placeDots(): Promise<void> {
    if (shown) shown.scene.dots = points && (await dotsOn(shown.scene.set, points));
  }

  return {
    /** Gives the grid's name. */
    async open(listeners: Listeners, id: GridId, given: GivenGrid): Promise<string> {
      grids.set(id, await openGrid(given, listeners));
      return gridOf(id).name;
    },

    async close(_: Listeners, id: GridId): Promise<void> {
      grids.delete(id);
    },

    /** Makes the grid "difference", and gives its statistics. */
    async compare(listeners: Listeners, firstId: GridId, secondId: GridId): Promise<string[][]> {
      const [first, second] = [firstId, secondId].map(gridOf);
      const [a, b] = await comparable(first.model, second.model);
      const options = { ...listeners, name: `${first.name} and ${second.name}` };
      const rows = differenceRows(diffGrids(a, b, options), [first.name, second.name]);
      const model = subtractGrids(a, b, options);
      grids.set("difference", { name: "difference", model, shown: model });
      return rows;
    },

    describe: (_: Listeners, id: GridId) => describe(gridOf(id)),

    async show(listeners: Listeners, id: GridId, options: LayerOptions): Promise<SceneShape> {
      const scene = await createScene(gridOf(id).shown, { ...options, ...listeners });
      if (id === "difference" && !options.band)
        scene.layer.label = scene.layer.label.replace(/^\w/, (letter) => `Difference in ${letter.toLowerCase()}`);
      shown = { scene, readout: createReadout(scene.set) };
      await placeDots();
      return { extent: scene.extent, squeeze: squeezeOf(scene.set, scene.extent) };
    },

    draw: async (_: Listeners, width: number, height: number, frame: Frame, withPoints: boolean) =>
      shown && svgDocument(width, height, drawMap(withPoints ? shown.scene : { ...shown.scene, dots: [] }, frame, 1)),

    readout: async (_: Listeners, point: number[]) => shown?.readout(point),

    convert: (listeners: Listeners, id: GridId, conversion: Conversion) => convert(gridOf(id), conversion, listeners),

    async transform(listeners: Listeners, file: GivenFile | undefined, ids: GridId[], settings: TransformSettings) {
      const others = [...grids.keys()].filter((id) => id !== "difference" && !ids.includes(id)).map(gridOf);
      const { outcome, placed } = await transform(file, { applied: ids.map(gridOf), others }, settings, listeners);
      points = placed;
      await placeDots();
      return outcome;
    },

    /** The part of the map around one point, or around all. */
    async boundsOfPoints(_: Listeners, index: number | undefined) {
      const dots = shown?.scene.dots ?? [];
      return shown && boundsOfDots(index === undefined ? dots : dots.slice(index, index + 1), shown.scene);
    },

    searchCrs: async (_: Listeners, text: string) => (await searchCrs(text)).slice(0, MOST_SUGGESTIONS),
  };
}

export type WorkerApi = ReturnType<typeof createWorkerApi>;
