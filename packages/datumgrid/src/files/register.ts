// Makes PROJ, GDAL and QGIS choose a grid file from EPSG codes alone.

import { delimiter, resolve } from "node:path";
import { type RegistrationOptions, type RegistrationSettings, registrationOf, settingsFor } from "@datumgrid/inspect";
import { DatumgridError, option, type ShellOptions } from "@datumgrid/messages";
import { withRegistration } from "./aux-database.js";
import { type ReadFileOptions, withModelFile } from "./grid-files.js";
import { absolutePath, argumentOf } from "./grid-sources.js";
import { type Output, writeAtomically } from "./output.js";
import { PLATFORM_SHELL } from "./platform.js";

/** `inputCrs` and `outputCrs` add lines for QGIS. The default of `shell` is that of the platform. */
export interface RegisterOptions
  extends ReadFileOptions,
    ShellOptions,
    Pick<RegistrationOptions, "inputCrs" | "outputCrs"> {
  /** The accuracy of the grid in metres. PROJ chooses the operation with the best one. */
  accuracy: number;
}

export interface RegisteredGrid extends RegistrationSettings {
  /** What was entered in the database. */
  operations: { code: string; sourceCrs: string; targetCrs: string }[];
  /** What to know before relying on it. */
  notes: string[];
}

/** Like `registerGrid`, but the caller supplies the function that writes the file. */
export async function registerAndSave(
  file: string,
  output: string,
  options: RegisterOptions,
  save: (outputs: readonly Output[]) => Promise<unknown>,
): Promise<RegisteredGrid> {
  const { accuracy, shell = PLATFORM_SHELL } = options;
  const database = resolve(output);
  if (!(accuracy > 0 && Number.isFinite(accuracy)))
    throw new DatumgridError("invalid-option", `${option("accuracy")} is ${accuracy}; give metres, more than 0`);
  if (database.includes(delimiter))
    throw new DatumgridError(
      "invalid-option",
      `${database}: PROJ would read this path as two paths, because it contains "${delimiter}"; choose another path`,
    );
  const { registration, isNtv2 } = await withModelFile(file, options, async (open) => ({
    registration: await registrationOf(open, { ...options, name: absolutePath(file, open) }),
    isNtv2: open.format === "ntv2",
  }));
  const { bytes, codes } = await withRegistration(output, registration, accuracy);
  await save([[output, [bytes]]]);
  return {
    operations: registration.entries.map(({ source, target }, i) => ({
      code: codes[i],
      sourceCrs: `EPSG:${source}`,
      targetCrs: `EPSG:${target}`,
    })),
    ...settingsFor(registration, { database, isNtv2, shell }),
    notes: [...registration.notes, "If the grid file is moved, PROJ uses another operation and gives no warning."],
  };
}

/** Enters a grid file in a database for PROJ's `PROJ_AUX_DB`: a new one, or one that was made in this way. */
export function registerGrid(path: string | URL, database: string, options: RegisterOptions): Promise<RegisteredGrid> {
  return registerAndSave(argumentOf(path), database, options, writeAtomically);
}
