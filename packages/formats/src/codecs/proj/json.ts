// What PROJ's two kinds of JSON file have in common: triangulations and deformation models.

import { type Axes, type Crs, crsType, definitionOfCrs, recordedCrs } from "@datumgrid/crs";
import { counted, DatumgridError, GET_A_NEW_COPY } from "@datumgrid/messages";
import type { NativeHeader, ReadContext } from "../../format.js";
import type { Metadata } from "../../model.js";
import { notOfFormat } from "../../reading/header-fields.js";
import { readRange } from "../../source.js";
import { decodeWhole } from "../../text/encoding.js";
import { splitLines } from "../../text/lines.js";
import { type Entries, isEntries, textIn } from "../exchange/ggxf/document.js";

/** In bytes. The text is held whole. */
const LARGEST = 200e6;

export const REMEDY = `correct the file, or ${GET_A_NEW_COPY}`;

/** `title` is what a message calls a file of that type. */
export async function parseJson(file: ReadContext, fileType: string, title: string): Promise<Entries> {
  if (file.source.size > LARGEST)
    throw file.error("too-large", `JSON is read up to ${counted(LARGEST, "byte")}; split the ${title}`);
  const text = decodeWhole(await readRange(file, 0, file.source.size, "the text"));
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const at = Number(/position (\d+)/.exec((error as Error).message)?.[1] ?? text.length);
    throw file.error(
      "malformed",
      `line ${splitLines(text.slice(0, at)).length} is truncated or is not JSON; ${REMEDY}`,
    );
  }
  if (isEntries(parsed) && parsed.file_type === fileType) return parsed;
  throw notOfFormat(file, `a ${title}, with its file_type,`);
}

/** The horizontal and the vertical part of a CRS. A CRS that is not known keeps its text as its name. */
export async function crsPartsOf(given: unknown): Promise<{ crs?: Crs; heights?: Crs; axes?: Axes }> {
  const text = textIn(given);
  if (!text) return {};
  try {
    const { crs, heights } = await recordedCrs(text, "sourceCrs");
    if (crsType(crs) === "vertical") return { heights: crs };
    const { coordinates } = (await definitionOfCrs(crs)) ?? {};
    return { crs, heights, axes: coordinates && (coordinates.projection ? "projected" : "geographic") };
  } catch (error) {
    if (error instanceof DatumgridError) return { crs: { name: text.slice(0, 80) } };
    throw error;
  }
}

export function metadataOf(json: Entries): Metadata {
  const authority = isEntries(json.authority) ? textIn(json.authority.name) : "";
  const said = {
    description: textIn(json.description),
    version: textIn(json.version),
    copyright: [authority, textIn(json.license)].filter(Boolean).join(". "),
    published: textIn(json.publication_date),
    area_of_use: isEntries(json.extent) ? textIn(json.extent.name) : "",
  };
  return Object.fromEntries(Object.entries(said).filter(([, value]) => value));
}

export function headerOf(json: Entries): NativeHeader {
  const plain = Object.entries(json).filter(([key, value]) => textIn(value) && key !== "description");
  return Object.fromEntries(plain.map(([key, value]) => [key, textIn(value)]));
}
