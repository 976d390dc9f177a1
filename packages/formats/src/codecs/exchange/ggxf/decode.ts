// From a GGXF document to a grid set.

import { type Crs, crsOfWkt, EARLIEST_EPOCH, LATEST_EPOCH, relatedCode } from "@datumgrid/crs";
import { DatumgridError, option, quote } from "@datumgrid/messages";
import type { ReadContext, StoredBand, StoredGrid, StoredSet } from "../../../format.js";
import { boundsOf, NODE_TOLERANCE } from "../../../geometry.js";
import type { Deformation, InterpolationMethod, Metadata, Values } from "../../../model.js";
import { DISPLACEMENT_ROLES, WHOLE_CELLS } from "../../../roles.js";
import { checkDeclaredSize, readPlane } from "../netcdf/model.js";
import { readCheckPoints } from "./check-points.js";
import {
  type Entries,
  entriesIn,
  type GgxfDocument,
  type GgxfGrid,
  type GgxfGroup,
  isEntries,
  malformedGgxf,
  numberIn,
  textIn,
  unsupportedGgxf,
} from "./document.js";
import { axisOrderOf, placeGrid } from "./georeference.js";
import { parametersOfGroup, readParameters } from "./parameters.js";
import { epochIn, readTimeFunctions } from "./time-functions.js";
import { GGXF_METADATA, GGXF_METHODS } from "./vocabulary.js";

/**
 * GGXF adds the values of groups that overlap, which a `GridSet` cannot express. Describes such a case, if there is
 * one. Groups with different parameters or different areas need no adding.
 */
function findOverlap(groups: readonly { name: string; roots: StoredGrid[] }[]): string | undefined {
  const isPartOfVector = (bands: readonly StoredBand[]) =>
    groups.length > 1 &&
    bands.filter(({ role = "" }) => /^(?:l\w+itude|\w+ing)_offset$|^(?:east|north)_velocity$/.test(role)).length === 1;
  const meet = (a: StoredGrid, b: StoredGrid) => {
    const [one, other] = [a, b].map(boundsOf);
    const spare = NODE_TOLERANCE * a.dx;
    const across = [0, -360, 360].some(
      (turn) => Math.min(one.east, other.east + turn) - Math.max(one.west, other.west + turn) > spare,
    );
    const along = Math.min(one.north, other.north) - Math.max(one.south, other.south) > spare;
    return across && along && a.bands.some(({ role }) => b.bands.some((band) => band.role === role));
  };
  const halved = groups.find(({ roots }) => roots.some(({ bands }) => isPartOfVector(bands)));
  if (halved)
    return `group ${quote(halved.name)} contains only one component of a horizontal movement, which is not supported`;
  for (const [i, { name, roots }] of groups.entries()) {
    const other = groups.slice(0, i).find((earlier) => earlier.roots.some((a) => roots.some((b) => meet(a, b))));
    if (other)
      return `the groups ${quote(other.name)} and ${quote(name)} must be added together where they overlap, which is not supported`;
  }
  return undefined;
}

function methodOfGroups(groups: readonly GgxfGroup[], header: Entries, file: ReadContext): InterpolationMethod {
  const names = [
    ...new Set(
      groups.map(({ entries }) => textIn(entries.interpolationMethod ?? header.interpolationMethod) || "bilinear"),
    ),
  ];
  const [name] = names;
  if (!Object.hasOwn(GGXF_METHODS, name))
    throw unsupportedGgxf(file, `the interpolationMethod ${quote(name)} is not known`);
  if (file.hints.method) return GGXF_METHODS[name];
  if (names.length > 1)
    file.warn(
      "assumed",
      `the groups have different interpolation methods; using ${name} (${option("method")} sets another)`,
    );
  if (name === "bicubic")
    file.warn(
      "assumed",
      `GGXF does not say which bicubic method it means; using NOAA's, which is ${option("method", "overhauser")} and gives no value in the outermost cells`,
    );
  return GGXF_METHODS[name];
}

/** Each group is a component. */
function deformationOf({ header, groups }: GgxfDocument, file: ReadContext): Deformation {
  const components = groups.map((group) => ({
    name: group.name,
    roots: group.grids.length,
    timeFunctions: readTimeFunctions(group, file),
    method: methodOfGroups([group], header, file),
  }));
  const extent = isEntries(header.contentApplicabilityExtent) ? header.contentApplicabilityExtent : {};
  const [first = -Infinity, last = Infinity] = ["start", "end"].map((name) =>
    epochIn(entriesIn(extent.extentTemporal)[0] ?? {}, name),
  );
  if (!(first <= last)) throw malformedGgxf(file, "extentTemporal is not a valid time span");
  return { components, years: [Math.max(first, EARLIEST_EPOCH), Math.min(last, LATEST_EPOCH)] };
}

function metadataOf(header: Entries): Metadata {
  const extent = isEntries(header.contentApplicabilityExtent) ? header.contentApplicabilityExtent : header;
  const measure = entriesIn(header.parameters).find((each) => each.uncertaintyMeasure)?.uncertaintyMeasure;
  const said = [
    ...Object.entries(GGXF_METADATA).map(([ours, theirs]) => [ours, textIn(header[theirs])]),
    ["copyright", textIn(header.license ?? header.licenseURL)],
    ["area_of_use", textIn(extent.extentDescription ?? header.extentDescription)],
    ["uncertainty_measure", textIn(measure)],
  ];
  return Object.fromEntries(said.filter(([, value]) => value));
}

