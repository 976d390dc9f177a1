import type { Command } from "../commander.js";

export type AddCommand = (program: Command) => void;

/** In the order of the help. */
const COMMANDS: Record<string, () => Promise<AddCommand>> = {
  info: async () => (await import("./info.js")).infoCommand,
  convert: async () => (await import("./convert.js")).convertCommand,
  compose: async () => (await import("./compose.js")).composeCommand,
  merge: async () => (await import("./merge.js")).mergeCommand,
  sample: async () => (await import("./sample.js")).sampleCommand,
  transform: async () => (await import("./transform.js")).transformCommand,
  dem: async () => (await import("./dem.js")).demCommand,
  validate: async () => (await import("./validate.js")).validateCommand,
  diff: async () => (await import("./diff.js")).diffCommand,
  coverage: async () => (await import("./coverage.js")).coverageCommand,
  plot: async () => (await import("./plot.js")).plotCommand,
  view: async () => (await import("./view.js")).viewCommand,
  proj: async () => (await import("./proj.js")).projCommand,
  register: async () => (await import("./register.js")).registerCommand,
  generate: async () => (await import("./generate/index.js")).generateCommand,
  fit: async () => (await import("./fit.js")).fitCommand,
  find: async () => (await import("./find.js")).findCommand,
  formats: async () => (await import("./formats.js")).formatsCommand,
  systems: async () => (await import("./systems.js")).systemsCommand,
};

/** Loads the command of that name alone. For anything else, the help or a suggestion needs them all. */
export function loadCommands(name: string): Promise<AddCommand[]> {
  const wanted = Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS);
  return Promise.all(wanted.map((load) => load()));
}
