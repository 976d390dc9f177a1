// From a grid set to what both encodings of GGXF hold. i runs north and j east, so the values stay in their order.

import { crsType, definitionOfCrs, loadProjection, usualUnit, type WktForm, wkt2Of } from "@datumgrid/crs";
import { option } from "@datumgrid/messages";
import type { WriteContext } from "../../../format.js";
import { tidy, unionOf, wrapPeriod } from "../../../geometry.js";
import { lookUpCrs, nodeCrs } from "../../../grid-crs.js";
import type { Band, Grid, GridSet, Values } from "../../../model.js";
import { noDataValues } from "../../../reading/stored.js";
import { isMainRole, WHOLE_CELLS } from "../../../roles.js";
import { parseNumber } from "../../../text/numbers.js";
import { allGrids } from "../../../tree.js";
import { findBand, requireBand, uniqueNames, valuesIn, warnOfDropped } from "../../../writing/conform.js";
import type { Entries } from "./document.js";
import { GGXF_METADATA, GGXF_METHODS, GGXF_UNITS, parameterOfRole, TIDAL_SURFACES } from "./vocabulary.js";

const TITLE = "GGXF";
export const GGXF_NO_DATA = 9_999_999;

interface Content {
  name: string;
  /** Each with the axis of the source to which it applies. */
  roles: Record<string, number | undefined>;
  /** Of the source and the target. */
  forms?: [WktForm, WktForm];
}

const SHIFTS = { latitude_offset: 0, longitude_offset: 1 };
const PLANE_SHIFTS = { easting_offset: 0, northing_offset: 1 };

/** A content type comes before those whose roles are a subset of its own. */
const CONTENTS: readonly Content[] = [
  { name: "geographic3dOffsets", roles: { ...SHIFTS, ellipsoidal_height_offset: 2 }, forms: ["3d", "3d"] },
  { name: "geographic2dOffsets", roles: SHIFTS, forms: ["2d", "2d"] },
  { name: "Cartesian2dOffsets", roles: PLANE_SHIFTS, forms: ["2d", "2d"] },
  {
    name: "geocentricTranslations",
    roles: { x_translation: 0, y_translation: 1, z_translation: 2 },
    forms: ["geocentric", "geocentric"],
  },
  { name: "geoidModel", roles: { geoid_undulation: 2 }, forms: ["3d", "vertical"] },
  { name: "hydroidModel", roles: { hydroid_height: 2 }, forms: ["3d", "vertical"] },
  { name: "verticalOffsets", roles: { vertical_offset: 0 }, forms: ["vertical", "vertical"] },
  { name: "velocityGrid", roles: { east_velocity: 1, north_velocity: 0, up_velocity: 2 }, forms: ["3d", "3d"] },
  { name: "deviationsOfTheVertical", roles: { deflection_east: undefined, deflection_north: undefined } },
];

const bandsOf = ({ grids }: GridSet) => allGrids(grids).flatMap(({ bands }) => bands);

function contentOf(set: GridSet): Content | undefined {
  const present = bandsOf(set).map(({ role }) => role);
  return CONTENTS.find(
    ({ roles }) =>
      Object.keys(roles).every((role) => present.includes(role)) &&
      present.every((role) => !isMainRole(role) || role in roles),
  );
}

export const hasGgxfContent = (set: GridSet) => contentOf(set) !== undefined;

export interface EncodedGgxfGrid {
  name: string;
  entries: Entries;
  cols: number;
  rows: number;
  /** One for each parameter of its group. No-data is NaN. */
  values: Values[];
  children: EncodedGgxfGrid[];
}

export interface EncodedGgxf {
  header: Entries;
  groups: { name: string; entries: Entries; parameters: string[]; grids: EncodedGgxfGrid[] }[];
}

/** The box around the grids, in degrees. */
async function boundingBox(set: GridSet, file: WriteContext): Promise<Entries> {
  let { west, south, east, north } = unionOf(set.grids);
  if (set.axes === "projected") {
    const { coordinates } = (await definitionOfCrs(nodeCrs(set))) ?? {};
    if (!coordinates?.projection)
      throw file.error(
        "ambiguous",
        `${TITLE} must name the projected CRS of the nodes; give it with ${option("sourceCrs")}`,
      );
    const { unproject } = await loadProjection(coordinates);
    const shares = Array.from({ length: 21 }, (_, i) => i / 20);
    const points = shares
      .flatMap((s) => shares.map((t) => Float64Array.of(west + s * (east - west), south + t * (north - south), 0)))
      .filter(unproject);
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    [west, south, east, north] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }
  const turned = (x: number) => tidy(x > 180 ? x - 360 : x < -180 ? x + 360 : x);
  const global = east - west >= 360 || wrapPeriod(set.grids[0]) > 0;
  return {
    southBoundLatitude: tidy(Math.max(south, -90)),
    westBoundLongitude: global && set.axes === "geographic" ? -180 : turned(west),
    northBoundLatitude: tidy(Math.min(north, 90)),
    eastBoundLongitude: global && set.axes === "geographic" ? 180 : turned(east),
  };
}

