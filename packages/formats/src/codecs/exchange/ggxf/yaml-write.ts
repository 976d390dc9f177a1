// Writing GGXF as one YAML file. The library writes all but the values, which go out a row at a time.

import type { WriteContext } from "../../../format.js";
import type { GridSet, Values } from "../../../model.js";
import { encodeLines } from "../../../text/lines.js";
import { formatValue } from "../../../text/numbers.js";
import type { Entries } from "./document.js";
import { type EncodedGgxfGrid, encodeGgxf, GGXF_NO_DATA } from "./encode.js";

export async function* writeGgxfYaml(set: GridSet, file: WriteContext): AsyncGenerator<Uint8Array> {
  const { header, groups } = await encodeGgxf(set, file);
  const { dump } = await import("js-yaml");
  /** A mapping as an item of a list, which further keys may follow. */
  const item = (entries: Entries, indent: string) =>
    dump(entries, { lineWidth: -1, flowLevel: 1 })
      .trimEnd()
      .split("\n")
      .map((line, i) => `${indent}${i === 0 ? "- " : "  "}${line}`);

  function* gridLines(grids: readonly EncodedGgxfGrid[], key: string, indent: string): Generator<string> {
    if (grids.length > 0) yield `${indent}${key}:`;
    for (const { name, entries, cols, rows, values, children } of grids) {
      yield* item({ gridName: name, ...entries, iNodeCount: rows, jNodeCount: cols }, indent);
      yield `${indent}  data: [`;
      // YAML 1.1, which many programs read, treats 1e-7 as text.
      const print = (band: Values, i: number) =>
        Number.isNaN(band[i]) ? GGXF_NO_DATA : formatValue(band, i).replace(/^(-?\d)e/, "$1.0e");
      for (let row = 0; row < rows; row++) {
        const nodes = Array.from({ length: cols }, (_, col) =>
          values.map((band) => print(band, row * cols + col)).join(", "),
        );
        yield `${indent}    ${nodes.join(", ")}${row < rows - 1 ? "," : " ]"}`;
        file.progress(row / rows);
      }
      yield* gridLines(children, "childGrids", `${indent}  `);
    }
  }
  function* lines(): Generator<string> {
    yield `${dump(header, { lineWidth: -1, noRefs: true })}ggxfGroups:`;
    for (const { name, entries, grids } of groups) {
      yield* item({ ggxfGroupName: name, ...entries }, "");
      yield* gridLines(grids, "grids", "  ");
    }
  }
  yield* encodeLines(lines());
}
