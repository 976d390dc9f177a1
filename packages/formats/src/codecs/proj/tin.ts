// PROJ's triangulation files, which are JSON. x is always the easting or the longitude.

import { type Axes, crsType, parseCrs } from "@datumgrid/crs";
import { quote, type Reporter } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredTriangulation } from "../../format.js";
import { verticalCrssAsMetadata } from "../../grid-crs.js";
import { checkTriangulation, FALLBACKS, type Triangulation } from "../../triangulation.js";
import { type Entries, listOf, textIn } from "../exchange/ggxf/document.js";
import { crsPartsOf, headerOf, metadataOf, parseJson, REMEDY } from "./json.js";

/** Gives a function that takes some named columns of a table, row after row. */
function tableOf(json: Entries, key: string, file: Reporter): (...names: string[]) => Float64Array {
  const [rows, columns] = [listOf(json[key]), listOf(json[`${key}_columns`])];
  return (...names) => {
    const places = names.map((name) => columns.indexOf(name));
    if (places.includes(-1))
      throw file.error("malformed", `${key}_columns lacks ${names[places.indexOf(-1)]}; ${REMEDY}`);
    return Float64Array.from({ length: rows.length * places.length }, (_, i) => {
      const index = Math.floor(i / places.length);
      const row = listOf(rows[index]);
      const value = row[places[i % places.length]];
      if (row.length === columns.length && typeof value === "number") return value;
      throw file.error("malformed", `item ${index} of ${key} is not ${columns.length} numbers; ${REMEDY}`);
    });
  };
}

async function open(file: ReadContext): Promise<StoredTriangulation> {
  const json = await parseJson(file, "triangulation_file", "triangulation");
  const components = listOf(json.transformed_components);
  const [moves, changesHeights] = ["horizontal", "vertical"].map((part) => components.includes(part));
  if (!moves && !changesHeights)
    throw file.error("malformed", `transformed_components names neither horizontal nor vertical; ${REMEDY}`);
  const strategy = json.fallback_strategy ?? "none";
  const fallback = FALLBACKS.find((each) => each === strategy);
  if (!fallback && strategy !== "none")
    throw file.error("unsupported", `the fallback_strategy ${quote(textIn(strategy))} is not known; ${REMEDY}`);
  const vertices = tableOf(json, "vertices", file);
  const offsets = () => {
    if (listOf(json.vertices_columns).includes("offset_z")) return vertices("offset_z");
    const before = vertices("source_z");
    return vertices("target_z").map((height, i) => height - before[i]);
  };
  const corners = tableOf(json, "triangles", file)("idx_vertex1", "idx_vertex2", "idx_vertex3");
  const odd = corners.findIndex((vertex) => vertex !== vertex >>> 0);
  if (odd >= 0)
    throw file.error(
      "malformed",
      `triangle ${Math.floor(odd / 3)} has the invalid vertex number ${corners[odd]}; ${REMEDY}`,
    );

  const [from, to] = await Promise.all([json.input_crs, json.output_crs].map(crsPartsOf));
  if (moves && from.axes && to.axes && from.axes !== to.axes)
    throw file.error(
      "unsupported",
      `the triangulation transforms from ${from.axes} to ${to.axes} coordinates, which is not supported; use PROJ's tinshift`,
    );
  const axes = from.axes ?? to.axes;
  const triangulation: Triangulation = {
    kind: moves ? (changesHeights ? "geographic3d" : "horizontal") : "vertical",
    axes: axes ?? "projected",
    ...(moves
      ? { sourceCrs: from.crs, targetCrs: to.crs }
      : { sourceCrs: from.heights ?? from.crs, targetCrs: to.heights ?? (from.heights && to.crs) }),
    ...(!moves && from.heights && { interpolationCrs: from.crs }),
    metadata: { ...metadataOf(json), ...(moves && changesHeights && verticalCrssAsMetadata(from.heights, to.heights)) },
    source: vertices("source_x", "source_y"),
    ...(moves && { target: vertices("target_x", "target_y") }),
    ...(changesHeights && { heights: offsets() }),
    triangles: Uint32Array.from(corners),
    ...(fallback && { fallback }),
  };
  checkTriangulation(triangulation, file, REMEDY);
  if (!axes) triangulation.axes = await assumedAxes(triangulation.source, file);
  return { ...triangulation, header: headerOf(json) };
}

/** For a file that names no CRS. The numbers that come out are the same on either axes. */
async function assumedAxes(source: Float64Array, { hints }: ReadContext): Promise<Axes> {
  const given = hints.interpolationCrs ?? hints.sourceCrs;
  const named =
    given &&
    (typeof given === "string"
      ? (await crsPartsOf(given)).axes
      : crsType(parseCrs(given)) === "projected"
        ? "projected"
        : undefined);
  return (
    named || (source.every((value, i) => Math.abs(value) <= (i % 2 === 0 ? 180 : 90)) ? "geographic" : "projected")
  );
}

export const tin: Reader<StoredTriangulation> = {
  recognises: ({ text, matchesExtension }) =>
    /^\s*\{/.test(text) &&
    (/"(?:triangulation_file|(?:triangles|vertices)_columns)"/.test(text) ||
      (matchesExtension && /"(?:triangles|vertices)"\s*:/.test(text))),
  open,
};
