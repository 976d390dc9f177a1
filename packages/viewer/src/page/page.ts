// The viewer's page. Its script is built from entry/page.ts, and finds the grid in the page as JSON.
import type { ReadOptions } from "@datumgrid/formats";
import { escapeText } from "../map/svg.js";
import { LABELS } from "./spelling.js";
import { STYLE } from "./style.js";

/** What the files leave unsaid. */
export type Hints = Omit<ReadOptions, "name" | "with" | "onWarning" | "onProgress">;

/** The grid file and any with further bands, as they are on disk, in Base64. */
export interface Payload {
  files: { name: string; data: string }[];
  hints: Hints;
}

/** The page can reach nothing outside itself. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src blob: data:";

const BODY = `
<aside>
  <header>
    <h1 id="title">datumgrid</h1>
    <label class="button">Open a grid…<input id="open" type="file" multiple></label>
  </header>
  <p id="message" role="alert" hidden></p>
  <ul id="warnings" class="notes"></ul>
  <details id="hints" hidden>
    <summary>Where the file does not say</summary>
    <form id="hint-form" class="fields">
      <label>${LABELS.kind} <select name="kind"></select></label>
      <label>${LABELS.unit} <select name="unit"></select></label>
      <label>${LABELS.noData} <input name="noData" type="number" step="any"></label>
      <label>${LABELS.sourceCrs} <input name="sourceCrs" placeholder="EPSG:4289"></label>
      <label>${LABELS.targetCrs} <input name="targetCrs" placeholder="EPSG:4258"></label>
      <button>Read again</button>
    </form>
  </details>
  <div id="panels" hidden>
    <section class="fields">
      <label>${LABELS.band} <select id="band"></select></label>
      <label>Remove the mean <input id="remove-mean" type="checkbox"></label>
      <label>${LABELS.zeroEmpty} <input id="zero-empty" type="checkbox"></label>
    </section>
    <details open><summary>Summary</summary><table id="summary"></table></details>
    <details open><summary>Findings</summary><ul id="findings" class="notes"></ul></details>
    <details open><summary>Grids</summary><ul id="tree"></ul></details>
    <details><summary>Header</summary><table id="header"></table></details>
    <details open>
      <summary>Convert</summary>
      <div class="fields">
        <label>${LABELS.outputFormat} <select id="format"></select></label>
        <button id="download">Download</button>
      </div>
      <ul id="conversion" class="notes"></ul>
    </details>
  </div>
</aside>
<main>
  <div id="map" tabindex="0" aria-label="Map. Drag or use the arrow keys to pan; scroll or use plus and minus to zoom.">
    <img id="picture" alt="" draggable="false" hidden>
    <p id="empty">Drop a grid file here.<br>It is read by this page, and goes nowhere else.</p>
  </div>
  <nav id="zoom" hidden>
    <button id="zoom-in" aria-label="Zoom in">+</button>
    <button id="zoom-out" aria-label="Zoom out">−</button>
    <button id="zoom-all">All</button>
  </nav>
  <table id="readout" hidden></table>
</main>`;

/** These would end or confuse a script element. They can stand only in strings and comments, where the escape means the same. */
const asInlineScript = (script: string) => script.replace(/<(?=\/?script|!--)/gi, "\\x3c");

export function pageOf(scripts: readonly string[], payload: Payload): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(payload.files[0]?.name ?? "datumgrid")}</title>
<style>${STYLE}</style>
<body>${BODY}
<script id="payload" type="application/json">${JSON.stringify(payload).replaceAll("<", "\\u003c")}</script>
${scripts.map((script) => `<script>${asInlineScript(script)}</script>`).join("\n")}
</body>
</html>
`;
}
