// The map, and the values under the pointer.

import { signal } from "@preact/signals";
import { MapView } from "../map-view.js";
import { ask } from "../remote.js";

export const readout = signal<string[][] | undefined>(undefined);
export const isReading = signal(false);

let latest: number[] | undefined;

/** While the worker answers, the pointer moves on. Only its latest position is asked for next. */
async function readLatest(): Promise<void> {
  isReading.value = true;
  for (let point: typeof latest; point !== latest; ) {
    point = latest;
    const rows = point && (await ask("readout", point).catch(() => undefined))?.result;
    readout.value = latest && rows;
  }
  isReading.value = false;
}

export const map = new MapView((point) => {
  latest = point;
  if (!point) readout.value = undefined;
  if (!isReading.value) readLatest();
});
