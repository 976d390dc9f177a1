import type { Download } from "../worker/protocol.js";

export function download({ name, blob }: Download): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // A browser may ask where to save before it reads the bytes.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
