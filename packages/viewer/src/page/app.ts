// Opens the page's own grid, and any that the user drops on it.

import { UNIT_NAMES } from "@datumgrid/crs";
import {
  GRID_KINDS,
  type GridSet,
  infoOf,
  loadModel,
  openGrid,
  type ReadOptions,
  withSystemNames,
} from "@datumgrid/formats";
import { infoReport, inspectSet, particularsOf, shownAs } from "@datumgrid/inspect";
import { createSampler } from "@datumgrid/interp";
import { useSpelling } from "@datumgrid/messages";
import { fromBase64 } from "../map/base64.js";
import { createScene } from "../map/scene.js";
import { byId, fillNotes, fillSelect, fillTable, messageOf } from "./dom.js";
import { offerDownload } from "./download.js";
import { MapView } from "./map-view.js";
import type { Hints, Payload } from "./page.js";
import { showPanels } from "./panels.js";
import { createReadout } from "./readout.js";
import { AS_CONTROLS } from "./spelling.js";

type Files = NonNullable<ReadOptions["with"]>;

const band = byId<HTMLSelectElement>("band");
const removeMean = byId<HTMLInputElement>("remove-mean");
const zeroEmpty = byId<HTMLInputElement>("zero-empty");
const form = byId<HTMLFormElement>("hint-form");

let opened: { files: Files; hints: Hints } = { files: [], hints: {} };
let shown: { set: GridSet; readout: ReturnType<typeof createReadout> } | undefined;

const map = new MapView((point) => {
  byId("readout").hidden = !(point && shown);
  if (point && shown) fillTable("readout", shown.readout(point));
});

let queue = Promise.resolve();

/** Runs one piece of work after another, and says what went wrong. */
function run(work: () => Promise<void>): void {
  document.body.ariaBusy = "true";
  queue = queue.then(async () => {
    const message = byId("message");
    message.hidden = true;
    try {
      await work();
    } catch (error) {
      Object.assign(message, { hidden: false, textContent: messageOf(error) });
    }
    document.body.ariaBusy = "false";
  });
}

async function drawLayer(): Promise<void> {
  if (shown)
    await map.show(
      await createScene(shown.set, {
        band: band.value || undefined,
        removeMean: removeMean.checked,
        zeroEmpty: zeroEmpty.checked,
      }),
    );
}

/** The first file is the grid. The others add bands to it, as y2c.grd to x2c.grd. */
async function open(files: Files, hints: Hints): Promise<void> {
  const [{ input, name = "" }, ...more] = files;
  // Nothing of the last file may stay beside the name of one that fails.
  shown = undefined;
  map.clear();
  for (const id of ["panels", "zoom", "empty"]) byId(id).hidden = true;
  byId("title").textContent = document.title = name;
  Object.assign(byId("hints"), { hidden: false, open: true });
  fillNotes("warnings", "", []);

  const warnings: string[] = [];
  const file = await openGrid(input, {
    ...hints,
    name,
    with: more,
    onWarning: ({ message }) => warnings.push(message),
  });
  const model = await loadModel(file);
  const set = await shownAs(model);
  shown = { set, readout: createReadout(set) };
  fillNotes("warnings", "warning", warnings);
  showPanels(
    infoReport(name, await withSystemNames(infoOf(file)), await particularsOf(file)),
    set,
    inspectSet(model, file),
    (bounds) => map.fit(bounds),
  );
  offerDownload(name, model);
  const bands = createSampler(set).bands.map(({ role }, i) => [`#${i + 1}`, role] as const);
  fillSelect(band, [["", "What the grid does"], ...bands]);
  await drawLayer();
  byId<HTMLDetailsElement>("hints").open = set.kind === "generic";
  for (const id of ["panels", "zoom"]) byId(id).hidden = false;
}

function openDropped(list: FileList | null | undefined): void {
  const chosen = [...(list ?? [])].sort((a, b) => (a.name < b.name ? -1 : 1));
  if (chosen.length === 0) return;
  run(async () => {
    const files = await Promise.all(chosen.map(async (file) => ({ name: file.name, input: await file.arrayBuffer() })));
    opened = { files, hints: {} };
    form.reset();
    await open(files, {});
  });
}

function typedHints(): Hints {
  const typed = [...new FormData(form)].filter(([, value]) => value !== "");
  return Object.fromEntries(typed.map(([key, value]) => [key, key === "noData" ? Number(value) : value]));
}

export function start(): void {
  useSpelling(AS_CONTROLS);
  for (const [name, choices] of Object.entries({ kind: GRID_KINDS, unit: UNIT_NAMES })) {
    fillSelect(
      form.elements.namedItem(name) as HTMLSelectElement,
      ["", ...choices].map((choice) => [choice, choice]),
    );
  }
  form.onsubmit = (event) => {
    event.preventDefault();
    run(() => open(opened.files, { ...opened.hints, ...typedHints() }));
  };
  band.onchange = removeMean.onchange = zeroEmpty.onchange = () => run(drawLayer);
  byId("zoom-in").onclick = () => map.zoom(2);
  byId("zoom-out").onclick = () => map.zoom(0.5);
  byId("zoom-all").onclick = () => map.fit();
  byId("open").onchange = () => openDropped(byId<HTMLInputElement>("open").files);
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.className = "dropping";
  };
  document.ondragleave = document.ondrop = (event) => {
    event.preventDefault();
    document.body.className = "";
    if (event.type === "drop") openDropped(event.dataTransfer?.files);
  };

  const { files, hints }: Payload = JSON.parse(byId("payload").textContent);
  opened = { files: files.map(({ name, data }) => ({ name, input: fromBase64(data) })), hints };
  if (files.length > 0) run(() => open(opened.files, hints));
}
