// GGXF in YAML.

import { counted } from "@datumgrid/messages";
import type { ReadContext, Reader, Writer } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import { defaultGridName } from "../../../reading/stored.js";
import { readRange } from "../../../source.js";
import { decodeWhole } from "../../../text/encoding.js";
import { splitLines } from "../../../text/lines.js";
import { decodeGgxf } from "./decode.js";
import { type Entries, entriesIn, type GgxfGrid, isEntries, malformedGgxf, numberIn, textIn } from "./document.js";
import { hasGgxfContent } from "./encode.js";
import { directionsOf } from "./georeference.js";
import { yamlPlanes } from "./yaml-values.js";
import { writeGgxfYaml } from "./yaml-write.js";

/** In bytes. The parser holds the text, and several times as much besides. */
const LARGEST = 200e6;

async function parse(file: ReadContext): Promise<Entries> {
  if (file.source.size > LARGEST)
    throw file.error(
      "too-large",
      `YAML is read up to ${counted(LARGEST, "byte")}; get the model as netCDF, or with its values in tables`,
    );
  const text = decodeWhole(await readRange(file, 0, file.source.size, "the text"));
  const { CORE_SCHEMA, load } = await import("js-yaml");
  let parsed: unknown;
  try {
    parsed = load(splitLines(text).join("\n"), { schema: CORE_SCHEMA });
  } catch (error) {
    const { mark, reason = "it cannot be parsed" } = error as { mark?: { line: number }; reason?: string };
    throw malformedGgxf(file, `line ${(mark?.line ?? 0) + 1} is not YAML: ${reason.slice(0, 80).replaceAll(";", ",")}`);
  }
  if (isEntries(parsed) && "ggxfGroups" in parsed) return parsed;
  throw malformedGgxf(file, "the file has no ggxfGroups, so it is truncated or is not GGXF");
}

export const ggxfYaml: Reader & Writer = {
  recognises: ({ text }) =>
    /^[ \t{]*"?(?:ggxfVersion|ggxfGroups|interpolationCrsWkt|contentApplicabilityExtent)"?[ \t]*:/m.test(text),

  async open(file) {
    const header = await parse(file);
    const northFirst = directionsOf(textIn(header.interpolationCrsWkt))[0] === "north";
    // An alias could repeat a grid without end.
    const seen = new Set<Entries>();
    const gridsIn = (list: unknown, depth: number): GgxfGrid[] =>
      entriesIn(list).map((entries) => {
        if (seen.has(entries) || depth > LIMITS.depth)
          throw malformedGgxf(file, `a grid occurs twice, or is nested deeper than ${LIMITS.depth} levels`);
        const name = textIn(entries.gridName) || defaultGridName(seen.size);
        seen.add(entries);
        const grid = { name, entries, counts: [entries.iNodeCount, entries.jNodeCount].map(numberIn) };
        return {
          ...grid,
          children: gridsIn(entries.childGrids, depth + 1),
          planes: yamlPlanes(grid, northFirst, file),
        };
      });
    const groups = entriesIn(header.ggxfGroups).map((entries) => ({
      name: textIn(entries.ggxfGroupName),
      entries,
      grids: gridsIn(entries.grids, 0),
    }));
    return decodeGgxf({ header, groups }, file);
  },

  acceptsAsDialect: hasGgxfContent,
  write: writeGgxfYaml,
};
