// One piece of work after another, with a sign of it on the page.

import { byId, fillNotes, messageOf } from "./dom.js";
import { Stopped } from "./remote.js";

let [queue, pending] = [Promise.resolve(), 0];

/** What goes wrong is said in the list `notes`, or else at the top. */
export function run(work: () => Promise<unknown>, notes?: string): void {
  document.body.ariaBusy = "true";
  pending++;
  queue = queue.then(async () => {
    const message = byId("message");
    if (notes) fillNotes(notes, "", []);
    else message.hidden = true;
    byId("progress").removeAttribute("value");
    try {
      await work();
    } catch (error) {
      if (notes && !(error instanceof Stopped)) fillNotes(notes, "error", [messageOf(error)]);
      else if (!(error instanceof Stopped)) Object.assign(message, { hidden: false, textContent: messageOf(error) });
    }
    pending--;
    document.body.ariaBusy = String(pending > 0);
  });
}
