import { type FormatName, type GridSet, listFormats, writeGrid } from "@datumgrid/formats";
import { byId, fillNotes, fillSelect, messageOf } from "./dom.js";

/** Offers a set in the formats that can hold its kind. `name` is that of its own file. */
export function offerDownload(name: string, set: GridSet): void {
  const formats = listFormats().filter(({ kinds, writable }) => writable && kinds.includes(set.kind));
  const select = byId<HTMLSelectElement>("format");
  fillSelect(
    select,
    formats.map((format) => [format.name, `${format.title} (${format.extensions[0]})`]),
  );
  select.value = "geotiff";
  fillNotes("conversion", "", []);

  byId("download").onclick = async () => {
    const download = name.replace(/\.[^.]*$/, "") + formats[select.selectedIndex].extensions[0];
    const warnings: string[] = [];
    try {
      const options = { name: download, format: select.value as FormatName };
      const bytes = await writeGrid(set, { ...options, onWarning: ({ message }) => warnings.push(message) });
      const href = URL.createObjectURL(new Blob([bytes]));
      Object.assign(document.createElement("a"), { href, download }).click();
      // A browser may ask where to save before it reads the bytes.
      setTimeout(() => URL.revokeObjectURL(href), 600_000);
      fillNotes("conversion", "warning", warnings);
    } catch (error) {
      fillNotes("conversion", "error", [messageOf(error)]);
    }
  };
}
