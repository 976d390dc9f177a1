// AUSGeoid in the text form of Geoscience Australia's program Winter: a node a line, with its height and two deflections.

import { epsgCrs } from "@datumgrid/crs";
import { GET_A_NEW_COPY, quote } from "@datumgrid/messages";
import type { Reader } from "../../format.js";
import { describedAs } from "../../reading/header-fields.js";
import { singleGrid } from "../../reading/stored.js";
import { isSkippable, splitLines } from "../../text/lines.js";
import { type NodeList, openNodeList } from "../../text/node-list.js";
import { type NumberLine, readNumberLines } from "../../text/number-lines.js";
import { splitWords } from "../../text/numbers.js";
import { createTruncationCheck, printedLengthOf } from "../../text/truncation-check.js";
import { AHD_HEIGHT, GEOID_FIELDS } from "../proj/ntv2/records.js";

const NUMBER = String.raw`\s*([-+]?\d*\.\d+)`;
/** Minutes and seconds have their own columns, and may touch the field before them. */
const ANGLE = String.raw`\s*(\d{1,3})\s+(\d\d?)\s+(\d*\.\d+)`;
const NODE = new RegExp(
  String.raw`^\s*GEO${NUMBER}\s*([NS])${ANGLE}\s*([EW])${ANGLE}${NUMBER}${NUMBER}(?:\s+[-+.\d]+)?\s*$`,
);
/** Longer lines are not tried. */
const LONGEST_LINE = 200;
const NO_DATA = -999;
/** The 3D CRS of each model. */
const MODELS: readonly [name: RegExp, epsg: number][] = [
  [/ausgeoid_?2020/i, 7843],
  [/ausgeoid_?(?:09|98)/i, 4939],
];

const fieldsOf = (line: string) =>
  line.length > LONGEST_LINE ? undefined : NODE.exec(splitWords(line).join(" "))?.slice(1);

function degreesOf([letter, ...parts]: readonly string[]): number {
  const [degrees, minutes, seconds] = parts.map(Number);
  return ("SW".includes(letter) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

export const ausgeoidDat: Reader = {
  recognises: ({ text }) => splitLines(text).slice(0, 20).some(fieldsOf),

  async open(file) {
    let title = "";
    const scan: NodeList["scan"] = (onNode, onProgress) => {
      const node = new Float64Array(5);
      const checkTruncation = createTruncationCheck(file);
      let started = false;
      const onLine = (line: NumberLine) => {
        const { text, number, open } = line;
        if (isSkippable(text)) return;
        const fields = fieldsOf(text);
        if (!fields && (started || /^\s*GEO\s+-?\d/.test(text)))
          throw file.error(
            open ? "truncated" : "malformed",
            `line ${number}: ${quote(text.trim())} is not a node; correct it, or ${GET_A_NEW_COPY}`,
          );
        if (!fields) title ||= text.trim().slice(0, LONGEST_LINE);
        if (!fields) return;
        started = true;
        checkTruncation(printedLengthOf(fields[10]), number, open);
        const values = [fields[0], fields[9], fields[10]].map((word) =>
          Number(fields[0]) === NO_DATA ? Number.NaN : Number(word),
        );
        node.set([degreesOf(fields.slice(5, 9)), degreesOf(fields.slice(1, 5)), ...values]);
        onNode(node, line);
      };
      return readNumberLines(file, onLine, { onProgress });
    };
    const { geometry, lines, load } = await openNodeList(file, { bands: 3, angular: true, scan });
    const epsg = MODELS.find(([name]) => name.test(`${title} ${file.fileName}`))?.[1];
    return {
      axes: "geographic",
      ...(epsg && { sourceCrs: epsgCrs(epsg), targetCrs: { epsg: AHD_HEIGHT, name: "AHD_1971" } }),
      sequential: true,
      metadata: describedAs(title),
      header: { lines },
      grids: singleGrid(geometry, GEOID_FIELDS.slice(0, 3), load),
    };
  },
};
