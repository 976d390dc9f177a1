// Made-up deformation models, as PROJ's JSON and as GGXF.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeGrid } from "@datumgrid/formats";
import { makeGrid, makeSet } from "./grids.js";

export const MODEL_GEOMETRY = { west: 170, south: -44, dx: 1, dy: 1, cols: 15, rows: 7 };
export const east = (x, y) => 0.3 + 0.2 * Math.sin(x / 2) + y / 500;
export const north = (x, y) => -0.2 + 0.1 * Math.cos(y) + x / 900;
export const up = (x, y) => 0.05 * Math.sin(x + y);

const boxOf = ({ west, south, dx, dy, cols, rows }) => ({
  type: "bbox",
  parameters: { bbox: [west, south, west + (cols - 1) * dx, south + (rows - 1) * dy] },
});
export const date = (year) => `${year}-01-01T00:00:00Z`;
export const VELOCITY = { type: "velocity", parameters: { reference_epoch: date(2000) } };

/** A model's files by their names. Each part has a `time` function, and may have a `lattice`, a `type`, a `method` and `bands`. */
export async function modelFiles(parts, { geometry: whole = MODEL_GEOMETRY, ...header } = {}) {
  const { source_crs: crs = "EPSG:4959", horizontal_offset_unit: unit = "metre" } = header;
  const size = unit === "degree" ? 1e-5 : 1;
  const files = {};
  const components = [];
  for (const [i, { time, geometry = whole, type = "3d", method = "bilinear", bands }] of parts.entries()) {
    const all = {
      ...(type !== "vertical" && {
        [`east_offset ${unit}`]: (x, y) => size * east(x, y),
        [`north_offset ${unit}`]: (x, y) => size * north(x, y),
      }),
      ...(type !== "horizontal" && { "vertical_offset metre": up }),
      ...bands,
    };
    const set = makeSet(type === "vertical" ? type : "generic", [makeGrid("a", geometry, all)], {
      axes: whole.dx > 100 ? "projected" : "geographic",
      sourceCrs: { epsg: Number(crs.slice(5)) },
    });
    files[`part${i}.tif`] = Buffer.from(await writeGrid(set, { format: "geotiff" }));
    components.push({
      displacement_type: type,
      uncertainty_type: "none",
      extent: boxOf(geometry),
      spatial_model: { type: "GeoTIFF", interpolation_method: method, filename: `part${i}.tif` },
      time_function: time,
    });
  }
  const model = {
    file_type: "deformation_model_master_file",
    format_version: "1.0",
    ...{ source_crs: crs, target_crs: "EPSG:7907", definition_crs: crs },
    ...{ horizontal_offset_unit: unit, vertical_offset_unit: "metre", horizontal_offset_method: "addition" },
    extent: boxOf(whole),
    time_extent: { first: date(1990), last: date(2040) },
    components,
    ...header,
  };
  return { "model.json": Buffer.from(JSON.stringify(model, undefined, 1)), ...files };
}

/** Gives the path of the JSON file. */
export function saveModel(folder, files) {
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return join(folder, "model.json");
}

/** The further files, as the option `with` takes them. */
export const partsOf = ({ "model.json": _, ...parts }) =>
  Object.entries(parts).map(([name, input]) => ({ name, input }));

const wkt = (name, code) =>
  `GEOGCRS["${name}",DATUM["${name}",ELLIPSOID["GRS 1980",6378137,298.257222101]],CS[ellipsoidal,3],AXIS["latitude",north],AXIS["longitude",east],AXIS["height",up,LENGTHUNIT["metre",1]],ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",${code}]]`;

/** GGXF, in JSON as YAML allows. Each group lifts its own two degrees, from 170° on, by a metre times its `timeFunctions`. */
export function ggxfModel(groups, header = {}) {
  const names = ["East", "North", "Up"].map((direction) => `displacement${direction}`);
  const document = {
    ggxfVersion: "GGXF-1.0",
    content: "deformationModel",
    ...{
      interpolationCrsWkt: wkt("NZGD2000", 4959),
      sourceCrsWkt: wkt("NZGD2000", 4959),
      targetCrsWkt: wkt("ITRF96", 7907),
    },
    parameters: names.map((parameterName) => ({ parameterName, unitName: "metre", unitSiRatio: 1 })),
    ggxfGroups: groups.map(({ timeFunctions, west = 170, node = [0, 0, 1] }, i) => ({
      ggxfGroupName: `group${i}`,
      timeFunctions,
      grids: [
        {
          gridName: `grid${i}`,
          affineCoeffs: [-42, 2, 0, west, 0, 2],
          iNodeCount: 2,
          jNodeCount: 2,
          data: [node, node, node, node].flat(),
        },
      ],
    })),
    ...header,
  };
  return Buffer.from(
    Object.entries(document)
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
      .join(""),
  );
}
