// GGXF in netCDF-4: its groups and grids are groups, and its structures are flattened into attributes.

import { quote } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredSet, Writer } from "../../../format.js";
import { notOfFormat } from "../../../reading/header-fields.js";
import { latin1, readRange } from "../../../source.js";
import { openHdf5 } from "../netcdf/hdf5.js";
import { type IndexRange, isHdf5, type NetcdfGroup, packingOfVariable } from "../netcdf/model.js";
import { decodeGgxf } from "./decode.js";
import {
  type Entries,
  type GgxfGrid,
  type GgxfParameter,
  isEntries,
  malformedGgxf,
  type StoredPlane,
} from "./document.js";
import { hasGgxfContent } from "./encode.js";
import { writeGgxfNetcdf } from "./netcdf-write.js";
import { NETCDF_NAMES } from "./vocabulary.js";

export const isGgxfRoot = ({ attributes }: NetcdfGroup) =>
  /GGXF/.test(`${attributes.Conventions} ${attributes.ggxfVersion}`);

const GGXF_NAMES = new Map(Object.entries(NETCDF_NAMES).map(([ggxfName, netcdfName]) => [netcdfName, ggxfName]));

/** `parameters.0.unitName` goes back into a list of mappings, which `parameters.count` marks. */
function unflatten(flat: readonly [path: string[], value: unknown][]): unknown {
  const own = flat.find(([path]) => path.length === 0);
  if (own) return own[1];
  const below = new Map<string, [string[], unknown][]>();
  for (const [[key, ...rest], value] of flat) if (!below.get(key)?.push([rest, value])) below.set(key, [[rest, value]]);
  const members = [...below].map(([key, inner]) => [key, unflatten(inner)] as const);
  const listed = members.filter(([key]) => /^\d+$/.test(key)).sort(([a], [b]) => Number(a) - Number(b));
  return listed.length > 0 || members[0]?.[0] === "count"
    ? listed.map(([, value]) => value)
    : Object.fromEntries(members);
}

function entriesOf({ attributes }: NetcdfGroup): Entries {
  const entries = unflatten(
    Object.entries(attributes).map(([key, value]) => [(GGXF_NAMES.get(key) ?? key).split(".", 12), value]),
  );
  return isEntries(entries) ? entries : {};
}

function gridOf(group: NetcdfGroup, file: ReadContext): GgxfGrid {
  const counts = group.variables.find(({ shape }) => shape.length >= 2)?.shape.slice(0, 2) ?? [];
  if (counts.length === 0) throw malformedGgxf(file, `grid ${quote(group.name)} has no values`);
  const planeOf = (parameter: GgxfParameter, all: readonly GgxfParameter[]): StoredPlane => {
    const variable = group.variables.find(({ name }) => name === (parameter.set ?? parameter.name));
    const together = parameter.set ? all.filter(({ set }) => set === parameter.set) : [parameter];
    const [i, j, width = 1, ...more] = variable?.shape ?? [];
    if (
      !variable ||
      i !== counts[0] ||
      j !== counts[1] ||
      width !== together.length ||
      more.length > 0 ||
      variable.dimensions[0] === "jNodeCount"
    )
      throw malformedGgxf(
        file,
        `grid ${quote(group.name)} has no variable ${quote(parameter.set ?? parameter.name)} of ${counts.join(" × ")} × ${together.length} values`,
      );
    const at = together.indexOf(parameter);
    const third: IndexRange[] = variable.shape.length > 2 ? [[at, at + 1]] : [];
    return { plane: (...ranges) => variable.read([...ranges, ...third]), ...packingOfVariable(variable) };
  };
  return {
    name: group.name,
    entries: entriesOf(group),
    counts,
    children: group.groups.map((child) => gridOf(child, file)),
    planes: async (parameters) => parameters.map((parameter) => planeOf(parameter, parameters)),
  };
}

export async function openGgxfRoot(root: NetcdfGroup, file: ReadContext): Promise<StoredSet> {
  const groups = root.groups.map((group) => ({
    name: group.name,
    entries: entriesOf(group),
    grids: group.groups.map((grid) => gridOf(grid, file)),
  }));
  const set = await decodeGgxf({ header: entriesOf(root), groups }, file);
  return { ...set, format: "ggxf" };
}

export const ggxf: Reader & Writer = {
  // If the GGXF attributes lie beyond the probe, the netCDF reader recognises the file and calls `openGgxfRoot`.
  recognises: ({ bytes, matchesExtension }) =>
    isHdf5(bytes) && (matchesExtension || /GGXF-\d|interpolationCrsWkt/.test(latin1(bytes))),

  async open(file) {
    if (!isHdf5(await readRange(file, 0, 8, "the header"))) throw notOfFormat(file, "netCDF-4");
    return openGgxfRoot(await openHdf5(file), file);
  },

  acceptsAsDialect: hasGgxfContent,
  write: writeGgxfNetcdf,
};
