// PROJ's deformation models: a JSON file that names a GeoTIFF and a time function for each component.

import { type Axes, findUnit } from "@datumgrid/crs";
import { quote } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredGrid, StoredSet } from "../../../format.js";
import type { DeformationComponent } from "../../../model.js";
import { openNamedFile } from "../../../reading/companion-files.js";
import { DISPLACEMENT_ROLES } from "../../../roles.js";
import { mapTree } from "../../../tree.js";
import { textIn } from "../../exchange/ggxf/document.js";
import { geotiffReader } from "../geotiff/read.js";
import { crsPartsOf, headerOf, metadataOf, parseJson, REMEDY } from "../json.js";
import { Section } from "./section.js";
import { readTimeFunction } from "./time-functions.js";

/** Each component keeps a file open. New Zealand's model has 32. */
const MOST_COMPONENTS = 500;

/** What the GeoTIFFs call east, north and up, and which of the three each type of component has. */
const BAND_NAMES = ["east_offset", "north_offset", "vertical_offset"];
const DIRECTIONS = { horizontal: [0, 1], vertical: [2], "3d": [0, 1, 2] };

interface WantedBand {
  name: string;
  role: string;
  unit: string;
}

/** Bands without names come in the order in which they are wanted. */
function withBands(grid: StoredGrid, wanted: readonly WantedBand[], file: ReadContext): StoredGrid {
  const hasNames = grid.bands.some(({ role }) => role);
  const places = wanted.map(({ name, unit }, i) => {
    const place = hasNames ? grid.bands.findIndex(({ role }) => role === name) : i;
    if (!grid.bands[place])
      throw file.error("malformed", `the file has no band ${name}, which the model needs; ${REMEDY}`);
    const stated = grid.bands[place].unit ?? unit;
    if (findUnit(stated)?.name === unit) return place;
    throw file.error("malformed", `band ${name} is in ${quote(stated)}, but the model says ${unit}; ${REMEDY}`);
  });
  return {
    ...grid,
    bands: wanted.map(({ role, unit }, i) => ({ ...grid.bands[places[i]], role, unit })),
    async load(window, onProgress) {
      const values = await grid.load(window, onProgress);
      return places.map((place) => values[place]);
    },
  };
}

async function readComponent(
  component: Section,
  model: Section,
  axes: Axes,
  file: ReadContext,
): Promise<[DeformationComponent, StoredGrid[]] | undefined> {
  const type = component.choice("displacement_type", ["horizontal", "vertical", "3d", "none"]);
  if (type === "none") return undefined;
  const horizontalUnits = axes === "geographic" ? ["metre", "degree"] : ["metre"];
  const wanted = DIRECTIONS[type].map((k) => ({
    name: BAND_NAMES[k],
    role: DISPLACEMENT_ROLES[k],
    unit:
      k < 2 ? model.choice("horizontal_offset_unit", horizontalUnits) : model.choice("vertical_offset_unit", ["metre"]),
  }));
  const spatial = component.section("spatial_model");
  const mayBeGeocentric = axes === "geographic" && wanted[0].unit === "metre";
  const method = spatial.choice("interpolation_method", [
    "bilinear",
    ...(mayBeGeocentric ? ["geocentric_bilinear"] : []),
  ]);
  const [extent, timeFunctions] = [component.extent(), readTimeFunction(component.section("time_function"))];
  const fileName = textIn(spatial.entries.filename);
  const name = textIn(component.entries.description).split("\n")[0].trim() || fileName;
  const own = await openNamedFile(file, fileName, `the values of ${quote(name)}`);
  // The findings about how PROJ reads a single grid do not apply to a part of a model.
  const stored = await geotiffReader.open({ ...own, recordFinding() {} });
  const grids = mapTree(stored.grids, (grid, children: StoredGrid[]) => ({
    ...withBands(grid, wanted, own),
    children,
  }));
  return [
    { name, roots: grids.length, timeFunctions, extent, method: method === "bilinear" ? method : "geocentric" },
    grids,
  ];
}

async function open(file: ReadContext): Promise<StoredSet> {
  const json = await parseJson(file, "deformation_model_master_file", "deformation model");
  const model = new Section(json, file);
  const [source, target, nodes] = await Promise.all(
    [json.source_crs, json.target_crs, json.definition_crs].map(crsPartsOf),
  );
  const { axes } = nodes;
  if (!axes || textIn(json.definition_crs) !== textIn(json.source_crs))
    throw model.fault("definition_crs", "a known geographic or projected CRS that is the source_crs too");
  const [extent, time] = [model.extent(), model.section("time_extent")];
  const years: [number, number] = [time.epoch("first"), time.epoch("last")];
  const mayBeGeocentric = axes === "geographic" && json.horizontal_offset_unit === "metre";
  const addsGeocentric =
    json.horizontal_offset_unit !== undefined &&
    model.choice("horizontal_offset_method", ["addition", ...(mayBeGeocentric ? ["geocentric"] : [])]) === "geocentric";
  const listed = model.sections("components");
  if (listed.length > MOST_COMPONENTS)
    throw file.error(
      "too-large",
      `the model has ${listed.length} components, but the limit is ${MOST_COMPONENTS}; split the model`,
    );
  const parts: [DeformationComponent, StoredGrid[]][] = [];
  for (const each of listed) {
    const part = await readComponent(each, model, axes, file);
    if (part) parts.push(part);
  }
  if (parts.length === 0) throw file.error("malformed", `no component of the model has displacements; ${REMEDY}`);
  return {
    axes,
    sourceCrs: source.crs,
    targetCrs: target.crs,
    metadata: metadataOf(json),
    header: headerOf(json),
    grids: parts.flatMap(([, grids]) => grids),
    deformation: {
      components: parts.map(([component]) => component),
      extent,
      fillsExtent: true,
      years,
      addsGeocentric,
    },
  };
}

export const defmodel: Reader = {
  recognises: ({ text }) => /^\s*\{/.test(text) && /"(?:deformation_model_master_file|spatial_model)"/.test(text),
  open,
};
