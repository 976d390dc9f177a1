// A line with more fields than the others is never misread without a word.
import { expect, it } from "vitest";
import { cli, scratchFile } from "../../../test/support/run.js";

const table = (header, usual, odd) => scratchFile("a.csv", `${header}${"5.1,52.2,3.2\n".repeat(usual)}${odd}\n`);
const TO_UTM = ["--input-crs", "EPSG:4258", "--output-crs", "EPSG:25831"];

// The long files go through the kernel.
it.each([
  ["lon,lat,h\n", 3, 5],
  ["", 3, 4],
  ["lon,lat,h\n", 20_000, 20_002],
])("refuses decimal commas in a line of a CSV file: header %j, %i lines", (header, usual, line) => {
  const { status, stderr } = cli(["transform", table(header, usual, "5,1,52,2,3,2"), ...TO_UTM]);
  expect(status).toBe(1);
  expect(stderr).toContain(`line ${line}: "5,1,52,2,3,2" has 6 fields, and the other lines have 3`);
});

it("passes further fields through", () => {
  const { stdout, stderr } = cli(["transform", table("lon,lat,h\n", 3, "5.1,52.2,3.2,pipe,15"), ...TO_UTM]);
  expect([stdout.endsWith(",pipe,15\n"), stderr]).toEqual([true, ""]);
});

it("warns where they push an added value from under its heading", () => {
  const { stderr } = cli(["sample", "samples/synthetic-shift.gsb", table("lon,lat,h\n", 3, "5.1,52.2,3.2,7")]);
  expect(stderr).toContain("line 5 has 4 fields, and the other lines have 3");
});
