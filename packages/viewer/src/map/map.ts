// One drawing of a scene as SVG, for both the plot and the viewer.

import { allGrids, boundsOf, type GridSet } from "@datumgrid/formats";
import { isSampled } from "@datumgrid/interp";
import { drawArrows } from "./arrows.js";
import { coastPath } from "./coast.js";
import { drawDots } from "./dots.js";
import { turnsOf } from "./extent.js";
import { type Frame, toPixelX, toPixelY } from "./frame.js";
import { drawGraticule } from "./graticule.js";
import { drawLegend } from "./legend.js";
import { drawMarks, type Mark } from "./marks.js";
import { drawRaster } from "./raster.js";
import type { Scene } from "./scene.js";
import { element, INK, label, type Markup, px, rimmedPath } from "./svg.js";

/** With more grids than this in view, names would hide the map and bold lines would fill it. */
const FEW_GRIDS = 24;

function drawOutlines(set: GridSet, frame: Frame): Markup | undefined {
  const grids = allGrids(set.grids);
  if (grids.length === 1) return undefined;
  const clamp = (at: number, start: number, size: number) => Math.min(Math.max(at, start - 3), start + size + 3);
  const boxes = grids
    .flatMap((grid) =>
      turnsOf(set).map((turn) => {
        const { west, south, east, north } = boundsOf(grid);
        const [left, right] = [west, east].map((x) => clamp(toPixelX(frame, x + turn), frame.left, frame.width));
        const [top, bottom] = [north, south].map((y) => clamp(toPixelY(frame, y), frame.top, frame.height));
        return { name: grid.name, left, top, width: right - left, height: bottom - top };
      }),
    )
    .filter(({ width, height }) => width > 0 && height > 0);
  const path = boxes
    .map(({ left, top, width, height }) => `M${px(left)} ${px(top)}h${px(width)}v${px(height)}h${px(-width)}z`)
    .join("");
  const COLOUR = "#ff8a1f";
  if (boxes.length > FEW_GRIDS) return element("path", { d: path, fill: "none", stroke: COLOUR, "stroke-width": 0.6 });
  const style = {
    "font-size": 11,
    "font-weight": 600,
    stroke: "#fff",
    "stroke-width": 2.5,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  const named = boxes.filter(({ name, width, height }) => width > 8 * name.length + 8 && height > 24);
  return element(
    "g",
    {},
    rimmedPath(path, COLOUR, "#000", 1.1, 0.35),
    element(
      "g",
      style,
      named.map(({ name, left, top }) => label(name, left + 6, top + 15)),
    ),
  );
}

/** With more triangles than this in view, their sides would hide the colours. */
const FEW_TRIANGLES = 6000;

function drawTriangles(set: GridSet, frame: Frame): Markup | undefined {
  if (!isSampled(set)) return undefined;
  const { source, triangles } = set.triangulation;
  const paths: string[] = [];
  for (let t = 0; t < triangles.length && paths.length <= FEW_TRIANGLES; t += 3) {
    const [xs, ys] = [toPixelX, toPixelY].map((toPixel, axis) =>
      [0, 1, 2].map((k) => toPixel(frame, source[2 * triangles[t + k] + axis])),
    );
    const meets = (ats: number[], start: number, size: number) =>
      Math.max(...ats) > start && Math.min(...ats) < start + size;
    if (meets(xs, frame.left, frame.width) && meets(ys, frame.top, frame.height))
      paths.push(`M${xs.map((x, k) => `${px(x)} ${px(ys[k])}`).join("L")}z`);
  }
  const style = { fill: "none", stroke: "#fff", "stroke-width": 0.3, "stroke-opacity": 0.5 };
  return paths.length > FEW_TRIANGLES ? undefined : element("path", { d: paths.join(""), ...style });
}

/** The map in its frame, with its graticule and legend around it. `density` is the dots to a pixel. Any marks replace the arrows. */
export function drawMap(scene: Scene, frame: Frame, density: number, marks?: readonly Mark[]): Markup {
  const { set, layer, coast } = scene;
  const box = { x: frame.left, y: frame.top, width: frame.width, height: frame.height };
  const keyAt: [number, number] = [frame.left + frame.width, frame.top + frame.height + 40];
  const { arrows, key } =
    (marks ? drawMarks(marks, frame, keyAt) : layer.isVector && drawArrows(layer, frame, keyAt)) || {};
  return element(
    "g",
    {},
    element("clipPath", { id: "frame" }, element("rect", box)),
    element("rect", { ...box, fill: "#dcdfe4" }),
    drawRaster(scene, frame, density),
    drawGraticule(frame, set.axes),
    element(
      "g",
      { "clip-path": "url(#frame)" },
      rimmedPath(
        coastPath(
          coast.filter(({ inland }) => !inland),
          frame,
          turnsOf(set),
        ),
        INK,
        "#fff",
        0.65,
        0.7,
      ),
      element(
        "g",
        { "stroke-dasharray": "3.5 2" },
        rimmedPath(
          coastPath(
            coast.filter(({ inland }) => inland),
            frame,
            turnsOf(set),
          ),
          INK,
          "#fff",
          0.6,
          0.95,
        ),
      ),
      drawTriangles(set, frame),
      // The arrows are faint beside the user's points, so that those stand out.
      scene.dots?.length ? element("g", { opacity: 0.3 }, arrows) : arrows,
      drawOutlines(set, frame),
      drawDots(scene.dots ?? [], frame, turnsOf(set)),
    ),
    element("rect", { ...box, fill: "none", stroke: INK, "stroke-width": 0.8 }),
    drawLegend(scene, frame),
    key,
  );
}

export function svgDocument(width: number, height: number, ...content: Markup[]): string {
  const style = { "font-family": "Inter, system-ui, sans-serif", fill: INK };
  const paper = element("rect", { width, height, fill: "#fff" });
  return element("svg", { xmlns: "http://www.w3.org/2000/svg", width, height, ...style }, paper, content).text;
}
