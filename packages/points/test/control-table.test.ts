// Control points go through the reader of all point tables, and so take what it takes.
import { readControlPoints } from "@datumgrid/points";
import { describe, expect, it } from "vitest";

const read = (text, encoding = "utf8") => readControlPoints(Buffer.from(text, encoding), { name: "a.csv" });
const HEADER = "id,source_lon,source_lat,target_lon,target_lat";
const POINTS = [
  { id: "A", source: [5.1, 52.2, Number.NaN], target: [5.2, 52.3, Number.NaN] },
  { id: "B", source: [6.1, 53.2, Number.NaN], target: [6.2, 53.3, Number.NaN] },
];

it.each([
  ["a note over two lines", `${HEADER},note\nA,5.1,52.2,5.2,52.3,"one\ntwo"\nB,6.1,53.2,6.2,53.3,\n`],
  ["remarks", `${HEADER.replaceAll(",", " ")}\nA 5.1 52.2 5.2 52.3 # good\n# none\nB 6.1 53.2 6.2 53.3\n\x1a`],
  ["UTF-16", `\ufeff${HEADER}\r\nA,5.1,52.2,5.2,52.3\r\nB,6.1,53.2,6.2,53.3`, "utf16le"],
])("reads %s", async (_, text, encoding = "utf8") => expect(await read(text, encoding)).toEqual(POINTS));

it("counts lines through a table longer than one window, and names a blank cell", async () => {
  const rows = Array.from({ length: 40_000 }, (_, i) => `P${i},5.1,52.2,5.2,52.3\n`).join("");
  expect(await read(`${HEADER}\n${rows}`)).toHaveLength(40_000);
  await expect(read(`${HEADER}\n${rows}Q,5.1,,5.2,52.3\n`)).rejects.toThrow(
    'a.csv: line 40002: column 3 ("source_lat") is empty',
  );
});

describe("control points without headings", () => {
  const GERMANY = { sourceCrs: "EPSG:31467", targetCrs: "EPSG:25832" };
  const POINT = { source: [3513300.5, 5404900.5], target: [513219.5, 5403177.5] };
  const pointsOf = (text, options) => readControlPoints(Buffer.from(text), { ...GERMANY, ...options });

  it.each([
    ["northings first", "7,5404900.5,3513300.5,5403177.5,513219.5\n"],
    ["a northing first on one side", "7,5404900.5,3513300.5,513219.5,5403177.5\n"],
    ["a height on one side", "7,5404900.5,3513300.5,245.3,5403177.5,513219.5\n"],
    ["a time of day", "7,09:15:00,3513300.5,5404900.5,513219.5,5403177.5\n"],
  ])("are read by the areas of their CRSs, with %s", async (_, text) => {
    expect(await pointsOf(text)).toMatchObject([POINT]);
  });

  it("take a layout, and packed angles", async () => {
    const options = { sourceCrs: "EPSG:4314", layout: "PNEZEN", angles: "packed-dms" };
    expect(await pointsOf("7,48.4648,9.1048,245.3,513219.5,5403177.5\n", options)).toMatchObject([
      {
        source: [expect.closeTo(9.18, 12), expect.closeTo(48.78, 12), Number.NaN],
        target: [...POINT.target, Number.NaN],
      },
    ]);
  });

  it("are refused with the flags for each reading, if the areas allow several", async () => {
    const british = { sourceCrs: "EPSG:27700", targetCrs: "EPSG:27700" };
    await expect(pointsOf("7,530000.5,180000.5,12.5,530000.7,180000.7\n", british)).rejects.toThrow(
      /more than one way; give `columns: \["2","3","5","6"\]`/,
    );
  });
});
