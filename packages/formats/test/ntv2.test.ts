import { readGrid, readGridInfo, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import {
  band,
  expectFailure,
  expectValues,
  GEOMETRY,
  geoidSet,
  makeSet,
  nestedSet,
  readText,
  roundTrip,
  shiftGrid,
  shiftSet,
  tree,
  warningsOf,
} from "../../../test/support/grids.js";

/** An NTv2 file put together from the specification, without our writer. Bounds are west-positive. */
function ntv2(
  subgrids,
  {
    little = true,
    padded = true,
    fields = 4,
    type = "SECONDS",
    end = "END     \0\0\0\0\0\0\0\0",
    from = "ED50",
    to = "ETRS89",
    pad = " ",
    labels = "SYSTEM",
  } = {},
) {
  const parts = [];
  const number = (kind, size, value) => {
    const bytes = Buffer.alloc(size);
    bytes[`write${kind}${little ? "LE" : "BE"}`](value);
    parts.push(bytes);
  };
  const label = (text) => parts.push(Buffer.from(text.padEnd(8), "latin1"));
  const int = (name, value) => label(name) && number("Int32", padded ? 8 : 4, value);
  const real = (name, value) => label(name) && number("Double", 8, value);
  const text = (name, value) =>
    label(name) && label((value + pad).padEnd(8, "x".repeat(+(pad !== " ")) || " ").slice(0, 8));
  const scale = { SECONDS: 3600, MINUTES: 60, DEGREES: 1 }[type] ?? 1;
  int("NUM_OREC", 11);
  int("NUM_SREC", 11);
  int("NUM_FILE", subgrids.length);
  for (const [name, value] of [
    ["GS_TYPE", type],
    ["VERSION", "V1"],
    [`${labels}_F`, from],
    [`${labels}_T`, to],
  ])
    text(name, value);
  for (const [i, value] of [6378388, 6356911.946, 6378137, 6356752.314].entries())
    real(["MAJOR_F", "MINOR_F", "MAJOR_T", "MINOR_T"][i], value);
  for (const {
    name = "A",
    parent = "NONE",
    bounds = [50, 51, -6, -4],
    step = 1,
    count,
    first = (lat) => lat,
  } of subgrids) {
    for (const [key, value] of [
      ["SUB_NAME", name],
      ["PARENT", parent],
      ["CREATED", ""],
      ["UPDATED", ""],
    ])
      text(key, value);
    for (const [i, value] of [...bounds, step, step].entries())
      real(["S_LAT", "N_LAT", "E_LONG", "W_LONG", "LAT_INC", "LONG_INC"][i], value * scale);
    const nodes = [];
    for (let lat = bounds[0]; step > 0 && lat <= bounds[1]; lat += step) {
      for (let west = bounds[2]; west <= bounds[3]; west += step)
        nodes.push([first(lat), west / 8, 0.5, -1].slice(0, fields));
    }
    int("GS_COUNT", count ?? nodes.length);
    for (const value of nodes.flat()) number("Float", 4, value);
  }
  return Buffer.concat([...parts, Buffer.from(end, "latin1")]);
}

function expectUsualGrid(set, unit = "arc-second") {
  const [grid] = set.grids;
  expect(grid).toMatchObject({ west: 4, south: 50, dx: 1, dy: 1, cols: 3, rows: 2 });
  expectValues(grid, "latitude_offset", (_, y) => y);
  expectValues(grid, "longitude_offset", (x) => x / 8);
  expect(grid.bands[1].unit).toBe(unit);
  expect([set.kind, set.sourceCrs.epsg, set.targetCrs.epsg]).toEqual(["horizontal", 4230, 4258]);
}

describe("binary dialects", () => {
  it.each([
    ["plain", {}],
    ["big-endian", { little: false }],
    ["DATUM_F", { labels: "DATUM" }],
    ["no END", { end: "" }],
    ["short END", { end: "END" }],
    ["junk after END", { end: "END |)\x82u and more junk" }],
    ["NUL and junk in strings", { pad: "\0" }],
    ["no pad bytes", { padded: false }],
    ["no accuracies", { fields: 2 }],
    ["no pad bytes, accuracies or END", { padded: false, fields: 2, end: "" }],
  ])("%s", async (_, dialect) => {
    const set = await readGrid(ntv2([{}], dialect));
    expectUsualGrid(set);
    expect(set.grids[0].bands.length).toBe(dialect.fields ?? 4);
  });

  it.each([
    ["MINUTES", "arc-minute", 60],
    ["DEGREES", "degree", 3600],
  ])("%s, written back as seconds", async (type, unit, factor) => {
    const set = await readGrid(ntv2([{}], { type }));
    expectUsualGrid(set, unit);
    expectValues((await roundTrip(set, "ntv2")).grids[0], "longitude_offset", (x) => (x / 8) * factor);
  });

  it("links children that come first, and parents whose names repeat", async () => {
    const inner = { step: 0.5, parent: "P" };
    const file = ntv2([
      { ...inner, name: "B", bounds: [60, 60.5, -5, -4] },
      { name: "P" },
      { name: "P", bounds: [60, 61, -6, -4] },
      { ...inner, name: "A", bounds: [50, 50.5, -5, -4] },
    ]);
    const set = await readGrid(file);
    expect(tree(set.grids)).toEqual([{ P: ["A"] }, { P: ["B"] }]);
    expect(tree((await roundTrip(set, "ntv2")).grids)).toEqual([{ P: ["A"] }, { P_2: ["B"] }]);
  });

  it("reads a geoid by its target's name or by kind, and writes only that kind back", async () => {
    const subgrids = [{ first: (lat) => (lat === 50 ? -999 : lat) }];
    const named = await readGrid(ntv2(subgrids, { to: "AHD_1971" }));
    for (const set of [named, await readGrid(ntv2(subgrids), { kind: "vertical" }), await roundTrip(named, "ntv2")]) {
      expect(set.kind).toBe("vertical");
      expectValues(set.grids[0], "geoid_undulation", (_, y) => (y === 50 ? NaN : y));
    }
    await expectFailure(writeGrid(geoidSet(), { format: "ntv2" }), "incompatible", /vertical.*`format: /);
  });

  it.each([
    [
      "a parent cycle",
      [
        { name: "A", parent: "B" },
        { name: "B", parent: "A" },
      ],
      {},
      /cycle/,
    ],
    ["its own parent", [{ name: "A", parent: "A" }], {}, /cycle/],
    ["a wrong count", [{ count: 7 }], {}, /GS_COUNT is 7/],
    ["a zero step", [{ step: 0 }], {}, /spacings/],
    ["a NaN step", [{ step: NaN }], {}, /spacings/],
    ["an unknown unit", [{}], { type: "GRADS" }, /GS_TYPE/],
    ["no sub-grids", [], {}, /NUM_FILE/],
  ])("refuses %s", (_, subgrids, dialect, message) =>
    expectFailure(readGrid(ntv2(subgrids, dialect)), "malformed", message),
  );

  it("refuses a cut at any length before the last node", async () => {
    const file = ntv2([{}, { name: "B", bounds: [60, 61, -6, -4] }], { end: "" });
    for (let length = 0; length < file.length; length++) {
      await expectFailure(readGridInfo(file.subarray(0, length), { name: "cut.gsb" }), "truncated", /^cut.gsb: /);
    }
  });
});

describe("reference systems", () => {
  it("gives no code to a name that the ellipsoid contradicts", async () => {
    const { sourceCrs } = await readGrid(ntv2([{}], { from: "NAD27" }));
    expect(sourceCrs).toEqual({ name: "NAD27", ellipsoid: { a: 6378388, b: 6356911.946 } });
  });

  it("takes an ellipsoid's name for a datum only in that agency's area", async () => {
    const at = async (bounds) => (await readGrid(ntv2([{ bounds }], { from: "INTER" }))).sourceCrs.epsg;
    expect([await at([40, 41, -2, 0]), await at([60, 61, -26, -24])]).toEqual([4230, undefined]);
  });

  it.each([4289, 4150, 9067, 8246, 4674, 4179, 10761])(
    "keeps EPSG:%i through the header's 8 characters",
    async (epsg) => {
      const set = await roundTrip(shiftSet(), "geotiff", { sourceCrs: `EPSG:${epsg}` });
      expect((await roundTrip(set, "ntv2")).sourceCrs.epsg).toBe(epsg);
    },
  );

  it("names the flag where the ellipsoid is unknown", async () => {
    expect(await warningsOf((on) => writeGrid(shiftSet(), { format: "ntv2", ...on }))).toMatch(
      /`sourceCrs.*\n.*`targetCrs/,
    );
  });
});

describe("ASCII dialects", () => {
  const records = [
    ["NUM_OREC", 11],
    ["NUM_SREC", 11],
    ["NUM_FILE", 1],
    ["GS_TYPE", "SECONDS"],
    ["VERSION", "V1"],
    ["SYSTEM_F", "ED50"],
    ["SYSTEM_T", "ETRS89"],
    ["MAJOR_F", 6378388],
    ["MINOR_F", 6356911.946],
    ["MAJOR_T", 6378137],
    ["MINOR_T", 6356752.314],
    ["SUB_NAME", "A"],
    ["PARENT", "NONE"],
    ["CREATED", ""],
    ["UPDATED", ""],
    ["S_LAT", 180000],
    ["N_LAT", 183600],
    ["E_LONG", -21600],
    ["W_LONG", -14400],
    ["LAT_INC", 3600],
    ["LONG_INC", 3600],
    ["GS_COUNT", 6],
  ];
  const nodes = [50, 51].flatMap((lat) => [6, 5, 4].map((lon) => [lat, -lon / 8, -10.5, -10.5]));

  it("reads Esri's, with comments and without accuracies", async () => {
    const lines = [
      "# a note",
      ...records.map((record) => `${record.join("  ")} # why`),
      "",
      ...nodes.map((node) => node.slice(0, 2).join("\t")),
      "END",
    ];
    expectUsualGrid(await readText(lines.join("\n")));
  });

  it("reads the agencies', where values touch", async () => {
    const header = records.map(([label, value]) => label.padEnd(8) + value);
    const text = [
      ...header,
      ...nodes.map((node) => node.map((value) => value.toFixed(6).padStart(10)).join("")),
      "END     3.33e+032",
    ].join("\r\n");
    expect(text).toContain("-0.750000-10.500000-10.500000");
    expectUsualGrid(await readText(text));
    await expectFailure(readText(text.slice(0, text.indexOf("END") - 42)), "truncated", /1 node short/);
    await expectFailure(readText(text.replace(" 51.000000", " 5l.000000")), "malformed", /line 26/);
  });
});

describe.each(["ntv2", "ntv2-ascii"])("writing %s", (format) => {
  it("keeps the tree and every bit", async () => {
    const set = nestedSet();
    set.grids[0].bands[0].values.set([Math.PI, -0, 1e-30, 1 / 3]);
    const back = await roundTrip(set, format, { bands: ["latitude_offset", "longitude_offset"] });
    expect(back.grids).toMatchObject(set.grids);
  });

  it("makes names that PROJ accepts", async () => {
    const names = ["NONE", "a very long name", "a very long one", "Zürich #1"];
    const set = makeSet(
      "horizontal",
      names.map((name, i) => shiftGrid(name, { ...GEOMETRY, west: i * 10 })),
    );
    expect(tree((await roundTrip(set, format)).grids)).toEqual(["NONE_2", "a very l", "a very_3", "Zurich _"]);
  });

  it("marks missing accuracies as unknown", async () => {
    expect(new Set(band((await roundTrip(shiftSet(), format)).grids[0], "latitude_offset_accuracy").values)).toEqual(
      new Set([-1]),
    );
  });
});
