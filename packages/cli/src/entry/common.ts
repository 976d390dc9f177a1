// What nearly every command needs. The build adds this import to every module that loads on demand, so that this code
// is one chunk and not twenty. Node takes a millisecond for each file that it loads.
import "../commands/each-file.js";
import "../commands/input-options.js";
import "../commands/save.js";
import "../commands/step-option.js";

export { withGridFile } from "@datumgrid/datumgrid";
export { AS_COMMANDS } from "@datumgrid/messages";
