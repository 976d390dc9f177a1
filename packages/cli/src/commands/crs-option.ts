import { readFileSync, statSync } from "node:fs";
import { crsByLabel, looksLikeProjString } from "@datumgrid/crs";
import { attempt } from "@datumgrid/datumgrid";
import { decodeWhole } from "@datumgrid/formats";
import { DatumgridError } from "@datumgrid/messages";
import { InvalidArgumentError, Option } from "../commander.js";

/** In bytes. A definition has a few thousand. */
const LARGEST = 1e6;

/** A CRS as it was typed, or the text of the file that contains it. */
export function crsText(text: string): string {
  if (!/\.(?:prj|qpj|wkt|txt)$/i.test(text) || looksLikeProjString(text)) return text;
  const small = attempt(text, "read", () => statSync(text)).size < LARGEST;
  const content = small ? decodeWhole(attempt(text, "read", () => readFileSync(text))).trim() : "";
  if (/^\w+\s*[[(]|^EPSG:/i.test(content) || looksLikeProjString(content)) return content;
  throw new DatumgridError(
    "unknown-format",
    `${text}: the file contains neither WKT nor a PROJ string; give the EPSG code of the CRS`,
  );
}

/** Like `crsText`, for the CRS of a grid. An unknown name is refused: it is more likely a typing error than a local datum. */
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

export const inputCrsOption = (subject = "the input points") =>
  new Option(
    "--input-crs <crs>",
    `the CRS of ${subject}: a code such as EPSG:27700 (or EPSG:27700+5701 with a vertical CRS), a PROJ string, WKT or a .prj file`,
  ).argParser(crsText);

export const outputCrsOption = (subject: string) =>
  new Option("--output-crs <crs>", `the CRS of ${subject}, in any form that --input-crs accepts`).argParser(crsText);