async function crsEntriesOf(set: GridSet, { name, forms }: Content, file: WriteContext): Promise<Entries> {
  const interpolationCrsWkt = await wkt2Of(lookUpCrs(set), "2d");
  if (!forms) return { interpolationCrsWkt };
  if (forms[1] === "vertical" && forms[0] === "3d" && crsType(set.sourceCrs) === "vertical")
    throw file.error(
      "incompatible",
      `${TITLE} has no content type for an inverted geoid; use ${option("outputFormat", "geotiff")}`,
    );
  // The source of a geoid on projected nodes is the geodetic CRS on which the projection is based.
  const source =
    set.kind === "vertical" && forms[0] === "3d"
      ? ((await definitionOfCrs(set.sourceCrs))?.datum ?? set.sourceCrs)
      : set.sourceCrs;
  const target = name === "velocityGrid" ? (set.targetCrs ?? source) : set.targetCrs;
  for (const [side, crs] of [
    ["source", source],
    ["target", target],
  ] as const) {
    if (!crs)
      file.warn(
        "unknown-crs",
        `the ${side} CRS is unknown, and is written as unknown; give the CRS with ${option(`${side}Crs`, "EPSG:CODE")}`,
      );
  }
  return {
    interpolationCrsWkt,
    sourceCrsWkt: await wkt2Of(source, forms[0]),
    targetCrsWkt: await wkt2Of(target, forms[1]),
  };
}

/**
 * The tidal surface that the set or its target CRS names. Otherwise it is chart datum, which may be any tidal surface.
 */
async function tidalSurfaceOf({ metadata, targetCrs }: GridSet): Promise<string> {
  const target = (await definitionOfCrs(targetCrs))?.crs.name;
  const words = `${metadata.tidal_surface?.toUpperCase()} ${target}`.replace(/WS\b/g, "WST").split(/\W+/);
  return words.find((word) => TIDAL_SURFACES.includes(word)) ?? "CD";
}

