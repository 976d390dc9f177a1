// The publishers' own test points for the operations that depend on time.

import { existsSync, readFileSync } from "node:fs";
import { readGridFile } from "@datumgrid/datumgrid";
import { createPipeline } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { distance, largest, planeDistance } from "../../../test/support/points.js";
import { data, hasData, known } from "../../../test/support/references.js";

const published = (name) => known(`published/time/${name}`);

function rowsOf(name) {
  const [headings, ...lines] = readFileSync(published(`points/${name}.csv`), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((line) => Object.fromEntries(headings.map((heading, i) => [heading, line[i]])));
}
const numbers = (row, headings) => headings.split(" ").map((heading) => Number(row[heading]));

const loaded = new Map();
function loadGrid(name) {
  const path = [data(`velocity/${name}`), published(name), published(`nzgd2000/${name}`)].find(existsSync);
  if (path && !loaded.has(name)) loaded.set(name, readGridFile(path));
  return loaded.get(name);
}

const around = ([x, y]) => ({ west: x - 0.1, south: y - 0.1, east: x + 0.1, north: y + 0.1 });

async function through(from, to, point, options) {
  const { forwardPoint } = await createPipeline({
    inputCrs: `EPSG:${from}`,
    outputCrs: `EPSG:${to}`,
    loadGrid,
    ...options,
  });
  return forwardPoint(point);
}

/** The largest difference in any one coordinate, which is what the publishers' tolerances are for. */
const perAxis = (a, b) => largest(b.map((value, k) => Math.abs(value - a[k])));

function expectWithin(name, errors, count, tolerance) {
  if (process.env.DATUMGRID_SHOW_COUNTS) console.log(name, errors.length, largest(errors));
  expect(errors).toHaveLength(count);
  expect(errors.filter((error) => !(error <= tolerance))).toEqual([]);
}

describe.skipIf(!hasData)("the official points of", () => {
  it("New Zealand's model hold, both ways", async () => {
    const { forwardPoint, inversePoint } = await createPipeline({
      grids: [await loadGrid("nz_linz_nzgd2000-20180701.json")],
    });
    const errors = rowsOf("nzgd2000-20180701").map((row) => {
      const [own, global] = ["nzgd2000", "itrf96"].map((crs) => numbers(row, `${crs}_lon ${crs}_lat ${crs}_h epoch`));
      return Math.max(distance(forwardPoint(own), global), distance(inversePoint(global), own));
    });
    expectWithin("NZGD2000", errors, 1420, 0.001);
  });

  it("New Zealand hold in six ITRFs", async () => {
    const errors = [];
    for (const row of rowsOf("nzgd2000-itrf")) {
      const point = numbers(row, "nzgd2000_lon nzgd2000_lat nzgd2000_h epoch");
      errors.push(
        distance(
          await through(4959, row.target_epsg, point, { auto: true, bbox: around(point) }),
          numbers(row, "lon lat h"),
        ),
      );
    }
    expectWithin("NZGD2000 to ITRF", errors, 6, 0.001);
  });

  it("EUREF, GDA2020 and ITRF93 hold", async () => {
    const CODES = {
      ITRF2020: 9988,
      ITRF2014: 7789,
      ITRF2000: 4919,
      ITRF93: 4915,
      ETRF2020: 10569,
      ETRF2014: 8401,
      ETRF2000: 7930,
      GDA94: 4938,
      GDA2020: 7842,
    };
    const errors = [];
    for (const row of rowsOf("helmert")) {
      const bbox = around(row.target === "GDA2020" ? [134, -24] : [5, 51]);
      const options = { auto: true, bbox, epoch: Number(row.epoch) || undefined };
      errors.push(
        perAxis(
          await through(CODES[row.source], CODES[row.target], numbers(row, "x y z"), options),
          numbers(row, "x2 y2 z2"),
        ),
      );
    }
    expectWithin("EUREF and GDA2020", errors, 14, 1e-4);
  });

  it("NATRF2022 hold", async () => {
    const errors = [];
    for (const row of rowsOf("natrf2022")) {
      const ours = await through(9988, 10966, numbers(row, "itrf2020_x itrf2020_y itrf2020_z epoch"), {
        operations: ["EPSG:11485"],
      });
      errors.push(planeDistance(ours, numbers(row, "natrf2022_x natrf2022_y natrf2022_z")));
    }
    expectWithin("NATRF2022", errors, 8, 1e-5);
  });

  it("the Nordic countries hold, where EPSG has the operation", async () => {
    // EPSG has none of NKG 2008, and for Latvia only that to the later LKS-2020.
    const CODES = {
      ITRF2014: 7789,
      NKG_ETRF14: 10805,
      ETRF14: 10805,
      DK: 10890,
      EE: 4934,
      FI: 10688,
      "FI_EUREF-FIN": 10688,
      LT: 4950,
      NO: 10873,
      SE: 4976,
    };
    const OPERATIONS = {
      10805: 10815,
      10890: 10894,
      4934: 10825,
      10688: 10816,
      4950: 10818,
      10873: 10817,
      4976: 10824,
    };
    const errors = [];
    for (const row of rowsOf("nkg")) {
      const [from, to] = row.operation.split("_TO_").map((name) => CODES[name]);
      if (!from || !to) continue;
      const operations = [String(from === 7789 ? OPERATIONS[to] : 10893)];
      errors.push(
        planeDistance(await through(from, to, numbers(row, "x y z epoch"), { operations }), numbers(row, "x2 y2 z2")),
      );
    }
    expectWithin("NKG", errors, 16, 1e-4);
  });

  it("Canada hold, where they need no geoid", async () => {
    const FRAMES = {
      88: 4910,
      89: 4911,
      90: 4912,
      91: 4913,
      92: 4914,
      93: 4915,
      94: 4916,
      96: 4917,
      97: 4918,
      "00": 4919,
      "05": 4896,
      "08": 5332,
      14: 7789,
      20: 9988,
    };
    const FORMS = { GEOG: "+proj=longlat", UTM10: "+proj=utm +zone=10", CART: "+proj=cart" };
    // NRCan leads from the frames before ITRF97 by way of ITRF96. EPSG's shorter way through ITRF2014 differs by 4 cm.
    const BEFORE_1997 = {
      88: [6281, 6288],
      89: [7814, 6288],
      90: [6283, 6288],
      91: [6284, 6288],
      92: [6285, 6288],
      93: [6286, 6288],
      94: [6287, 6288],
      96: [],
    };
    const convert = async (from, to, point) =>
      (await createPipeline({ pipeline: `+proj=pipeline +step +inv ${FORMS[from]} +step ${FORMS[to]}` })).forwardPoint(
        point,
      );
    const errors = [];
    for (const row of rowsOf("canada-csrs").filter(
      (each) => each.source_heights === "GRS80" && each.target_heights === "GRS80",
    )) {
      const [epoch, toEpoch] = numbers(row, "source_epoch target_epoch");
      const old = BEFORE_1997[[row.source, row.target].find((name) => name !== "NAD83CSRS").slice(4)];
      const options = old
        ? { operations: [...old, 8259].map(String), epoch }
        : { auto: true, bbox: around([-123.4, 48.5]), epoch, toEpoch };
      const frameOf = (name) => (name !== "NAD83CSRS" ? FRAMES[name.slice(4)] : old ? 8233 : 8253);
      const moved = await through(
        frameOf(row.source),
        frameOf(row.target),
        await convert(row.source_coords, "CART", numbers(row, "x y z")),
        options,
      );
      const [ours, theirs] = [await convert("CART", row.target_coords, moved), numbers(row, "x2 y2 z2")];
      errors.push(
        largest(
          theirs.map((value, k) => Math.abs(value - ours[k]) / Number(k < 2 ? row.tolerance_xy : row.tolerance_z)),
        ),
      );
    }
    expectWithin("NAD83(CSRS), as a share of the tolerance", errors, 44, 1);
  });
});
