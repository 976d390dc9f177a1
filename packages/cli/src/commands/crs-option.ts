import { readFileSync, statSync } from "node:fs";
import { crsByLabel, looksLikeProjString } from "@datumgrid/crs";
import { attempt } from "@datumgrid/datumgrid";
import { decodeWhole } from "@datumgrid/formats";
import { DatumgridError } from "@datumgrid/messages";
import { InvalidArgumentError, Option } from "../commander.js";

/** In bytes. A definition has a few thousand. */
const LARGEST = 1e6;

/** A system as it was typed, or the text of the file that holds it. */
export function crsText(text: string): string {
  if (!/\.(?:prj|qpj|wkt|txt)$/i.test(text) || looksLikeProjString(text)) return text;
  const small = attempt(text, "read", () => statSync(text)).size < LARGEST;
  const content = small ? decodeWhole(attempt(text, "read", () => readFileSync(text))).trim() : "";
  if (/^\w+\s*[[(]|^EPSG:/i.test(content) || looksLikeProjString(content)) return content;
  throw new DatumgridError(
    "unknown-format",
    `${text}: it holds neither WKT nor a PROJ string; give the system's EPSG code`,
  );
}

/** The same for the system of a grid, where a name that we do not know is more likely a slip than a local datum. */
export function gridCrsText(given: string): string {
  const text = crsText(given);
  if (
    /^\s*(?:\w+\s*[[(]|LOCAL:|urn:|(?:EPSG:{0,2})?[1-9]\d{3,4}\s*(?:$|\+))| \/ | height/i.test(text) ||
    looksLikeProjString(text) ||
    crsByLabel(text)?.epsg
  )
    return text;
  throw new InvalidArgumentError("Expected EPSG:CODE, a datum's name, a PROJ string, WKT, a .prj file, or LOCAL:NAME.");
}

export const inputCrsOption = () =>
  new Option(
    "--input-crs <crs>",
    "the system of the points: EPSG:27700, EPSG:27700+5701, a PROJ string, WKT or a .prj file",
  ).argParser(crsText);

export const outputCrsOption = (description = "the system to give them in") =>
  new Option("--output-crs <crs>", description).argParser(crsText);
