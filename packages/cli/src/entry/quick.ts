// The commands that are over in the time it would take to load the others. scripts/launcher.cjs chooses.
import { convertCommand } from "../commands/convert.js";
import { infoCommand } from "../commands/info.js";
import { main } from "../main.js";

void main([infoCommand, convertCommand]);
