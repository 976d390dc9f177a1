// The page's points: one that is typed, and a table.

import { counted } from "@datumgrid/messages";
import type { Download, GivenFile, Systems } from "../worker/protocol.js";
import { byId, fillNotes } from "./dom.js";
import { download } from "./download.js";
import type { MapView } from "./map-view.js";
import { ask } from "./remote.js";
import { run } from "./work.js";

const field = (id: string) => byId<HTMLInputElement>(id);

/** A suggestion has its name after its code, and a bare number is a code. */
const systemIn = (id: string) =>
  field(id)
    .value.trim()
    .replace(/^(EPSG:[\d+]+) – .*/s, "$1")
    .replace(/^\d+(?:\+\d+)?$/, "EPSG:$&") || undefined;
const yearIn = (id: string) => (field(id).value ? Number(field(id).value) : undefined);

function chosenSystems(): Systems {
  const columns = field("columns").value.trim();
  return {
    inputCrs: systemIn("input-crs"),
    outputCrs: systemIn("output-crs"),
    inverse: field("inverse").checked,
    applyGrids: field("apply-grids").checked,
    order: field("north-first").checked ? "lat-lon" : undefined,
    columns: columns ? columns.split(/\s*,\s*/) : undefined,
    layout: field("layout").value.trim() || undefined,
    angles: (field("angles").value || undefined) as Systems["angles"],
    sheet: field("sheet").value.trim() || undefined,
    fromEpoch: yearIn("from-epoch"),
    toEpoch: yearIn("to-epoch"),
  };
}

export class Points {
  private table: GivenFile | undefined;
  private result: Download | undefined;

  constructor(private readonly map: MapView) {
    for (const id of ["input-crs", "output-crs"]) field(id).oninput = () => this.suggest(id).catch(() => {});
    byId("systems").onchange = () => this.refresh();
    byId<HTMLFormElement>("coordinate-form").onsubmit = (event) => {
      event.preventDefault();
      run(() => this.moveTyped(true), "coordinate-notes");
    };
    field("pasted").oninput = () => this.take({ name: "points.txt", data: new Blob([field("pasted").value]) }, true);
    // Work that is still waiting may be for a system that has just been typed.
    byId("download-points").onclick = () => run(async () => this.result && download(this.result));
  }

  private async suggest(id: string): Promise<void> {
    const text = field(id).value;
    const { result } = await ask("suggest", text);
    if (text === field(id).value) byId(`${id}-list`).replaceChildren(...result.map((name) => new Option("", name)));
  }

  take(table: GivenFile, isPasted = false): void {
    if (!isPasted) field("pasted").value = "";
    this.table = table;
    byId<HTMLDetailsElement>("points").open = true;
    // Of many keystrokes, only the last is worked on.
    run(async () => table === this.table && this.moveTable(table), "points-notes");
    if (!isPasted) byId("points").scrollIntoView();
  }

  /** No result stays on the page that the grids and the systems no longer give. */
  refresh(): void {
    const { table } = this;
    run(() => this.moveTyped(false), "coordinate-notes");
    if (table) run(() => this.moveTable(table), "points-notes");
  }

  private async moveTyped(goThere: boolean): Promise<void> {
    byId("coordinate-result").textContent = "";
    const text = field("coordinate").value.trim();
    if (!text) return;
    const given = { name: "the coordinate", data: new Blob([`${text}\n`]) };
    const { result, warnings } = await ask("move", "typed", given, {
      ...chosenSystems(),
      columns: undefined,
      layout: undefined,
      sheet: undefined,
    });
    byId("coordinate-result").textContent = result.uncovered > 0 ? "Not covered" : result.preview;
    fillNotes("coordinate-notes", "warning", warnings);
    if (goThere && result.at) this.map.reveal(result.at);
    await this.map.draw();
  }

  private async moveTable(table: GivenFile): Promise<void> {
    this.result = undefined;
    byId("points-result").hidden = true;
    try {
      const { result, warnings } = await ask("move", "table", table, chosenSystems());
      this.result = result;
      byId("points-count").textContent = `${table.name}: ${counted(result.points, "point")}`;
      byId("points-preview").textContent = result.preview;
      byId("points-result").hidden = result.points === 0;
      fillNotes("points-notes", "warning", warnings);
    } finally {
      await this.map.draw();
    }
  }
}
