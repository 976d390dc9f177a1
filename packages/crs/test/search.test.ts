import { searchCrs } from "@datumgrid/crs";
import { expect, it } from "vitest";

it.each([
  ["united kingdom", 27700, 1],
  ["Netherlands", 28992, 3],
  ["germany", 25832, 25],
  ["germany utm 32", 25832, 3],
  ["Turkiye", 5252, 10],
  ["colorado jefferson ftus", 6428, 10],
  ["wgs84", 4326, 1],
  ["EPSG:3067", 3067, 1],
  ["ed50 utm 31", 23031, 1],
])("%j finds EPSG:%i among the first %i", async (text, code, most) => {
  expect((await searchCrs(text)).slice(0, most).map((crs) => crs.code)).toContain(code);
});

it("finds nothing for no words, or for a place that does not exist", async () => {
  expect([await searchCrs(" "), await searchCrs("nowhereland")]).toEqual([[], []]);
});
