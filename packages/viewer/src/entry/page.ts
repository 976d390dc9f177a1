// The script of the page that `view` writes.

import { effect } from "@preact/signals";
import { h, render } from "preact";
import { startWorker } from "../page/remote.js";
import { filesOf, job, takeDropped } from "../page/state/files.js";
import { openGrid } from "../page/state/grids.js";
import { map } from "../page/state/map.js";
import { pageData } from "../page/state/page-data.js";
import { keepOutcomeCurrent } from "../page/state/points.js";
import { pending, run } from "../page/state/work.js";
import { App } from "../page/views/app.js";

startWorker();
if (pageData.files.length > 0) {
  job.value = "look";
  run(() => openGrid(pageData, "replace"));
}
keepOutcomeCurrent();
render(h(App, pageData), document.getElementById("app") as HTMLElement);
effect(() => map.showPoints(job.value === "transform"));
effect(() => {
  document.body.ariaBusy = String(pending.value > 0);
});

document.ondragover = (event) => {
  event.preventDefault();
  document.body.className = "dropping";
};
document.ondragleave = document.ondrop = (event) => {
  event.preventDefault();
  document.body.className = "";
  const files = event.type === "drop" ? filesOf(event.dataTransfer?.files) : [];
  if (files.length > 0) run(() => takeDropped(files));
};
