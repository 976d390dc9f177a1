// Whole jobs in one command, beside PROJ with the steps written out by hand, and beside the pipeline that we print.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { asPrinted, cct } from "../../../test/support/peers.js";
import { distance, largest, planeDistance, pointsIn } from "../../../test/support/points.js";
import { data, hasAll, projData } from "../../../test/support/references.js";
import { cli, explained, output, transformed } from "../../../test/support/run.js";

/** A projected system as PROJ's own database has it, without any change of datum or of heights. */
const projection = (code) =>
  `${output("projinfo", ["-q", "-o", "PROJ", `EPSG:${code}`])
    .trim()
    .replace(/ \+(?:type|towgs84|nadgrids|no_defs)\S*/g, "")
    .replace("+datum=NAD27", "+ellps=clrk66")
    .replace("+datum=NAD83", "+ellps=GRS80")} +vunits=m`;
const shift = (path) => `+proj=hgridshift +grids=${path}`;
const geoid = (path) => `+proj=vgridshift +grids=${path}`;
const inverse = (step) => `+inv ${step}`;
const [FROM_DEGREES, TO_DEGREES] = ["+xy_in=deg +xy_out=rad", "+xy_in=rad +xy_out=deg"].map(
  (units) => `+proj=unitconvert ${units}`,
);
const pipeline = (steps) => ["+proj=pipeline", ...steps].join(" +step ");
const flagsOf = (from, to, grids) => [
  "--input-crs",
  from,
  "--output-crs",
  to,
  ...grids.flatMap((path) => ["--grid", path]),
];

const [OSTN15, OSGM15] = ["uk/uk_os_OSTN15_NTv2_OSGBtoETRS.tif", "uk/uk_os_OSGM15_GB.tif"].map(data);
const [BETA, GCG, AUSTRIA] = ["ntv2/BETA2007.gsb", "de/de_bkg_gcg2016.tif", "ntv2/AT_GIS_GRID.gsb"].map(data);
const [NTF, GR3D, RAF] = ["fr/fr_ign_ntf_r93.tif", "fr/fr_ign_gr3df97a.tif", "fr/fr_ign_RAF20.tif"].map(data);
const [TOKYO, GSIGEO] = ["jp/TKY2JGD.tif", "jp/jp_gsi_gsigeo2011.tif"].map(data);
const [RD, NLGEO] = ["nl/nl_nsgi_rdtrans2018.tif", "nl/nl_nsgi_nlgeo2018.tif"].map(data);
const [NTV1, ALBERTA, CALIFORNIA, NZ] = [
  "other/ntv1_can.dat",
  "ntv2/ABCSRSV4.GSB",
  "traps/us_noaa_cnhpgn.tif",
  "ntv2/nzgd2kgrid0005.gsb",
].map(data);
const HAWAII = data("gtx/g2012bh0.gtx");

/** The title, the two systems, the grids, a box of input points, and PROJ's steps. */
const JOBS = [
  [
    "Germany",
    "EPSG:31467",
    "EPSG:25832+7837",
    [BETA, GCG],
    [3.45e6, 5.4e6, 3.55e6, 5.8e6],
    () => [inverse(projection(31467)), shift(BETA), geoid(GCG), projection(25832)],
  ],
  [
    "the Netherlands, against the shift",
    "EPSG:4937",
    "EPSG:7415",
    [RD, NLGEO],
    [4.5, 51.6, 6, 53],
    () => [FROM_DEGREES, geoid(NLGEO), inverse(shift(RD)), projection(28992)],
  ],
  [
    "France, from Paris",
    "EPSG:27572",
    "EPSG:2154+5720",
    [NTF, RAF],
    [5e5, 2e6, 8e5, 2.4e6],
    () => [inverse(projection(27572)), shift(NTF), geoid(RAF), projection(2154)],
  ],
  [
    "France, by translations, with physical heights",
    "EPSG:27572+5720",
    "EPSG:4965",
    [GR3D, RAF],
    [5e5, 2e6, 8e5, 2.4e6],
    () => [
      inverse(projection(27572)),
      "+proj=push +v_3",
      "+proj=cart +ellps=clrk80ign",
      `+proj=xyzgridshift +grids=${GR3D} +grid_ref=output_crs +ellps=GRS80`,
      "+inv +proj=cart +ellps=GRS80",
      "+proj=pop +v_3",
      inverse(geoid(RAF)),
      TO_DEGREES,
    ],
  ],
  [
    "France, from grads",
    "EPSG:4807",
    "EPSG:2154",
    [NTF],
    [-1, 50, 3, 54],
    () => [
      "+proj=unitconvert +xy_in=grad +xy_out=rad",
      "+inv +proj=longlat +ellps=clrk80ign +pm=paris",
      shift(NTF),
      projection(2154),
    ],
  ],
  [
    "Japan",
    "EPSG:30169",
    "EPSG:2451+6695",
    [TOKYO, GSIGEO],
    [-4e4, 1e4, 0, 6e4],
    () => [inverse(projection(30169)), shift(TOKYO), geoid(GSIGEO), projection(2451)],
  ],
  [
    "Alberta, by two shifts",
    "EPSG:26712",
    "EPSG:8246",
    [NTV1, ALBERTA],
    [3.5e5, 5.6e6, 5e5, 6e6],
    () => [inverse(projection(26712)), shift(NTV1), shift(ALBERTA), TO_DEGREES],
  ],
  [
    "Germany to Austria, by one shift and against another",
    "EPSG:31468",
    "EPSG:31255",
    [BETA, AUSTRIA],
    [4.578e6, 5.29e6, 4.585e6, 5.3e6],
    () => [inverse(projection(31468)), shift(BETA), inverse(shift(AUSTRIA)), projection(31255)],
  ],
  [
    "California, in US feet",
    "EPSG:2227",
    "EPSG:2872",
    [CALIFORNIA],
    [6e6, 2e6, 6.3e6, 2.2e6],
    () => [inverse(projection(2227)), shift(CALIFORNIA), projection(2872)],
  ],
  [
    "Hawaii, with heights in US feet",
    "EPSG:6321",
    "EPSG:6633+6360",
    [HAWAII],
    [-158.2, 21.3, -157.7, 21.7],
    () => [FROM_DEGREES, geoid(HAWAII), projection(6633), "+proj=unitconvert +z_in=m +z_out=us-ft"],
  ],
  [
    "New Zealand",
    "EPSG:27200",
    "EPSG:2193",
    [NZ],
    [2.6e6, 6e6, 2.8e6, 6.5e6],
    () => [inverse(projection(27200)), shift(NZ), projection(2193)],
  ],
  [
    "Switzerland, against the shift",
    "EPSG:2056",
    "EPSG:21781",
    [projData("CHENYX06a.gsb")],
    [2.55e6, 1.15e6, 2.7e6, 1.25e6],
    () => [inverse(projection(2056)), inverse(shift(projData("CHENYX06a.gsb"))), projection(21781)],
  ],
];

