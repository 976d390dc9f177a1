import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Bytes, GridSet } from "@datumgrid/formats";
import { createReporter, DatumgridError, option, quote, task } from "@datumgrid/messages";
import type { FigureOptions, Mark } from "@datumgrid/viewer";

export interface PlotOptions extends FigureOptions {
  /** In pixels, from 300 to 8,000; the default is 1,800. The height follows from the grid's shape. */
  width?: number;
}

const SCRIPTS = ["latin", "latin-ext", "greek", "cyrillic"];

/** The renderer and its fonts come with the package, so that a plot is the same on every machine. */
async function loadRenderer() {
  const read = (name: string) => readFileSync(createRequire(import.meta.url).resolve(name));
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await initWasm(read("@resvg/resvg-wasm/index_bg.wasm"));
  const fontBuffers = SCRIPTS.flatMap((script) =>
    [400, 600].map((weight) => read(`@fontsource/inter/files/inter-${script}-${weight}-normal.woff2`)),
  );
  const ranges: Record<string, string> = JSON.parse(read("@fontsource/inter/unicode.json").toString());
  const letters = SCRIPTS.map((script) => ranges[script].replace(/[0-9A-F]+/g, "\\u{$&}").replace(/U\+|,/g, "")).join(
    "",
  );
  return { Resvg, fontBuffers, lacking: new RegExp(`[^${letters}]`, "gu") };
}

let renderer: ReturnType<typeof loadRenderer> | undefined;

/** Draws a map of a grid set, and gives it as a PNG file. */
export function plotGrid(set: GridSet, options: PlotOptions = {}): Promise<Bytes> {
  return plotWithMarks(set, options);
}

export async function plotWithMarks(set: GridSet, options: PlotOptions, marks?: readonly Mark[]): Promise<Bytes> {
  const { width = 1800 } = options;
  if (!(Number.isInteger(width) && width >= 300 && width <= 8000)) {
    throw new DatumgridError(
      "invalid-option",
      `a plot cannot be ${width} pixels wide; give ${option("width")} from 300 to 8000`,
    );
  }
  const { drawFigure, PAGE_WIDTH } = await import("./figure.js");
  const svg = await drawFigure(set, options, width / PAGE_WIDTH, marks);
  renderer ??= loadRenderer();
  const { Resvg, fontBuffers, lacking } = await renderer;
  const lost = [...new Set(svg.match(lacking))].join("");
  if (lost)
    createReporter(options.name, options).warn(
      "dropped",
      `the font has only Latin, Greek and Cyrillic letters, and lacks ${quote(lost)}; give ${option("title")} in those alphabets, or use ${task("view")}`,
    );
  const drawing = new Resvg(svg, {
    font: { fontBuffers, defaultFontFamily: "Inter" },
    fitTo: { mode: "width", value: width },
  });
  const image = drawing.render();
  try {
    return new Uint8Array(image.asPng());
  } finally {
    image.free();
    drawing.free();
  }
}
