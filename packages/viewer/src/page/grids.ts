// The grid on the page, a second beside it, and their conversion.

import type { FormatName } from "@datumgrid/formats";
import type { Choice, GivenGrid, Hints, Layer } from "../worker/protocol.js";
import { byId, fillNotes, fillSelect, fillTable } from "./dom.js";
import { download } from "./download.js";
import type { MapView } from "./map-view.js";
import { showPanels } from "./panels.js";
import { ask, Refusal } from "./remote.js";
import { LABELS } from "./spelling.js";
import { run } from "./work.js";

const typedIn = (id: string) => byId<HTMLInputElement>(id).value.trim();
const isTicked = (id: string) => byId<HTMLInputElement>(id).checked;

export class Grids {
  /** Those that have opened. */
  private first: GivenGrid | undefined;
  private second: GivenGrid | undefined;
  /** The last that was given as the first, whether or not it opened. */
  private tried: GivenGrid | undefined;
  private readonly form = byId<HTMLFormElement>("hint-form");
  private readonly layer = byId<HTMLSelectElement>("layer");

  /** `onChange` hears that the points have other grids to go through. */
  constructor(
    private readonly map: MapView,
    private readonly onChange: () => void,
  ) {
    this.form.onsubmit = (event) => {
      event.preventDefault();
      const { files = [], hints } = this.tried ?? {};
      run(() => this.open({ files, hints: { ...hints, ...this.typedHints() } }));
    };
    for (const id of ["band", "remove-trend", "remove-mean", "zero-empty"])
      byId(id).onchange = () => run(() => this.drawLayer(false));
    this.layer.onchange = () => run(() => this.showLayer(false));
    byId("close-second").onclick = () => run(() => this.closeSecond());
    byId("download").onclick = () => run(() => this.convert(), "conversion");
  }

  get isOpen(): boolean {
    return this.first !== undefined;
  }

  private typedHints(): Hints {
    const typed = [...new FormData(this.form)].filter(([, value]) => value !== "");
    return Object.fromEntries(typed.map(([key, value]) => [key, key === "noData" ? Number(value) : value]));
  }

  /** If the archive holds several grids, lets the user choose one and then calls `again`. */
  private offerMembers(error: unknown, given: GivenGrid, again: (given: GivenGrid) => Promise<unknown>): void {
    if (!(error instanceof Refusal && error.members?.length)) throw error;
    const select = byId<HTMLSelectElement>("member");
    fillSelect(select, [["", "Choose a grid…"], ...error.members.map((path): Choice => [path, path])]);
    select.onchange = () =>
      select.value && run(() => again({ ...given, hints: { ...given.hints, member: select.value } }));
    byId("member-row").hidden = false;
    select.focus();
  }

  async openNew(given: GivenGrid): Promise<void> {
    this.form.reset();
    byId("member-row").hidden = true;
    await this.open(given);
  }

  private async open(given: GivenGrid): Promise<void> {
    // Nothing of the last file may stay beside the name of one that fails.
    [this.first, this.second, this.tried] = [undefined, undefined, given];
    this.map.clear();
    for (const id of ["panels", "view", "zoom", "empty", "second", "add"]) byId(id).hidden = true;
    byId("title").textContent = document.title = given.files[0].name;
    Object.assign(byId("hints"), { hidden: false, open: true });
    fillNotes("warnings", "", []);
    try {
      const { result: name, warnings } = await ask("open", given);
      this.first = given;
      fillNotes("warnings", "warning", warnings);
      fillSelect(this.layer, [["first", name]]);
      await this.showLayer(true);
      for (const id of ["panels", "view", "zoom", "add"]) byId(id).hidden = false;
    } catch (error) {
      this.offerMembers(error, given, (chosen) => this.open(chosen));
      byId<HTMLDetailsElement>("hints").open = false;
    } finally {
      this.onChange();
    }
  }

  /** With `orReplace`, one that cannot be compared with the first takes its place. */
  async addSecond(given: GivenGrid, orReplace: boolean): Promise<void> {
    const reply = await ask("addSecond", given).catch((error) => {
      const isArchive = error instanceof Refusal && error.members?.length;
      return orReplace && error instanceof Refusal && !isArchive
        ? this.openNew(given)
        : this.offerMembers(error, given, (chosen) => this.addSecond(chosen, orReplace));
    });
    if (!reply) return;
    const { name, rows, refusal } = reply.result;
    if (!rows && orReplace) return this.openNew(given);
    this.second = given;
    const first = [...this.layer.options].find(({ value }) => value === "first")?.text ?? "";
    const own: Choice[] = [
      ["first", first],
      ["second", name],
    ];
    fillSelect(this.layer, rows ? [["difference", "Difference"], ...own] : own);
    byId("second-title").textContent = rows ? `${name} minus ${first}` : name;
    fillTable("difference", rows ?? []);
    fillNotes("second-notes", "warning", [
      ...reply.warnings,
      ...(refusal ? [`Points go through both grids. There is no difference to show: ${refusal}`] : []),
    ]);
    byId("second").hidden = false;
    await this.showLayer(Boolean(rows));
    this.onChange();
  }

  private async closeSecond(): Promise<void> {
    await ask("closeSecond");
    this.second = undefined;
    for (const option of [...this.layer.options]) if (option.value !== "first") option.remove();
    byId("second").hidden = true;
    await this.showLayer(true);
    this.onChange();
  }

  /** For a new worker. */
  async restore(): Promise<void> {
    const { first, second } = this;
    if (first) await ask("open", first);
    if (second) await ask("addSecond", second);
    if (first) await this.showLayer(false);
    for (const id of ["panels", "view", "zoom", "add"]) byId(id).hidden = !first;
  }

  private async showLayer(refit: boolean): Promise<void> {
    const { result } = await ask("describe", this.layer.value as Layer);
    showPanels(result, (bounds) => this.map.fit(bounds));
    byId("layer-row").hidden = this.layer.length < 2;
    byId<HTMLDetailsElement>("hints").open = result.isGeneric;
    fillNotes("conversion", "", []);
    await this.drawLayer(refit);
  }

  private async drawLayer(refit: boolean): Promise<void> {
    const [removeTrend, removeMean, zeroEmpty] = ["remove-trend", "remove-mean", "zero-empty"].map(isTicked);
    const options = { band: typedIn("band") || undefined, removeTrend, removeMean, zeroEmpty };
    const { result, warnings } = await ask("show", this.layer.value as Layer, options);
    fillNotes("view-notes", "warning", warnings);
    await this.map.show(result, refit);
  }

  private async convert(): Promise<void> {
    const edges = typedIn("bbox")
      ? typedIn("bbox")
          .split(/\s*[,;\s]\s*/)
          .map(Number)
      : [];
    if (edges.length > 0 && (edges.length !== 4 || edges.some(Number.isNaN)))
      throw new Error(`“${LABELS.bbox}” is not a box; give four numbers: west, south, east, north`);
    const [west, south, east, north] = edges;
    const conversion = {
      format: typedIn("format") as FormatName,
      bbox: edges.length > 0 ? { west, south, east, north } : undefined,
      reproject: isTicked("reproject"),
    };
    const { result, warnings } = await ask("convert", this.layer.value as Layer, conversion);
    download(result);
    fillNotes("conversion", "warning", warnings);
  }
}
