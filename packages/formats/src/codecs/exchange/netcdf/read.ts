// Grids in netCDF by the COARDS and CF conventions, as GMT and GDAL write them.

import { type Axes, crsOfWkt, findUnit, looksLikeWkt } from "@datumgrid/crs";
import { GET_A_NEW_COPY, quote } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredBand, StoredGrid, StoredSet } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import type { Values } from "../../../model.js";
import { describedAs, notOfFormat } from "../../../reading/header-fields.js";
import { checkGeometry, singleGrid } from "../../../reading/stored.js";
import { isMainRole } from "../../../roles.js";
import { readRange } from "../../../source.js";
import { geometryOfAxes } from "../../../text/counted-axis.js";
import { type Axis, inferAxis, nodeIndex } from "../../../text/printed-steps.js";
import { isGgxfRoot, openGgxfRoot } from "../ggxf/netcdf-read.js";
import { bandOfHeading, heightBandOf } from "../xyz/headings.js";
import { isClassic, openClassic } from "./classic.js";
import { openHdf5 } from "./hdf5.js";
import {
  checkDeclaredSize,
  type IndexRange,
  isHdf5,
  type NetcdfGroup,
  type Plane,
  packingOfVariable,
  readPlane,
  type Variable,
} from "./model.js";

const text = ({ attributes }: Variable, ...keys: string[]) =>
  keys
    .map((key) => attributes[key] ?? "")
    .join(" ")
    .toLowerCase();

/** Which axis a coordinate variable is, and in what unit, as far as it says. */
function axisOfVariable(variable: Variable): { axis?: "x" | "y"; axes?: Axes } {
  const [units, names] = [
    text(variable, "units"),
    `${variable.name.toLowerCase()} ${text(variable, "standard_name", "long_name", "axis")}`,
  ];
  if (/^degrees?_?e/.test(units) || /\blon(?:g|gitude)?\b/.test(names)) return { axis: "x", axes: "geographic" };
  if (/^degrees?_?n/.test(units) || /\blat(?:itude)?\b/.test(names)) return { axis: "y", axes: "geographic" };
  const axis = /\bx\b|_x_|easting/.test(names) ? "x" : /\by\b|_y_|northing/.test(names) ? "y" : undefined;
  const unit = findUnit(units)?.name;
  return { axis, axes: unit === "degree" ? "geographic" : unit || /projection_/.test(names) ? "projected" : undefined };
}

/** GMT writes the name of an axis in place of its unit, and GDAL an underscore in place of a space. */
const isUnitOfPositions = (units: string) =>
  /^(?:|[1xy]|unknown|(?:lon|lat)\w*|(?:decimal.)?deg(?:rees?)?.?(?:[en]|east|north)?)$/.test(units) ||
  ["metre", "foot", "US survey foot"].includes(findUnit(units)?.name ?? "");

/** The axis that a coordinate variable lies on, and whether its values decrease. */
async function readAxis(variable: Variable, angular: boolean, file: ReadContext): Promise<Axis & { falls: boolean }> {
  const place = `the variable ${quote(variable.name)}`;
  if (!isUnitOfPositions(text(variable, "units").trim()) || /^grid_l/.test(text(variable, "standard_name")))
    throw file.error(
      "unsupported",
      `${place}: positions are read only in degrees or in the unit of their CRS; reproject the file with gdalwarp`,
    );
  const positions = Float64Array.from(
    await variable.read([[0, variable.shape[0]]]),
    packingOfVariable(variable).finish,
  );
  // Longitudes may start again at the antimeridian, or at 0°.
  for (let i = 1; angular && i < positions.length; i++) {
    const step = positions[i] - positions[i - 1];
    if (Math.abs(step) > 180 && Math.abs(step) <= 360) positions[i] -= 360 * Math.sign(step);
  }
  const axis = positions.every(Number.isFinite) ? inferAxis(positions, angular) : undefined;
  const falls = positions[0] > positions[1];
  const inOrder = (known: Axis) =>
    known.count === positions.length &&
    positions.every((at, i) => nodeIndex(known, at) === (falls ? known.count - 1 - i : i));
  if (axis && !("stray" in axis) && inOrder(axis)) return { ...axis, falls };
  throw file.error(
    "unsupported",
    `${place}: its positions are not evenly spaced; resample the file with gdalwarp or GMT's grdsample`,
  );
}

