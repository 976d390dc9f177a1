// The viewer's page. Its script is built from entry/page.ts, and finds the grid in the page as JSON.

import { UNIT_NAMES } from "@datumgrid/crs";
import { GRID_KINDS } from "@datumgrid/formats";
import { escapeText } from "../map/svg.js";
import type { GivenFile, GivenGrid } from "../worker/protocol.js";
import { STYLE } from "./style.js";

/** The page's own grid. Its files are in Base64, and there are none if the page starts empty. */
export interface Payload extends GivenGrid {
  /** The grid that the first screen offers to try. */
  sample?: GivenFile;
  /** A sentence on the formats that this page cannot read. */
  lacks?: string;
}

/** The page's script gets these lists from here, so that it need not carry the packages that they come from. */
export interface PageData extends Payload {
  kinds: readonly string[];
  units: readonly string[];
}

export interface PageScripts {
  page: string;
  /** The worker's, packed by gzip and in Base64. */
  packed: readonly string[];
}

/** The page can reach nothing outside itself. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src blob: data:";

/** These would end or confuse a script element. They can stand only in strings and comments, where the escape means the same. */
const asInlineScript = (script: string) => script.replace(/<(?=\/?script|!--)/gi, "\\x3c");

export function pageOf({ page, packed }: PageScripts, payload: Payload): string {
  const data: PageData = { ...payload, kinds: GRID_KINDS, units: UNIT_NAMES };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(payload.files[0]?.name ?? "datumgrid")}</title>
<style>${STYLE}</style>
<body>
<div id="app"></div>
<noscript>This page needs JavaScript.</noscript>
<script id="payload" type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
${packed.map((script) => `<script class="packed" type="text/plain">${script}</script>`).join("\n")}
<script>${asInlineScript(page)}</script>
</body>
</html>
`;
}
