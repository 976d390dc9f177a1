// What the side of the page says about a grid file.
import type { Bounds } from "@datumgrid/crs";
import { boundsOf, type Grid, type GridSet, padded } from "@datumgrid/formats";
import { describeStep, type Finding, type InfoReport, summaryRows } from "@datumgrid/inspect";
import { byId, fillTable, make } from "./dom.js";

/** How many of the first grid's steps are shown around a finding. */
const AROUND = 8;

/** `goTo` moves the map. */
export function showPanels(
  info: InfoReport,
  set: GridSet,
  findings: readonly Finding[],
  goTo: (bounds: Bounds) => void,
): void {
  fillTable("summary", summaryRows(info));
  fillTable(
    "header",
    Object.entries(info.header).map(([key, value]) => [key, String(value)]),
  );

  const link = (text: string, bounds: Bounds) =>
    make("button", { className: "link", onclick: () => goTo(bounds) }, text);
  const branch = (grid: Grid): HTMLElement => {
    const size = `${grid.cols} × ${grid.rows} nodes, ${describeStep(grid.dx, set.axes)} × ${describeStep(grid.dy, set.axes)}`;
    const bounds = padded(boundsOf(grid), 0.05 * grid.cols * grid.dx, 0.05 * grid.rows * grid.dy);
    return make(
      "li",
      {},
      link(grid.name, bounds),
      make("small", {}, size),
      make("ul", {}, ...grid.children.map(branch)),
    );
  };
  byId("tree").replaceChildren(...(info.triangulation ? [] : set.grids.map(branch)));

  const [{ dx, dy }] = set.grids;
  const items = findings.map(({ code, severity, message, remedy, at }) => {
    const place =
      at &&
      set.axes === info.axes &&
      padded({ west: at[0], south: at[1], east: at[0], north: at[1] }, AROUND * dx, AROUND * dy);
    const heading = make("b", {}, `${severity}, ${code}: `);
    return make(
      "li",
      { className: severity },
      heading,
      `${message} `,
      place ? link("Show", place) : "",
      make("small", {}, remedy),
    );
  });
  byId("findings").replaceChildren(...(items.length > 0 ? items : [make("li", {}, "None.")]));
}