const apart = (a, b) =>
  largest(
    a
      .map((point, i) => (Math.abs(point[1]) <= 90 ? distance : planeDistance)(point, b[i]))
      .map((metres) => (Number.isFinite(metres) ? metres : Infinity)),
  );

describe.skipIf(!hasAll)("beside PROJ", () => {
  it.each(JOBS)("%s", (title, from, to, grids, [west, south, east, north], steps) => {
    const points = pointsIn({ west, south, east, north }, 200).map(([x, y], i) => [x, y, 5 * i]);
    const expected = cct(pipeline(steps()), points);
    expect(expected.flat().every(Number.isFinite)).toBe(true);
    const errors = [grids, grids.toReversed()].map((order) =>
      apart(transformed(flagsOf(from, to, order), points), expected),
    );
    errors.push(apart(cct(explained(flagsOf(from, to, grids), points).pipeline, points), expected));
    expect(largest(errors)).toBeLessThan(1e-4);
    expect(apart(transformed(flagsOf(to, from, grids), expected), points)).toBeLessThan(
      title.includes("translations") ? 0.003 : 1e-4,
    );
  });

  describe("Ordnance Survey's 40 points", () => {
    const rowsOf = (text) =>
      text
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .filter((line) => line.startsWith("TP"))
        .map((line) => line.split(","));
    const file = (name) => data(`vendor/ostn15/OSTN15_OSGM15_Test${name}.txt`);
    const numbers = (name, columns, keep = () => true) =>
      rowsOf(readFileSync(file(name), "utf8"))
        .filter(keep)
        .map((row) => columns.map((column) => Number(row[column])));

    function check(name, from, to, heading, columns, byProj, official) {
      const flags = flagsOf(from, to, [OSTN15, OSGM15]);
      const { status, stdout, stderr } = cli(["transform", file(name), ...flags, "--decimals", "11"]);
      expect([status, stderr, stdout.split(/\r?\n/)[0]]).toEqual([0, "", heading]);
      const ours = rowsOf(stdout).map((row) => columns.map((column) => Number(row[column])));
      const given = numbers(name, columns);
      expect(ours).toHaveLength(40);
      expect(apart(ours, cct(pipeline(byProj), given))).toBeLessThan(1e-4);
      expect(apart(ours, asPrinted(explained(flags, given).cct.replace("-d 9", "-d 11"), given))).toBeLessThan(1e-4);
      const flat = (points) => points.map(([x, y]) => [x, y, 0]);
      expect(apart(flat(ours), flat(official))).toBeLessThan(0.008);
      expect(largest(ours.map(([, , z], i) => Math.abs(z - official[i][2])))).toBeLessThan(0.002);
    }

    it("go to the National Grid", () => {
      const steps = [FROM_DEGREES, geoid(OSGM15), inverse(shift(OSTN15)), projection(27700)];
      check(
        "Input_ETRStoOSGB",
        "EPSG:4937",
        "EPSG:27700+5701",
        "PointID,northing,easting,height",
        [2, 1, 3],
        steps,
        numbers("Output_ETRStoOSGB", [1, 2, 3]),
      );
    });

    it("come back", () => {
      const steps = [inverse(projection(27700)), shift(OSTN15), inverse(geoid(OSGM15)), TO_DEGREES];
      const official = numbers("Output_OSGBtoETRS", [3, 2, 4], (row) => row[1] === "RESULT");
      check("Input_OSGBtoETRS", "EPSG:27700+5701", "EPSG:4937", "PointID,lon,lat, h", [1, 2, 3], steps, official);
    });
  });
});
