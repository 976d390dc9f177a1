// The viewer's page. Its script is built from entry/page.ts, and finds the grid in the page as JSON.

import { UNIT_NAMES } from "@datumgrid/crs";
import { GRID_KINDS } from "@datumgrid/formats";
import { ANGLE_FORMS } from "@datumgrid/points";
import { escapeText } from "../map/svg.js";
import type { Hints } from "../worker/protocol.js";
import { LABELS } from "./spelling.js";
import { STYLE } from "./style.js";

/** The grid file and any with further bands, as they are on disk, in Base64. */
export interface Payload {
  files: { name: string; data: string }[];
  hints: Hints;
}

export interface PageScripts {
  page: string;
  /** The worker's, packed by gzip and in Base64. */
  packed: readonly string[];
  /** What has been left out, in words. */
  lacks?: string;
}

/** The page can reach nothing outside itself. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src blob: data:";

const optionsOf = (choices: readonly string[]) =>
  ["", ...choices].map((choice) => `<option>${escapeText(choice)}</option>`).join("");
const systemField = (id: string, label: string) =>
  `<label>${label} <input id="${id}" list="${id}-list" placeholder="A name or an EPSG code" autocomplete="off"></label><datalist id="${id}-list"></datalist>`;

const bodyOf = (lacks = "") => `
<aside>
  <h1 id="title">datumgrid</h1>
  <header>
    <label class="button">Open a grid…<input id="open" type="file" multiple></label>
    <label class="button" id="add" hidden>${LABELS.grids}<input id="open-second" type="file" multiple></label>
    <label class="button">Open points…<input id="open-points" type="file"></label>
  </header>
  <p id="message" role="alert" hidden></p>
  <div class="fields" id="member-row" hidden><label>${LABELS.member} <select id="member"></select></label></div>
  <ul id="warnings" class="notes"></ul>
  <details id="hints" hidden>
    <summary>Where the file does not say</summary>
    <form id="hint-form" class="fields">
      <label>${LABELS.kind} <select name="kind">${optionsOf(GRID_KINDS)}</select></label>
      <label>${LABELS.unit} <select name="unit">${optionsOf(UNIT_NAMES)}</select></label>
      <label>${LABELS.noData} <input name="noData" type="number" step="any"></label>
      <label>${LABELS.sourceCrs} <input name="sourceCrs" placeholder="EPSG:4289"></label>
      <label>${LABELS.targetCrs} <input name="targetCrs" placeholder="EPSG:4258"></label>
      <button>Read again</button>
    </form>
  </details>
  <section id="view" class="fields" hidden>
    <label id="layer-row">Layer <select id="layer"></select></label>
    <label>${LABELS.band} <select id="band"></select></label>
    <label>Remove the trend <input id="remove-trend" type="checkbox"></label>
    <label>Remove the mean <input id="remove-mean" type="checkbox"></label>
    <label>${LABELS.zeroEmpty} <input id="zero-empty" type="checkbox"></label>
    <ul id="view-notes" class="notes"></ul>
  </section>
  <details id="second" open hidden>
    <summary id="second-title"></summary>
    <table id="difference"></table>
    <ul id="second-notes" class="notes"></ul>
    <button id="close-second">Close the second grid</button>
  </details>
  <details id="points" open>
    <summary>Points</summary>
    <div id="systems" class="fields">
      ${systemField("input-crs", LABELS.inputCrs)}
      ${systemField("output-crs", LABELS.outputCrs)}
      <details>
        <summary>More</summary>
        <div class="fields">
          <label>Apply the grid <input id="apply-grids" type="checkbox" checked></label>
          <label>${LABELS.inverse} <input id="inverse" type="checkbox"></label>
          <label>${LABELS.order} <input id="north-first" type="checkbox"></label>
          <label>${LABELS.layout} <input id="layout" placeholder="PNEZD"></label>
          <label>${LABELS.angles} <select id="angles"><option value="">as they are written</option>${ANGLE_FORMS.map((form) => `<option>${form}</option>`).join("")}</select></label>
          <label>${LABELS.sheet} <input id="sheet"></label>
          <label>${LABELS.columns} <input id="columns" placeholder="East,North,Level"></label>
          <label>${LABELS.fromEpoch} <input id="from-epoch" type="number" step="any"></label>
          <label>${LABELS.toEpoch} <input id="to-epoch" type="number" step="any"></label>
        </div>
      </details>
    </div>
    <form id="coordinate-form" class="fields">
      <label>Coordinate <input id="coordinate" placeholder="x y z, then Enter" autocomplete="off" enterkeyhint="go"></label>
      <output id="coordinate-result"></output>
    </form>
    <ul id="coordinate-notes" class="notes"></ul>
    <textarea id="pasted" rows="2" wrap="off" aria-label="Table of points" placeholder="Paste a table of points here, or drop a file"></textarea>
    <ul id="points-notes" class="notes"></ul>
    <div id="points-result" class="fields" hidden>
      <span id="points-count"></span>
      <pre id="points-preview"></pre>
      <button id="download-points">Download the points</button>
    </div>
  </details>
  <div id="panels" hidden>
    <details open>
      <summary>Convert</summary>
      <div class="fields">
        <label>${LABELS.outputFormat} <select id="format"></select></label>
        <label class="of-file">${LABELS.bbox} <input id="bbox" placeholder="All, or west,south,east,north"></label>
        <label id="reproject-row">${LABELS.reproject} <input id="reproject" type="checkbox"></label>
        <button id="download">Download</button>
      </div>
      <ul id="conversion" class="notes"></ul>
    </details>
    <details open class="of-file"><summary>Summary</summary><table id="summary"></table></details>
    <details open class="of-file"><summary>Findings</summary><ul id="findings" class="notes"></ul></details>
    <details open><summary>Grids</summary><ul id="tree"></ul></details>
    <details class="of-file"><summary>Header</summary><table id="header"></table></details>
  </div>
  <footer>${escapeText(lacks)} Coasts and borders: Natural Earth. Systems: IOGP's EPSG Dataset.</footer>
</aside>
<main>
  <div id="map" tabindex="0" aria-label="Map. Drag or use the arrow keys to pan; scroll, pinch or use plus and minus to zoom.">
    <img id="picture" alt="" draggable="false" hidden>
    <span id="cross" hidden></span>
    <p id="empty">Drop a grid file here.<br>It is read by this page, and goes nowhere else.</p>
  </div>
  <nav id="zoom" hidden>
    <button id="zoom-in" aria-label="Zoom in">+</button>
    <button id="zoom-out" aria-label="Zoom out">−</button>
    <button id="zoom-all">All</button>
  </nav>
  <div id="working"><progress id="progress" aria-label="Working"></progress><button id="stop">Stop</button></div>
  <div id="reading" aria-live="polite"><table id="readout" hidden></table></div>
</main>`;

/** These would end or confuse a script element. They can stand only in strings and comments, where the escape means the same. */
const asInlineScript = (script: string) => script.replace(/<(?=\/?script|!--)/gi, "\\x3c");

export function pageOf({ page, packed, lacks }: PageScripts, payload: Payload): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(payload.files[0]?.name ?? "datumgrid")}</title>
<style>${STYLE}</style>
<body>${bodyOf(lacks)}
<script id="payload" type="application/json">${JSON.stringify(payload).replaceAll("<", "\\u003c")}</script>
${packed.map((script) => `<script class="packed" type="text/plain">${script}</script>`).join("\n")}
<script>${asInlineScript(page)}</script>
</body>
</html>
`;
}