function bandOfVariable(variable: Variable): StoredBand {
  const { name, attributes } = variable;
  const said = bandOfHeading(
    String(attributes.standard_name ?? attributes.long_name ?? "").replace(/^GDAL Band Number \d+$|^z$/, ""),
  );
  // CF's name for a geoid has more words than a heading would.
  const role = text(variable, "standard_name").startsWith("geoid_height_above") ? "geoid_undulation" : said.role;
  const named = /^(?:z|Band\d+)$/.test(name) ? undefined : bandOfHeading(name).role;
  const units = String(attributes.units ?? "").trim();
  return {
    role: named && (!role || isMainRole(named)) ? named : role,
    unit: findUnit(units)?.name ?? (units || said.unit),
  };
}

const variablesIn = ({ variables, groups }: NetcdfGroup): Variable[] => [...variables, ...groups.flatMap(variablesIn)];

async function open(file: ReadContext): Promise<StoredSet> {
  const start = await readRange(file, 0, 8, "the header");
  if (!isClassic(start) && !isHdf5(start)) throw notOfFormat(file, "netCDF");
  const root = await (isClassic(start) ? openClassic : openHdf5)(file);
  if (isGgxfRoot(root)) return openGgxfRoot(root, file);
  const variables = variablesIn(root);
  const coordinate = (name: string) => variables.find((each) => each.name === name && each.shape.length === 1);
  const planes = variables.filter(
    ({ shape, dimensions }) => shape.length >= 2 && dimensions.slice(-2).every(coordinate),
  );
  if (planes.length === 0)
    throw file.error(
      "unsupported",
      "no variable lies on two axes with coordinates; convert the file to GeoTIFF with gdal_translate",
    );
  const flat = planes.filter(({ shape }) => shape.slice(0, -2).every((size) => size === 1));
  if (flat.length === 0)
    throw file.error(
      "unsupported",
      `the variable ${quote(planes[0].name)} has several times or levels; extract one with gdal_translate -b`,
    );
  const names = flat[0].dimensions.slice(-2);
  const bands = flat.filter(({ dimensions }) => dimensions.slice(-2).join() === names.join()).slice(0, LIMITS.bands);
  const left = planes.filter((each) => !bands.includes(each)).map(({ name }) => name);
  if (left.length > 0)
    file.warn(
      "dropped",
      `${left.slice(0, 5).join(", ")} lie on other axes, and are not read; extract them with gdal_translate`,
    );

  const along = names.map((name) => coordinate(name) as Variable);
  checkDeclaredSize(file, along[0].shape[0] * along[1].shape[0] * bands.length);
  const [first, second] = along.map(axisOfVariable);
  const xFirst = first.axis === "x" || second.axis === "y";
  if (first.axis === second.axis)
    file.warn(
      "assumed",
      `the file does not say which of ${names.join(" and ")} runs east; assuming ${names[Number(!xFirst)]}`,
    );
  const axes = first.axes ?? second.axes;
  const [y, x] = await Promise.all(
    (xFirst ? along.toReversed() : along).map((each) => readAxis(each, axes !== "projected", file)),
  );
  const geometry = geometryOfAxes(x, y);
  checkGeometry(file, geometry, "the coordinates");
  const orientation = { geometry, xFirst, fromEast: x.falls, fromNorth: y.falls };
  if (bands.some(({ shape }) => shape.slice(-2).join() !== along.map((each) => each.shape[0]).join()))
    throw file.error("malformed", `the number of values does not match the number of coordinates; ${GET_A_NEW_COPY}`);

  const load: StoredGrid["load"] = async (window, onProgress) => {
    const values: Values[] = [];
    for (const band of bands) {
      const { single, finish } = packingOfVariable(band);
      const plane: Plane = (...ranges) => band.read([...band.shape.slice(2).map((): IndexRange => [0, 1]), ...ranges]);
      values.push(await readPlane(plane, orientation, window, single, finish));
      onProgress(values.length / bands.length);
    }
    return values;
  };
  const mapping = root.notes[String(bands[0].attributes.grid_mapping)] ?? {};
  const wkt = String(mapping.crs_wkt ?? mapping.spatial_ref ?? "").trim();
  const { title } = root.attributes;
  const stored = bands.map(bandOfVariable);
  return {
    axes,
    sourceCrs: looksLikeWkt(wkt) ? await crsOfWkt(wkt) : undefined,
    heightBand: heightBandOf(stored),
    mayHaveUndeclaredNoData: true,
    metadata: describedAs(String(title ?? "")),
    header: {
      ...Object.fromEntries(Object.entries(root.attributes).map(([key, value]) => [key, String(value)])),
      variables: bands.map(({ name }) => name).join(", "),
    },
    grids: singleGrid(geometry, stored, load),
  };
}

export const netcdf: Reader = { recognises: ({ bytes }) => isClassic(bytes) || isHdf5(bytes), open };
