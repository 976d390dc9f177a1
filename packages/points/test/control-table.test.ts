// Control points go through the reader of all point tables, and so take what it takes.
import { readControlPoints } from "@datumgrid/points";
import { expect, it } from "vitest";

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
    'a.csv: line 40002: column 3 ("source_lat") is blank',
  );
});
