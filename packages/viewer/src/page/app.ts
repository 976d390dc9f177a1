// Opens the page's own grid, and whatever the user drops on it.

import type { GivenFile } from "../worker/protocol.js";
import { byId, fillTable } from "./dom.js";
import { Grids } from "./grids.js";
import { MapView } from "./map-view.js";
import type { Payload } from "./page.js";
import { Points } from "./points.js";
import { ask, startWorker, stopWorker } from "./remote.js";
import { run } from "./work.js";

const SURELY_POINTS = /\.(?:xlsx|geojson)$/i;
/** Grids come under these names too. */
const PERHAPS_POINTS = /\.(?:csv|tsv|txt|json)$/i;
/** What the start of such a grid has, and a table of points has not. */
const GRID_WORDS =
  /triangulation_file|triangles_columns|^\W*(?:GR3D|ncols|begin_of_head|NUM_OREC)|OSGB36_EShift|(?:geoid|_offset|_translation|_velocity)\w* \(/im;

const filesOf = (list: FileList | null | undefined): GivenFile[] =>
  [...(list ?? [])].sort((a, b) => (a.name < b.name ? -1 : 1)).map((file) => ({ name: file.name, data: file }));

function createReadout(): (point: number[] | undefined) => void {
  let latest: number[] | undefined;
  const holder = byId("reading");
  async function update(): Promise<void> {
    holder.ariaBusy = "true";
    for (let point: typeof latest; point !== latest; ) {
      point = latest;
      const rows = point && (await ask("readout", point).catch(() => undefined))?.result;
      byId("readout").hidden = !(rows && latest);
      if (rows) fillTable("readout", rows);
    }
    holder.ariaBusy = "false";
  }
  return (point) => {
    latest = point;
    if (!point) byId("readout").hidden = true;
    if (holder.ariaBusy !== "true") update();
  };
}

export function start(): void {
  startWorker();
  const map = new MapView(createReadout());
  const points = new Points(map);
  const grids = new Grids(map, () => points.refresh());

  /** Beside a grid, a table is points. A further grid is compared with the first, if it can be. */
  async function takeDropped(files: GivenFile[]): Promise<void> {
    const besideGrid =
      (grids.isOpen || files.some(({ name }) => !PERHAPS_POINTS.test(name))) &&
      !files.some(({ name }) => /\.ya?ml$/i.test(name));
    const tables: GivenFile[] = [];
    for (const file of files) {
      const start = await (file.data as Blob).slice(0, 4096).text();
      const isTable = besideGrid && PERHAPS_POINTS.test(file.name) && !GRID_WORDS.test(start);
      if (isTable || SURELY_POINTS.test(file.name)) tables.push(file);
    }
    const given = { files: files.filter((file) => !tables.includes(file)), hints: {} };
    if (tables.length > 1)
      throw new Error(
        `${tables.map(({ name }) => name).join(" and ")} are all taken for points; drop one at a time, or use “Open a grid…”`,
      );
    if (tables.length > 0) points.take(tables[0]);
    if (given.files.length > 0) await (grids.isOpen ? grids.addSecond(given, true) : grids.openNew(given));
  }

  function onChosen(id: string, take: (files: GivenFile[]) => void): void {
    const input = byId<HTMLInputElement>(id);
    input.onchange = () => {
      const files = filesOf(input.files);
      // The same file may be chosen again, after it has been mended.
      input.value = "";
      if (files.length > 0) take(files);
    };
  }
  onChosen("open", (files) => run(() => grids.openNew({ files, hints: {} })));
  onChosen("open-second", (files) => run(() => grids.addSecond({ files, hints: {} }, false)));
  onChosen("open-points", ([file]) => points.take(file));
  byId("zoom-in").onclick = () => map.zoom(2);
  byId("zoom-out").onclick = () => map.zoom(0.5);
  byId("zoom-all").onclick = () => map.fit();
  byId("stop").onclick = () => {
    stopWorker();
    run(() => grids.restore());
  };
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.className = "dropping";
  };
  document.ondragleave = document.ondrop = (event) => {
    event.preventDefault();
    document.body.className = "";
    const files = event.type === "drop" ? filesOf(event.dataTransfer?.files) : [];
    if (files.length > 0) run(() => takeDropped(files));
  };

  const payload: Payload = JSON.parse(byId("payload").textContent);
  if (payload.files.length > 0) run(() => grids.openNew(payload));
}
