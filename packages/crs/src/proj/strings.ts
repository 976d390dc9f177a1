// The syntax of PROJ strings, read and written. A path stays one value whatever is in it.
import { DatumgridError, quote } from "@datumgrid/messages";

/** The words of a PROJ string: `["+proj=hgridshift", "+grids=a.gsb"]`. */
export type ProjWords = readonly string[];

/** The same by key. A parameter without a value, such as `+south`, is true. */
export type ProjParameters = Record<string, string | number | true | undefined>;

export const looksLikeProjString = (text: string) => /(?:^|\s)\+?(?:proj|init)\s*=/.test(text);

/** The words of a PROJ string, with their quotes. */
export const splitProjString = (text: string): string[] =>
  text.replace(/\s*=\s*/g, "=").match(/[^\s=]+="(?:[^"]|"")*"|\S+/g) ?? [];

/** As in PROJ, the first of two parameters with one key counts. Undefined if the text is not a PROJ string. */
export function parseProjString(text: string): Record<string, string | true> | undefined {
  const parameters = new Map<string, string | true>();
  for (const word of splitProjString(text)) {
    const [, key, quoted, bare] = /^\+?(\w+)(?:="(.*)"|=(.+))?$/s.exec(word) ?? [];
    if (!key) return undefined;
    if (!parameters.has(key)) parameters.set(key, quoted?.replaceAll('""', '"') ?? bare ?? true);
  }
  return Object.fromEntries(parameters);
}

export function projWords(parameters: ProjParameters): ProjWords {
  return Object.entries(parameters).flatMap(([key, value]) =>
    value === undefined ? [] : value === true ? `+${key}` : `+${key}=${value}`,
  );
}

/** One string, as libraries and QGIS take it. cct takes the words apart, and without these quotes. */
export function projString(parts: ProjWords): string {
  return parts.map((part) => part.replace(/(?<==).*[\s"].*/, (value) => `"${value.replaceAll('"', '""')}"`)).join(" ");
}

export function pipelineWords(steps: readonly ProjParameters[]): ProjWords {
  return ["+proj=pipeline", ...steps.flatMap((step) => ["+step", ...projWords(step)])];
}

/** The string of a CRS, as opposed to that of an operation. */
export const crsString = (parameters: ProjParameters) => projString(projWords({ ...parameters, type: "crs" }));

/** PROJ has no way to quote these. */
export const canProjName = (path: string) => !/[,;#\p{Cc}]|\s[\s+=]|=\s/u.test(path);

/** A path as the value of a parameter. */
export function gridPath(path: string): string {
  if (!canProjName(path)) {
    throw new DatumgridError(
      "incompatible",
      `${quote(path)}: PROJ cannot take a path with a comma, a semicolon, a #, or a space next to another space, a + or an =; choose another path`,
    );
  }
  // PROJ looks for a bare name in its own folders, and takes a leading @ to mean "optional".
  return /^(?:[A-Za-z]:)?[/\\]|^\.\.?[/\\]/.test(path) ? path : `./${path}`;
}
