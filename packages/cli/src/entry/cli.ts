// The whole command line.
import { convertCommand } from "../commands/convert.js";
import { coverageCommand } from "../commands/coverage.js";
import { diffCommand } from "../commands/diff.js";
import { fitCommand } from "../commands/fit.js";
import { formatsCommand } from "../commands/formats.js";
import { generateCommand } from "../commands/generate/index.js";
import { infoCommand } from "../commands/info.js";
import { plotCommand } from "../commands/plot.js";
import { projCommand } from "../commands/proj.js";
import { sampleCommand } from "../commands/sample.js";
import { systemsCommand } from "../commands/systems.js";
import { transformCommand } from "../commands/transform.js";
import { validateCommand } from "../commands/validate.js";
import { viewCommand } from "../commands/view.js";
import { main } from "../main.js";

const COMMANDS = [
  infoCommand,
  convertCommand,
  sampleCommand,
  transformCommand,
  validateCommand,
  diffCommand,
  coverageCommand,
  plotCommand,
  viewCommand,
  projCommand,
  generateCommand,
  fitCommand,
  formatsCommand,
  systemsCommand,
];

void main(COMMANDS);
