import { crsType, epsgCrs, findUnit } from "@datumgrid/crs";
import { GET_A_NEW_COPY, quote } from "@datumgrid/messages";
import type { ReadContext, StoredGrid, StoredSet } from "../../../format.js";
import { tidy } from "../../../geometry.js";
import type { GridGeometry } from "../../../model.js";
import { checkGeometry, singleGrid } from "../../../reading/stored.js";
import { openNodeList } from "../../../text/node-list.js";
import { type NumberLine, readNumberLines, wordsOf } from "../../../text/number-lines.js";
import { parseNumber } from "../../../text/numbers.js";
import { cellsOfRoundStep, unroundAngle } from "../../../text/printed-steps.js";
import { loadTextRaster, noDataAt } from "../../../text/raster.js";
import { createTruncationCheck, printedLengthOf } from "../../../text/truncation-check.js";
import { IsgHeader, NOTES, numberOf } from "./header.js";

/** The bounds are the cells' edges or the outermost nodes; the count tells which. */
function axisOf(head: IsgHeader, name: string, countKey: string) {
  const [min, max, printed] = [`${name} min`, `${name} max`, `delta ${name}`].map((key) =>
    unroundAngle(head.number(key)),
  );
  const count = head.number(countKey);
  const round = printed === head.number(`delta ${name}`) && cellsOfRoundStep(min, max, printed);
  if (round && round.count === count) return { ...round, start: tidy(round.start + round.step / 2) };
  if (round && round.count === count - 1) return { ...round, count };
  const steps = [count, count - 1].find((each) => each > 0 && Math.abs((max - min) / printed - each) < 0.4);
  if (steps === undefined)
    throw head.fail(`delta ${name}`, `is ${printed}, which does not give ${count} nodes from ${min} to ${max}`);
  const step = Math.abs((max - min) / steps - printed) < 1e-13 ? printed : (max - min) / steps;
  return { start: steps === count ? tidy(min + step / 2) : min, step, count };
}

type Nodes = { geometry: GridGeometry; load: StoredGrid["load"] };

async function openRaster(
  file: ReadContext,
  head: IsgHeader,
  projected: boolean,
  value: (number: number) => number,
): Promise<Nodes> {
  const ordering = head.text("data ordering");
  if (ordering && !/^N-to-S\W+W-to-E$/i.test(ordering))
    throw head.fail("data ordering", `is ${quote(ordering)}, not N-to-S, W-to-E`, "unsupported");
  const [x, y] = [
    axisOf(head, projected ? "east" : "lon", "ncols"),
    axisOf(head, projected ? "north" : "lat", "nrows"),
  ];
  const geometry = { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
  checkGeometry(file, geometry, `line ${head.end}`);
  const body = { line: head.end + 1, skip: 0 };
  return {
    geometry,
    load: await loadTextRaster(file, { geometry, body, along: "rows", fromNorth: true, fields: [value] }),
  };
}

/** The sparse form lists points. It is a grid if they are evenly spaced. */
function openSparse(
  file: ReadContext,
  head: IsgHeader,
  projected: boolean,
  value: (number: number) => number,
): Promise<Nodes> {
  const eastFirst = /^(?:lon|east)/i.test(head.text("data ordering") ?? (projected ? "east" : "lat"));
  const expected = head.number("nrows");
  return openNodeList(file, {
    bands: 1,
    angular: !projected,
    counted: true,
    async scan(onNode, onProgress) {
      const node = new Float64Array(3);
      const checkTruncation = createTruncationCheck(file);
      let [found, lastLine] = [0, head.end];
      const onLine = (line: NumberLine) => {
        if (line.number <= head.end) return;
        // The quotes of seconds would be taken for those of a spreadsheet.
        const text = line.parsePlain() ? undefined : line.text;
        const words = text === undefined ? undefined : text.includes("'") ? text.trim().split(/\s+/) : wordsOf(text);
        const numbers = words?.map((word) => numberOf(word) ?? Number.NaN) ?? line.numbers.values;
        if (numbers.length === 0) return;
        if (numbers.length !== 3 || Number.isNaN(numbers[0] + numbers[1] + numbers[2])) {
          throw file.error(
            "malformed",
            `line ${line.number}: expected two coordinates and a value, found ${quote(line.text.trim())}; ${GET_A_NEW_COPY}`,
          );
        }
        checkTruncation(words ? printedLengthOf(words[2]) : line.printedLength, line.number, line.open);
        node.set([numbers[eastFirst ? 0 : 1], numbers[eastFirst ? 1 : 0], value(numbers[2])]);
        [found, lastLine] = [found + 1, line.number];
        onNode(node, line);
      };
      await readNumberLines(file, onLine, { onProgress });
      if (found === expected) return;
      throw file.error(
        found < expected ? "truncated" : "malformed",
        `line ${lastLine}: found ${found} points where nrows is ${expected}; ${GET_A_NEW_COPY}`,
      );
    },
  });
}

export async function openIsg(file: ReadContext): Promise<StoredSet> {
  const head = new IsgHeader(file);
  await head.read();
  const projected = /^proj/i.test(head.text("coord type") ?? "");
  const positions = head.text("coord units") ?? "deg";
  if (!(projected ? /^met/i : /^d(?:eg|ms)/i).test(positions))
    throw head.fail("coord units", `is ${quote(positions)}, but only degrees and metres are read`, "unsupported");
  const value = noDataAt(head.text("nodata") ? head.number("nodata") : Number.NaN);
  const { geometry, load } = await (/^sparse/i.test(head.text("data format") ?? "") ? openSparse : openRaster)(
    file,
    head,
    projected,
    value,
  );

  const unit = head.text("data units") ?? head.text("units");
  const code = parseNumber(head.text("epsg code") ?? "");
  const crs = Number.isInteger(code) && code > 0 ? epsgCrs(code) : undefined;
  const [heights, name] = [crsType(crs) === "vertical", head.text("height datum")];
  const description = head.comment.join("\n").trim();
  const notes = NOTES.flatMap((key) => (head.text(key) ? [[key.replaceAll(" ", "_"), head.text(key)]] : []));
  return {
    axes: projected ? "projected" : "geographic",
    sourceCrs: heights ? undefined : crs,
    targetCrs: heights || name ? { ...(heights && crs), ...(name && { name }) } : undefined,
    usualKind: "vertical",
    impliesUnitsAndOrder: true,
    mayHaveUndeclaredNoData: true,
    sequential: true,
    metadata: { ...(description && { description }), ...Object.fromEntries(notes) },
    header: head.fields,
    grids: singleGrid(geometry, [{ unit: unit && (findUnit(unit)?.name ?? unit) }], load),
  };
}