export async function encodeGgxf(set: GridSet, file: WriteContext): Promise<EncodedGgxf> {
  const content = contentOf(set);
  if (!content) {
    const roles = [...new Set(bandsOf(set).map(({ role }) => role))].join(", ");
    throw file.error(
      "incompatible",
      `${TITLE} has no content type with the bands ${roles}; select one part with ${option("kind")}, or use ${option("outputFormat", "geotiff")}`,
    );
  }
  const { metadata } = set;
  const ownUnit = (unit: string) => GGXF_UNITS.find(([known]) => known === unit);
  const measure = metadata.uncertainty_measure;
  const all = bandsOf(set);
  // An offset is added along its axis, and ours always point up.
  const downward =
    content.name === "verticalOffsets" && ((await definitionOfCrs(set.sourceCrs))?.heights?.unit ?? 1) < 0;
  // An accuracy has to say what it measures.
  const parameters = [
    ...Object.keys(content.roles),
    ...(measure ? Object.keys(content.roles).map((role) => `${role}_accuracy`) : []),
  ].flatMap((role) => {
    const bands = all.filter((band) => band.role === role);
    const units =
      ownUnit(bands[0]?.unit) ??
      (role in content.roles ? ownUnit(role.startsWith("deflection") ? "arc-second" : usualUnit(role)) : undefined);
    if (bands.length === 0 || !units) return [];
    const sourceCrsAxis = content.roles[role.replace(/_accuracy$/, "")];
    const entries = {
      parameterName: (parameterOfRole(role) as string).replace(/^height/, downward ? "depth" : "$&"),
      ...(sourceCrsAxis !== undefined && { sourceCrsAxis }),
      unitName: units[1],
      unitSiRatio: units[2],
      ...(!(role in content.roles) && { uncertaintyMeasure: measure }),
      ...(bands.some(({ values }) => values.includes(Number.NaN)) && { noDataFlag: GGXF_NO_DATA }),
    };
    return [{ role, unit: units[0], entries }];
  });
  const method = Object.keys(GGXF_METHODS).find((name) => GGXF_METHODS[name] === (set.method ?? "bilinear"));
  const kept = [...Object.keys(GGXF_METADATA), "area_of_use", "uncertainty_measure", ...Object.keys(WHOLE_CELLS)];
  const capacity = {
    title: TITLE,
    bands: ({ role }: Band) =>
      (!measure && role.endsWith("_accuracy")) || parameters.some((each) => each.role === role),
    metadata: kept,
    crs: true,
  };
  if (!measure && all.some(({ role }) => role.endsWith("_accuracy")))
    file.warn(
      "dropped",
      `${TITLE} needs an uncertainty measure for accuracies, and the grid states none, so the accuracies are not written; ${option("outputFormat", "geotiff")} keeps them`,
    );
  warnOfDropped(method ? { ...set, method: undefined } : set, capacity, file);

  // A name must be a Unicode identifier.
  const clean = (name: string) =>
    name
      .normalize("NFC")
      .replace(/\P{XID_Continue}/gu, "_")
      .replace(/^(?!\p{XID_Start})/u, "grid_");
  const reserved = ["iNodeCount", "jNodeCount", ...parameters.map(({ entries }) => entries.parameterName)];
  const names = uniqueNames(allGrids(set.grids), { length: 60, clean, reserved }, file);
  const encodeGrids = (grids: readonly Grid[], own: typeof parameters): EncodedGgxfGrid[] =>
    grids.map((grid, index) => {
      const [north, east] = [
        [grid.south, grid.dy, 0],
        [grid.west, 0, grid.dx],
      ];
      const values = own.map(({ role, unit }) => {
        const band = role in content.roles ? requireBand(grid, [role], file) : findBand(grid, role);
        const upward = band ? valuesIn(band, unit, file) : noDataValues(grid.cols * grid.rows);
        return downward && role in content.roles ? upward.map((value) => -value) : upward;
      });
      const entries = {
        affineCoeffs: set.axes === "geographic" ? [...north, ...east] : [...east, ...north],
        ...(grids.length > 1 && { gridPriority: grids.length - index }),
      };
      return {
        name: names.get(grid) as string,
        entries,
        cols: grid.cols,
        rows: grid.rows,
        values,
        children: encodeGrids(grid.children, own),
      };
    });
  const tidal = content.name === "hydroidModel" && { tidalSurface: await tidalSurfaceOf(set) };
  // Roots with other bands, as NOAA's heights beside its shifts, make a group of their own.
  const keyOf = (grid: Grid) =>
    Object.keys(content.roles)
      .filter((role) => findBand(grid, role))
      .join();
  const groups = [...new Set(set.grids.map(keyOf))].map((key, index) => {
    const own = parameters.filter(({ role }) => key.split(",").includes(role.replace(/_accuracy$/, "")));
    const gridParameters = own.map(({ entries }) => entries.parameterName);
    const entries = {
      interpolationMethod: method ?? "bilinear",
      ...tidal,
      ...(own.length < parameters.length && { gridParameters }),
    };
    return {
      name: `group${index + 1}`,
      entries,
      parameters: gridParameters,
      grids: encodeGrids(
        set.grids.filter((grid) => keyOf(grid) === key),
        own,
      ),
    };
  });

  const said = Object.entries(GGXF_METADATA).flatMap(([ours, theirs]) =>
    metadata[ours] ? [[theirs, metadata[ours]]] : [],
  );
  const title = metadata.description?.split("\n")[0].slice(0, 80) || content.name;
  const accuracy = parseNumber(metadata.accuracy ?? "");
  const header = {
    ...{
      ggxfVersion: "GGXF-1.0",
      content: content.name,
      title,
      version: "1",
      abstract: title,
      filename: file.fileName || "unknown",
    },
    ...Object.fromEntries(said.filter(([key]) => key !== "operationAccuracy")),
    ...tidal,
    ...(accuracy >= 0 && { operationAccuracy: accuracy }),
    contentApplicabilityExtent: {
      extentDescription: metadata.area_of_use ?? "The area of the grids",
      boundingBox: await boundingBox(set, file),
    },
    ...(await crsEntriesOf(set, content, file)),
    parameters: parameters.map(({ entries }) => entries),
  };
  return { header, groups };
}
