import { BESSEL, coordinateFrame, GRS80, helmertChanges } from "@datumgrid/crs";
import { describe, expect, it } from "vitest";
import { geoidSet, makeGrid, makeSet } from "../../../test/support/grids.js";
import { cli, oneLine, sample, scratchFile } from "../../../test/support/run.js";
import { createScene } from "../src/map/scene.js";

const geometry = { west: 128, south: 30, dx: 0.25, dy: 0.25, cols: 65, rows: 61 };
const isBump = (x, y) => x === 135 && y === 35;
const leftAt = async (set, ...point) =>
  (await createScene(set, { removeTrend: true })).layer.sample(Float64Array.from(point));

describe("without its trend", () => {
  it("a Helmert transformation between two ellipsoids is gone, and a bump in it stays", async () => {
    const [change] = helmertChanges(coordinateFrame([-146, 507, 680, 1, -2, 3, 4]), BESSEL, GRS80);
    const shift = (axis) => (x, y) => {
      const point = Float64Array.of(x, y, 0);
      change(point);
      return (point[axis] - [x, y][axis]) * 3600 + Number(axis === 1 && isBump(x, y));
    };
    const grid = makeGrid("a", geometry, {
      "latitude_offset arc-second": shift(1),
      "longitude_offset arc-second": shift(0),
    });
    const set = makeSet("horizontal", [grid], { sourceCrs: { ellipsoid: BESSEL }, targetCrs: { ellipsoid: GRS80 } });
    const [corner, , , , east, north] = await leftAt(set, 143.5, 44.5, 135, 35);
    expect(corner).toBeLessThan(0.005);
    expect([east, north]).toEqual([expect.closeTo(0, 2), expect.closeTo(30.82, 1)]);
  });

  it("a tilted geoid is flat", async () => {
    const [corner, , , bump] = await leftAt(
      geoidSet(geometry, (x, y) => x / 4 - y / 2 + Number(isBump(x, y))),
      129,
      44,
      135,
      35,
    );
    expect([corner, bump]).toEqual([expect.closeTo(0, 4), expect.closeTo(1, 4)]);
  });

  it("a projected shift has lost its turn and its scale", async () => {
    const bands = {
      "easting_offset metre": (x, y) => 5 + 1e-5 * x - 2e-5 * y,
      "northing_offset metre": (x, y) => 2e-5 * x + 1e-5 * y,
    };
    const set = makeSet("horizontal", [makeGrid("a", { ...geometry, dx: 1000, dy: 2000 }, bands)], {
      axes: "projected",
    });
    expect((await leftAt(set, 1128, 4030))[0]).toBeLessThan(1e-5);
  });
});

it("draws the borders of a country without a coast", async () => {
  const { coast } = await createScene(geoidSet(), {});
  const inSwitzerland = coast.filter(
    ({ west, east, south, north }) => west > 5.9 && east < 10.6 && south > 45.7 && north < 47.9,
  );
  expect(inSwitzerland.filter(({ inland }) => inland).length).toBeGreaterThan(3);
});

it("warns of letters that the font lacks, and of no others", () => {
  const plot = (title) =>
    cli(["plot", sample("synthetic-geoid.gtx"), "-o", scratchFile("a.png"), "--width", "300", "--title", title]).stderr;
  expect(plot("日本 geoid")).toEqual(oneLine('lacks "日本"; give --title'));
  expect(plot("Łódź, Αθήνα, Київ – 5″")).toBe("");
});
