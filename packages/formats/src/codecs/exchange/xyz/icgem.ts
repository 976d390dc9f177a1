// The tables of the International Centre for Global Earth Models. The header of a grid (.gdf) says what the last column is,
// and that of a list of points describes each column on a line of its own.

import { findUnit } from "@datumgrid/crs";
import type { StoredBand } from "../../../format.js";
import type { Metadata } from "../../../model.js";

const END_OF_HEAD = /^\W*end_of_head/;
const isGeoid = (functional: string) => /^(?:geoid|height_anomaly)/.test(functional);

/**
 * The first lines of a list of points, with one line of headings in place of the descriptions of its columns. Any other lines
 * are given back as they are.
 */
export function withIcgemHeadings(lines: readonly string[]): readonly string[] {
  const [start, end] = [/^\W*description\sof\scolumns/, END_OF_HEAD].map((mark) =>
    lines.findIndex((line) => mark.test(line)),
  );
  if (start < 0 || end < start) return lines;
  const columns = lines.slice(start, end).flatMap((line) => {
    const [, name, unit] = /^\W*\d+\W+(\w+)(?:.*?\[(.*?)\])?/.exec(line) ?? [];
    return name ? [{ name, unit }] : [];
  });
  const geoid = columns.find(({ name }) => name === "geoid") ?? columns.find(({ name }) => isGeoid(name));
  const headings = columns.map((column) => {
    const name =
      column === geoid ? "geoid" : column.name.replace(/^identifier$/, "id").replace(/^h_over_.*/, "point_height");
    return column.unit ? `${name}(${column.unit.replace(/\s/g, "")})` : name;
  });
  const separator = /[,;\t]/.exec(lines.slice(end + 1).join(""))?.[0] ?? " ";
  return lines.map((line, i) =>
    i < end ? `# ${line.replace(/^\W*\d.*/, "")}` : i === end ? headings.join(separator) : line,
  );
}

/** The number of rows that the header of either kind announces; NaN if there is no such header. */
export const icgemCount = (lines: readonly string[]) =>
  Number(/^\W*number_of_(?:grid)?points\W+(\d+)/m.exec(lines.join("\n"))?.[1]);

/** The keys and values of such a header. Undefined if these lines are none. */
export function icgemHeader(lines: readonly string[]): Record<string, string> | undefined {
  const end = lines.findIndex((line) => END_OF_HEAD.test(line));
  const pairs = lines
    .slice(0, Math.max(end, 0))
    .map((line) => /^\W*([a-z_]+)[\s",;]+([^\s",;]+)/.exec(line)?.slice(1) ?? []);
  const header = Object.fromEntries(pairs.filter(([key]) => key && key !== "longitude"));
  return header.functional ? header : undefined;
}

/** Any column between the position and the last is the terrain. */
export function icgemBands({ functional, unit }: Record<string, string>, count: number): StoredBand[] {
  const role = isGeoid(functional) ? "geoid_undulation" : functional;
  const terrain = Array.from({ length: count - 1 }, () => ({ role: "point_height", unit: "metre" }));
  return [...terrain, { role, unit: unit && (findUnit(unit)?.name ?? unit) }];
}

export function icgemMetadata({ modelname, functional, tide_system }: Record<string, string>): Metadata {
  return { ...(modelname && { description: `${modelname}, ${functional}` }), ...(tide_system && { tide_system }) };
}
