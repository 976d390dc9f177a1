import type { PageData } from "../page.js";

/** What the command `view` has written into the page. */
export const pageData: PageData = JSON.parse(document.getElementById("payload")?.textContent ?? "");
