// EPSG's current operations, with their values in one set of units.

import type { OperationMethod, OperationTable } from "@datumgrid/crs";
import { areasOf, degreesOf, type Geodetic, type Query } from "./database.js";

type Head = [code: number, name: string, source: number, target: number, accuracy: number | null];
type Body = [method: OperationMethod | (string & {}), values: number[], interpolationCrs?: number | null];
const HEAD = "code, name, source_crs_code, target_crs_code, accuracy";

/** By EPSG's codes of methods. */
const HELMERT: [OperationMethod, number[]][] = [
  ["position-vector", [1031, 1033, 1035, 1037, 1061, 1062, 1063, 9603, 9606]],
  ["coordinate-frame", [1032, 1034, 1038, 1039, 1149, 9607, 9636]],
  ["coordinate-frame-exact", [1132, 1133, 1140]],
  ["time-dependent", [1053, 1054, 1055, 1056, 1057, 1058]],
  ["time-specific", [1065, 1066]],
];
/** The table has those that depend on time for the position vector alone, and these are for the coordinate frame. */
const OPPOSITE_ROTATIONS = [1056, 1057, 1058, 1066];
/** Velocities east, north and up: between epochs that the user gives, between those of two CRSs, and to a stated one. */
const [POINT_MOTION, BETWEEN_FRAMES, TO_EPOCH] = [[1139, 1141], [1113, 1114], 1144];
/** The Nordic operations of two steps: a grid of translations or a Helmert transformation, and then velocities. */
const [TRANSLATIONS_THEN_VELOCITIES, HELMERT_THEN_VELOCITIES] = [1142, 1143];
const DEFORMATION_MODEL = 1079;
const SECONDS_IN_A_YEAR = 31_556_925.445;
/** NRCan's difference of two geoids, which is subtracted. */
const GEOID_DIFFERENCE = 1126;
const ARC_SECONDS_PER_RADIAN = 648_000 / Math.PI;

/** Without the noise that a change of unit leaves. */
const tidy = (value: number) => Number(value.toPrecision(14));

function createUnits(query: Query) {
  const factors = new Map(query<[number, number | null]>("select code, conv_factor from e_unit_of_measure"));
  /** In metres, radians or unity. */
  const base = (value: number | null, unit: number | null) => (value ?? 0) * (factors.get(unit ?? 0) ?? 1);
  const degrees = (value: number, unit: number) =>
    factors.get(unit) ? (base(value, unit) * 180) / Math.PI : degreesOf(value, unit);
  const axes = new Map(
    query<[number, string, number]>(`
      select c.code, a.orientation, a.uom_code
      from (select code, coordinate_system_code from e_projected_crs union select code, coordinate_system_code from e_vertical_crs) c
      join e_axis a on a.coordinate_system_code = c.coordinate_system_code and a.coordinate_system_order = 1`).map(
      ([code, direction, unit]) => [code, { direction, unit: base(1, unit) }],
    ),
  );
  return { base, degrees, firstAxisOf: (crs: number) => axes.get(crs) ?? { direction: "", unit: 1 } };
}
type Units = ReturnType<typeof createUnits>;

function helmertRows(query: Query, { base }: Units): [...Head, ...Body][] {
  type Row = [...Head, number, string, number | null, ...(number | null)[]];
  const seven = (rate: string) =>
    [
      "tx, #ty, #tz, #translation_uom_code",
      "rx, #ry, #rz, #rotation_uom_code",
      "scale_difference, #scale_difference_uom_code",
    ]
      .map((columns) => rate + columns.replaceAll("#", rate))
      .join(", ");
  return query<Row>(`
    select ${HEAD}, method_code, method_name, epoch, ${seven("")}, ${seven("rate_")}, px, py, pz, pivot_uom_code
    from e_helmert_transformation where not deprecated`).map(
    ([code, name, source, target, accuracy, id, title, epoch, ...v]) => {
      const method = HELMERT.find(([, codes]) => codes.includes(id))?.[0];
      const three = (at: number, factor = 1) => v.slice(at, at + 3).map((value) => base(value, v[at + 3]) * factor);
      const angle = ARC_SECONDS_PER_RADIAN * (OPPOSITE_ROTATIONS.includes(id) ? -1 : 1);
      const parameters = (at: number) => [...three(at), ...three(at + 4, angle), base(v[at + 8], v[at + 9]) * 1e6];
      const values = [
        ...parameters(0),
        ...(method === "time-dependent" ? parameters(10).map((rate) => rate * SECONDS_IN_A_YEAR) : []),
        ...(epoch === null ? [] : [epoch]),
        ...(v[20] === null ? [] : three(20)),
      ];
      return [code, name, source, target, accuracy, method ?? title, method ? values : []];
    },
  );
}