/** Where one of these overlaps another, the one with the highest priority counts. */
const byPriority = (grids: readonly GgxfGrid[]) => {
  const priority = ({ entries }: GgxfGrid) => numberIn(entries.gridPriority) || 0;
  return grids.toSorted((a, b) => priority(b) - priority(a));
};

export async function decodeGgxf({ header, groups }: GgxfDocument, file: ReadContext): Promise<StoredSet> {
  const parameters = readParameters(header, file);
  const [nodesWkt, sourceWkt, targetWkt] = ["interpolation", "source", "target"].map((side) =>
    textIn(header[`${side}CrsWkt`]),
  );
  const order = await axisOrderOf(nodesWkt, file);
  const { subgrids = [] } = file.hints;
  /** Errors that prevent using the grid. Only the first is reported. */
  const refusals: DatumgridError[] = [];
  let claimed = 0;
  const isDeformation = subgrids.length === 0 && parameters.some(({ band }) => DISPLACEMENT_ROLES.includes(band.role));

  async function storedGrid(grid: GgxfGrid, group: GgxfGroup, timeFunctionError?: DatumgridError): Promise<StoredGrid> {
    const { gridded, constants } = parametersOfGroup(group, parameters, file);
    const { orientation, positionOf } = placeGrid(grid, order, file);
    const { geometry } = orientation;
    const planes = await grid.planes(gridded, positionOf).catch((error) => {
      if (!(error instanceof DatumgridError) || error.code === "io") throw error;
      refusals.push(error);
      return error;
    });
    claimed += planes instanceof DatumgridError ? 0 : geometry.cols * geometry.rows * gridded.length;
    const load: StoredGrid["load"] = async (window, onProgress) => {
      if (timeFunctionError || planes instanceof DatumgridError) throw timeFunctionError ?? planes;
      const values: Values[] = [];
      for (const [p, { plane, single, finish }] of planes.entries()) {
        const { factor, noData = Number.NaN } = gridded[p];
        const storedNoData = single ? Math.fround(noData) : noData;
        const value = (stored: number) =>
          stored === storedNoData || finish(stored) === storedNoData ? Number.NaN : finish(stored) * factor;
        values.push(await readPlane(plane, orientation, window, single && Math.abs(factor) === 1, value));
        onProgress(values.length / planes.length);
      }
      return [...values, ...constants.map(({ value }) => new Float64Array(window.cols * window.rows).fill(value))];
    };
    const children: StoredGrid[] = [];
    for (const child of byPriority(grid.children)) children.push(await storedGrid(child, group, timeFunctionError));
    return { name: grid.name, ...geometry, bands: [...gridded, ...constants].map(({ band }) => band), children, load };
  }

  const stored: { name: string; roots: StoredGrid[]; timeFunctionError?: DatumgridError }[] = [];
  for (const group of groups) {
    const types = [...new Set(entriesIn(group.entries.timeFunctions).map(({ functionType }) => textIn(functionType)))];
    const cause = `group ${quote(group.name)} has time functions (${types.join(", ")}), which are applied only in a complete deformation model`;
    const timeFunctionError =
      types.length > 0 && !isDeformation
        ? file.error(
            "unsupported",
            `${cause}; select a grid from a group without time functions with ${option("subgrids")}`,
          )
        : undefined;
    const roots: StoredGrid[] = [];
    for (const grid of byPriority(group.grids)) roots.push(await storedGrid(grid, group, timeFunctionError));
    stored.push({ name: group.name, roots, timeFunctionError });
  }
  const grids = stored.flatMap(({ roots }) => roots);
  if (grids.length === 0) throw malformedGgxf(file, "the file has no group with a grid");
  if (!groups.some((group) => group.grids.some(({ entries }) => entries.dataSource))) checkDeclaredSize(file, claimed);
  const overlap = subgrids.length === 1 || isDeformation ? undefined : findOverlap(stored);
  const refusal =
    (subgrids.length > 0 ? undefined : stored.find(({ timeFunctionError }) => timeFunctionError)?.timeFunctionError) ??
    (overlap ? file.error("unsupported", `${overlap}; select one grid with ${option("subgrids")}`) : refusals[0]);

  const [nodes, source, target] = await Promise.all(
    [nodesWkt, sourceWkt, targetWkt].map((wkt) => (wkt ? crsOfWkt(wkt) : undefined)),
  );
  const datumOf = (crs: Crs | undefined) => relatedCode(crs, "geographic") ?? crs?.epsg ?? crs?.name;
  const plain = Object.entries(header).filter(([key, value]) => textIn(value) && !key.endsWith("Wkt"));
  return {
    axes: order.axes,
    sourceCrs: sourceWkt ? source : nodes,
    targetCrs: target,
    interpolationCrs: !sourceWkt || datumOf(nodes) === datumOf(source) ? undefined : nodes,
    method: isDeformation ? undefined : methodOfGroups(groups, header, file),
    deformation: isDeformation ? deformationOf({ header, groups }, file) : undefined,
    metadata: { ...metadataOf({ tidalSurface: groups[0].entries.tidalSurface, ...header }), ...WHOLE_CELLS },
    header: {
      ...Object.fromEntries(plain.map(([key, value]) => [key, textIn(value)])),
      groups: groups.map(({ name }) => name).join(", "),
    },
    grids,
    refusal,
    checkPoints: readCheckPoints(header, parameters),
  };
}
