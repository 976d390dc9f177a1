import { DatumgridError, option, quote } from "@datumgrid/messages";
import { BES_SYSTEMS } from "./bes/systems.js";
import { FINNISH_SYSTEMS } from "./finland/kkj.js";
import { FRENCH_SYSTEMS } from "./france/systems.js";
import { JAPANESE_SYSTEMS } from "./japan/mgc2000a.js";
import { DUTCH_SYSTEMS } from "./netherlands/systems.js";
import type { OwnOption, System, SystemDefinition, SystemOptions } from "./system.js";

const SYSTEMS: readonly SystemDefinition[] = [
  ...DUTCH_SYSTEMS,
  ...JAPANESE_SYSTEMS,
  ...FRENCH_SYSTEMS,
  ...BES_SYSTEMS,
  ...FINNISH_SYSTEMS,
];
const OWN_OPTIONS: readonly OwnOption[] = ["distortion", "epoch", "precision"];

export interface SystemInfo {
  name: string;
  /** What points are given in, going forward. */
  source: string;
  target: string;
  /** The published grids that it needs: the names that each may have, and where it comes from. */
  files: { names: string[]; origin: string }[];
}

/** The national procedures that `createSystem` knows. */
export function listSystems(): SystemInfo[] {
  return SYSTEMS.map(({ name, source, target, needs }) => ({
    name,
    source,
    target,
    files: needs.map(({ names, origin }) => ({ names: [...names], origin })),
  }));
}

export function definitionOf(name: string): SystemDefinition {
  const definition = SYSTEMS.find((each) => each.name === name);
  if (definition) return definition;
  throw new DatumgridError(
    "invalid-option",
    `${quote(name)} is not a system; use one of ${SYSTEMS.map((each) => each.name).join(", ")}`,
  );
}

/** One of the national procedures that `listSystems` names. */
export async function createSystem(name: string, options: SystemOptions = {}): Promise<System> {
  const { takes, create } = definitionOf(name);
  const unusable = OWN_OPTIONS.find((key) => options[key] !== undefined && !takes?.includes(key));
  if (unusable)
    throw new DatumgridError("invalid-option", `${option(unusable)} does not apply to ${name}; remove the option`);
  return create(options);
}