function otherRows(query: Query, units: Units, geodetics: readonly Geodetic[]): [...Head, ...Body][] {
  const parameters = [1, 2, 3, 4, 5, 6].map((i) => `param${i}_value, param${i}_uom_code`).join(", ");
  const meridianOf = (crs: number) => geodetics.find(({ code }) => code === crs)?.meridian ?? 0;
  return query<[...Head, number, string, number | null, ...number[]]>(`
    select ${HEAD}, method_code, method_name, interpolation_crs_code, ${parameters}
    from e_other_transformation where not deprecated and method_code != ${HELMERT_THEN_VELOCITIES}`).map(
    ([code, name, source, target, accuracy, id, title, nodes, ...v]) => {
      const [base, degrees] = [units.base, units.degrees].map(
        (convert) => (i: number) => convert(v[2 * i], v[2 * i + 1]),
      );
      const [from, to] = [source, target].map(units.firstAxisOf);
      const upward = to.direction === "down" ? -1 : 1;
      /** EPSG's coefficients are for the axes in the order of each CRS. */
      const affine = (first: number[], second: number[]): Body => {
        const rows = [first, second].map(([offset, a, b]) => [
          offset / to.unit,
          ...(from.direction === "north" ? [b, a] : [a, b]),
        ]);
        return ["affine", (to.direction === "north" ? rows.reverse() : rows).flat()];
      };
      const similarity = (scale: number, angle: number) =>
        affine(
          [base(0), scale * Math.cos(angle), scale * Math.sin(angle)],
          [base(1), -scale * Math.sin(angle), scale * Math.cos(angle)],
        );
      const bodies: Record<number, () => Body> = {
        1046: () => [
          "slope",
          [degrees(1), degrees(0), upward * base(2), upward * degrees(4) * 3600, upward * degrees(3) * 3600],
          nodes,
        ],
        1131: () => ["offsets", [0, 0, -base(0)]],
        1136: () => ["offsets", [0, 0, -base(0)]],
        // The CRSs' own meridians are conversions, so only what the rotation adds to them is left.
        9601: () => ["offsets", [Number((degrees(0) - meridianOf(source) + meridianOf(target)).toFixed(12)), 0, 0]],
        9616: () => ["offsets", [0, 0, upward * base(0)]],
        9618: () => ["offsets", [degrees(1), degrees(0), base(2)]],
        9619: () => ["offsets", [degrees(1), degrees(0), 0]],
        9660: () => ["offsets", [degrees(1), degrees(0), base(2)]],
        9621: () => similarity(base(2), (degrees(3) * Math.PI) / 180),
        9624: () => affine([base(0), base(1), base(2)], [base(3), base(4), base(5)]),
        9656: () => ["affine", [base(0) / to.unit, from.unit / to.unit, 0, base(1) / to.unit, 0, from.unit / to.unit]],
      };
      return [code, name, source, target, accuracy, ...(bodies[id]?.() ?? ([title, []] satisfies Body))];
    },
  );
}

function gridMethod(id: number, title: string): OperationMethod | undefined {
  if ([...POINT_MOTION, ...BETWEEN_FRAMES, TO_EPOCH, TRANSLATIONS_THEN_VELOCITIES].includes(id)) return "velocity-grid";
  if (id === DEFORMATION_MODEL) return "deformation-grid";
  if (/velocit/i.test(title)) return undefined;
  if (/^Geog(?:raphic)?3D to /.test(title)) return "geoid-grid";
  return title.startsWith("Vertical") ? "offset-grid" : "shift-grid";
}

/** Gives the values of a grid by EPSG's name for it: its index in `files`, to which it is added, and its direction. */
function createFileIndex(query: Query, files: OperationTable["files"]) {
  const copies = query<[string, string, string | null, string | null, number]>(
    "select original_grid_name, proj_grid_name, old_proj_grid_name, url, inverse_direction from grid_alternatives order by 1",
  );
  return (own: string): [index: number, isInverse: number] => {
    const [, ofProj, , url, isInverse] = copies.find(([original]) => original === own) ?? [];
    const file = ofProj || own;
    if (!files.some(([known]) => known === file)) {
      const others = copies.flatMap(([original, its, old, , inverse]) =>
        its === file && !inverse ? [original, old ?? ""] : [],
      );
      files.push([file, url || null, ...new Set(others.filter((each) => each && each !== file))]);
    }
    return [files.findIndex(([known]) => known === file), Number(Boolean(isInverse))];
  };
}
type FileIndex = ReturnType<typeof createFileIndex>;

/** By the codes of CRSs: the epoch at which a static frame's coordinates are valid, or 0 for a dynamic frame. */
function epochsOfFrames(query: Query): Map<number, number> {
  const ofKind = (kind: string) => `
    select c.code, iif(frame_reference_epoch is null, anchor_epoch, 0) from e_${kind}_crs c
    join e_${kind}_datum d on d.code = c.datum_code where coalesce(frame_reference_epoch, anchor_epoch)`;
  return new Map(query<[number, number]>(`${ofKind("geodetic")} union ${ofKind("vertical")}`));
}

