import type { Axes } from "@datumgrid/crs";
import { quote } from "@datumgrid/messages";
import type { Preview } from "@datumgrid/points";
import { table } from "./text.js";

const SEPARATORS: Record<string, string> = {
  " ": "spaces",
  "\t": "tabs",
  ",": "commas",
  ";": "semicolons",
  "|": "bars",
};
const FORMS = {
  decimal: "",
  dms: ", with minutes and seconds in the next two columns",
  "packed-dms": ", as DD.MMSS",
  "packed-dm": ", as DDMM.mmmm",
};

export function previewLines(preview: Preview, axes: Axes): string[] {
  const { columns, headings, separator, angles = "decimal", changesHeights, rows } = preview;
  const column = (number: number) =>
    `column ${number}${headings?.[number - 1] ? `, ${quote(headings[number - 1])}` : ""}`;
  const [x, y] = axes === "geographic" ? ["Longitude", "Latitude"] : ["Easting", "Northing"];
  const height = columns.z === undefined ? "none" : column(columns.z) + (changesHeights ? "" : ", left as it is");
  const shown = (text: string) => text.replaceAll("\t", "  ");
  return [
    ...table([
      ["Separator", SEPARATORS[separator]],
      [x, column(columns.x) + FORMS[angles]],
      [y, column(columns.y) + FORMS[angles]],
      ["Height", height],
      ...(columns.epoch ? [["Epoch", column(columns.epoch)]] : []),
    ]),
    "",
    ...table(
      rows.flatMap(({ line, input, output }) => [
        [`Line ${line}`, "before", shown(input)],
        ["", "after", shown(output)],
      ]),
    ),
  ];
}
