// What nearly every command needs. The build adds this import to all that loads on demand, which keeps it all in one
// chunk: Node takes a millisecond for each file that it loads, and it would otherwise be in twenty.
import "../commands/each-file.js";
import "../commands/input-options.js";
import "../commands/save.js";
import "../commands/step-option.js";

export { withGridFile } from "@datumgrid/datumgrid";
export { AS_COMMANDS } from "@datumgrid/messages";