function gridRows(query: Query, fileOf: FileIndex, frameEpochs: Map<number, number>): [...Head, ...Body][] {
  type Row = [...Head, number, string, number | null, string, string, number, number];
  return query<Row>(`
    select ${HEAD}, method_code, method_name, interpolation_crs_code, grid_name, grid2_name, param1_value, param2_value
    from e_grid_transformation where not deprecated order by code`).flatMap(
    ([code, name, source, target, accuracy, id, title, nodes, grid, secondGrid, ...stated]): [...Head, ...Body][] => {
      const head: Head = [code, name, source, target, accuracy];
      const method = gridMethod(id, title);
      if (!method) return [[...head, title, []]];
      const [file, isInverse] = fileOf(grid);
      if (id === TRANSLATIONS_THEN_VELOCITIES)
        return [
          [code, name, source, target, 0, "shift-grid", [file, isInverse], nodes],
          [...head, method, [...fileOf(secondGrid), ...stated], nodes],
        ];
      const epochs = BETWEEN_FRAMES.includes(id)
        ? [source, target].map((crs) => frameEpochs.get(crs) ?? Number.NaN)
        : [0, id === TO_EPOCH ? stated[0] : 0];
      // A deformation model transforms from the static frame, and EPSG's operation to it.
      const isReversed = isInverse || id === GEOID_DIFFERENCE || id === DEFORMATION_MODEL;
      return [[...head, method, [file, Number(isReversed), ...(method === "velocity-grid" ? epochs : [])], nodes]];
    },
  );
}

function helmertThenVelocityRows(query: Query, { base }: Units, fileOf: FileIndex): [...Head, ...Body][] {
  const parameters = [1, 2, 3, 4, 5, 6, 7].map((i) => `param${i}_value, param${i}_uom_code`).join(", ");
  const factors = [1, 1, 1, ARC_SECONDS_PER_RADIAN, ARC_SECONDS_PER_RADIAN, ARC_SECONDS_PER_RADIAN, 1e6];
  return query<[...Head, number, string, number, number, ...number[]]>(`
    select ${HEAD}, interpolation_crs_code, grid_name, param8_value, param9_value, ${parameters}
    from e_other_transformation where not deprecated and method_code = ${HELMERT_THEN_VELOCITIES}`).flatMap(
    ([code, name, source, target, accuracy, nodes, grid, from, to, ...v]): [...Head, ...Body][] => [
      [
        code,
        name,
        source,
        target,
        0,
        "position-vector",
        factors.map((factor, i) => base(v[2 * i], v[2 * i + 1]) * factor),
      ],
      [code, name, source, target, accuracy, "velocity-grid", [...fileOf(grid), from, to], nodes],
    ],
  );
}

/** Steps that are conversions are left out, since the planner adds those that it needs. */
function concatenatedRows(query: Query): [...Head, ...Body][] {
  return query<Head>(`select ${HEAD} from e_concatenated_operation where not deprecated`).map((head) => {
    const steps = query<[number]>(`
      select step_code from concatenated_operation_step
      where operation_auth_name = 'EPSG' and operation_code = ${head[0]} and step_code not in (select code from e_conversion)
      order by step_number`);
    return [...head, "concatenated", steps.flat()];
  });
}

export function operationTable(query: Query, geodetics: readonly Geodetic[]): OperationTable {
  const units = createUnits(query);
  const [files, areas]: [OperationTable["files"], OperationTable["areas"]] = [[], []];
  const [fileOf, epochs] = [createFileIndex(query, files), epochsOfFrames(query)];
  const tables = {
    helmert_transformation: helmertRows(query, units),
    grid_transformation: gridRows(query, fileOf, epochs),
    other_transformation: [...otherRows(query, units, geodetics), ...helmertThenVelocityRows(query, units, fileOf)],
    concatenated_operation: concatenatedRows(query),
  };
  const operations = Object.entries(tables).flatMap(([table, rows]) => {
    const boxes = areasOf(query, table);
    const names = new Map(
      query<[number, string]>(`
        select object_code, e.name from usage join e_extent e on e.code = extent_code
        where object_table_name = '${table}' and object_auth_name = 'EPSG'`),
    );
    return rows.map(
      ([code, name, source, target, accuracy, method, values, nodes]): OperationTable["operations"][number] => {
        const area: OperationTable["areas"][number] = [
          names.get(code) ?? "World",
          ...(boxes.get(code) ?? [-180, -90, 180, 90]),
        ];
        const known = areas.findIndex((each) => each.join() === area.join());
        const index = known < 0 ? areas.push(area) - 1 : known;
        return [code, name, source, target, accuracy, index, method, values.map(tidy), nodes ?? 0];
      },
    );
  });
  // One stays in use if its replacement needs a grid that PROJ has no copy of.
  const superseded = query<[number]>(`
    select distinct superseded_code from supersession where superseded_auth_name = 'EPSG' and same_source_target_crs
      and replacement_code not in (
        select code from e_grid_transformation where grid_name not in (select original_grid_name from grid_alternatives))
    order by 1`);
  const framesInTime = operations.flatMap(([, , source, target, , , method]) =>
    /^(?:time|velocity|deformation)-/.test(method) ? [source, target] : [],
  );
  return {
    areas,
    files,
    operations: operations.sort(([a], [b]) => a - b),
    superseded: superseded.join(),
    frameEpochs: Object.fromEntries([...epochs].filter(([crs]) => framesInTime.includes(crs))),
  };
}
