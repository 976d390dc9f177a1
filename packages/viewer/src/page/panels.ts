// What the side of the page says about a grid file.
import type { Bounds } from "@datumgrid/crs";
import type { Branch, Description } from "../worker/protocol.js";
import { byId, fillSelect, fillTable, make } from "./dom.js";

/** `goTo` moves the map. */
export function showPanels(
  { summary, header, tree, findings, bands, formats, isProjected }: Description,
  goTo: (bounds: Bounds) => void,
): void {
  for (const panel of document.querySelectorAll<HTMLElement>(".of-file")) panel.hidden = summary.length === 0;
  fillTable("summary", summary);
  fillTable("header", header);
  fillSelect(byId("band"), [["", "What the grid does"], ...bands]);
  fillSelect(byId("format"), formats);
  byId<HTMLSelectElement>("format").value = "geotiff";
  byId("reproject-row").hidden = !isProjected;

  const link = (text: string, bounds: Bounds) =>
    make("button", { className: "link", onclick: () => goTo(bounds) }, text);
  const branch = ({ name, size, bounds, children }: Branch): HTMLElement =>
    make("li", {}, link(name, bounds), make("small", {}, size), make("ul", {}, ...children.map(branch)));
  byId("tree").replaceChildren(...tree.map(branch));

  const items = findings.map(({ code, severity, message, remedy, place }) =>
    make(
      "li",
      { className: severity },
      make("b", {}, `${severity}, ${code}: `),
      `${message} `,
      place ? link("Show", place) : "",
      make("small", {}, remedy),
    ),
  );
  byId("findings").replaceChildren(...(items.length > 0 ? items : [make("li", {}, "None.")]));
}
