// Whatever a table looks like, no row with numbers comes out as it went in without a word.
/** @module-tag long */
import { createReporter, DatumgridError } from "@datumgrid/messages";
import { bytesSource, PointInput, streamPoints } from "@datumgrid/points";
import fc from "fast-check";
import { expect, it } from "vitest";

const angle = (signs) => (degrees, letter) => `${degrees}${signs[0]}09${signs[1]}18.6${signs[2]}${letter}`;
/** Forms that are read, and forms that are not. */
const FORMS = [
  (degrees) => `${degrees}.155`,
  (degrees) => `${degrees},155`,
  (degrees) => `${degrees}`,
  (degrees, letter) => `${degrees}.155${letter}`,
  (degrees, letter) => `${letter}${degrees}.155`,
  (degrees) => `${degrees}.155?`,
  (degrees) => `(${degrees}.155)`,
  (degrees) => `${degrees}.155 deg`,
  (degrees) => `${degrees}.09.18`,
  ...[
    ["°", "'", '"'],
    ["º", "´", "´´"],
    [" deg ", "' ", '" '],
    [":", ":", ""],
    [" ", " ", " "],
    ["g", "c", "cc"],
    ["*", "`", "``"],
    ["_", "_", "_"],
  ].map(angle),
];

const tables = fc.record({
  separator: fc.constantFrom(",", ";", "\t", " ", "|"),
  above: fc.subarray(["Survey of 2024", "# a remark", ""]),
  header: fc.constantFrom(undefined, ["lon", "lat", "h"], ["E", "N", "Z"], ["first", "second", "third"]),
  named: fc.boolean(),
  usual: fc.nat(FORMS.length - 1),
  rows: fc.array(
    fc.record({
      form: fc.option(fc.nat(FORMS.length - 1), { freq: 2 }),
      height: fc.constantFrom("100.5", "100.5", "100 m", "", "n/a"),
      separator: fc.constantFrom(undefined, undefined, undefined, undefined, " ", ";"),
    }),
    { minLength: 1, maxLength: 6 },
  ),
});

/** Each line, and whether it is a row. */
function linesOf({ separator, above, header, named, usual, rows }) {
  const quoted = (text) => (separator !== " " && /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const data = rows.map((row, i) => {
    const form = FORMS[row.form ?? usual];
    return [...(named ? [`P${"abcdef"[i]}`] : []), form(5, "E"), form(52, "N"), row.height]
      .map(quoted)
      .join(row.separator ?? separator);
  });
  const headings = header ? [[...(named ? ["name"] : []), ...header].join(separator)] : [];
  return [...[...above, ...headings].map((text) => [text, false]), ...data.map((text) => [text, true])];
}

/** It moves every point to 77°, 77°. */
const JOB = {
  inputAxes: "geographic",
  outputAxes: "geographic",
  heights: "optional",
  added: [],
  run(coords) {
    let uncovered = 0;
    for (let i = 0; i < coords.length; i += 3) {
      const lost = Number.isNaN(coords[i] + coords[i + 1]);
      coords.fill(lost ? Number.NaN : 77, i, i + 2);
      if (lost) uncovered++;
    }
    return uncovered;
  },
};

it("transforms, flags or refuses each row with numbers", async () => {
  const outcomes = { transformed: 0, flagged: 0, refused: 0 };
  const property = fc.asyncProperty(tables, async (table) => {
    const lines = linesOf(table);
    const warnings = [];
    const report = createReporter("points", { onWarning: ({ message }) => warnings.push(message) });
    let printed = "";
    try {
      const input = new PointInput(bytesSource(Buffer.from(lines.map(([text]) => `${text}\n`).join(""))), report);
      for await (const piece of streamPoints(
        input,
        JOB,
        {},
        { points: 0, uncovered: 0, retried: 0, coveredIfSwapped: 0 },
      ))
        printed += Buffer.from(piece).toString();
    } catch (error) {
      expect(error).toBeInstanceOf(DatumgridError);
      expect(error.message).toMatch(/^points: line \d+.*; .+$/);
      outcomes.refused++;
      return;
    }
    const results = printed.split("\n");
    const rows = lines.flatMap(([, isRow], i) => (isRow ? i : []));
    expect(rows.some((i) => results[i] !== lines[i][0])).toBe(true);
    for (const i of rows) {
      const transformed = /77[.,]0{9}.*77[.,]0{9}/.test(results[i]);
      const flagged = results[i].includes("nan") || warnings.some((message) => message.includes("treated as a title"));
      expect(transformed || flagged, `${JSON.stringify(lines.map(([text]) => text))}, row ${i}`).toBe(true);
      outcomes[transformed ? "transformed" : "flagged"]++;
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 4000 });
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(10);
});
