// `--pipeline`, beside cct.
import { describe, expect, it } from "vitest";
import { cct, hgridshift } from "../../../test/support/peers.js";
import { distance, planeDistance } from "../../../test/support/points.js";
import { hasPeers } from "../../../test/support/references.js";
import { cli, cliOutput, oneLine, output, sample, scratchFile, transformed } from "../../../test/support/run.js";

const [SHIFT, GEOID] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map(sample);
const pipeline = (...steps) => ["+proj=pipeline", ...steps].join(" +step ");
const [TO_RADIANS, SWAP, UTM] = [
  "+proj=unitconvert +xy_in=deg +xy_out=rad",
  "+proj=axisswap +order=2,1",
  "+proj=utm +zone=31 +ellps=intl",
];
const HELMERT = "+proj=helmert +x=87 +y=98 +z=121 +rz=0.5 +s=1.2 +convention=position_vector";
const transform = (input, text, ...flags) => cli(["transform", "--pipeline", text, ...flags], { input: `${input}\n` });

describe.skipIf(!hasPeers)("gives what cct does", () => {
  it.each([
    [UTM, [5.1, 52.2, 10]],
    [`+inv ${UTM} +units=us-ft`, [2110000, 18980000, 100]],
    [pipeline(SWAP, TO_RADIANS, UTM), [52.2, 5.1, 10]],
    [pipeline(`+inv ${UTM}`, `+inv ${TO_RADIANS}`, SWAP), [643600, 5785300, 10]],
    [
      pipeline(SWAP, `+inv ${UTM}`, `+proj=hgridshift +grids=${SHIFT}`, "+proj=utm +zone=32", SWAP),
      [5785300, 643600, 10],
    ],
    [`+proj=vgridshift +grids=${GEOID}`, [5.1, 52.2, 100]],
    [
      pipeline(
        `+inv +proj=vgridshift +grids=${GEOID} +multiplier=0.5`,
        "+proj=unitconvert +z_in=m +z_out=ft",
        "+proj=axisswap +order=1,2,-3",
      ),
      [5.1, 52.2, 100],
    ],
    [
      pipeline("+proj=push +v_1 +v_2", `+inv ${UTM}`, `+proj=vgridshift +grids=${GEOID}`, UTM, "+proj=pop +v_1 +v_2"),
      [643600, 5785300, 100],
    ],
    [
      pipeline("+proj=push +v_3", "+proj=cart +ellps=intl", HELMERT, "+inv +proj=cart +ellps=GRS80", "+proj=pop +v_3"),
      [5.1, 52.2, 100],
    ],
    [`+proj=pipeline +ellps=bessel +step +proj=cart +step ${HELMERT} +exact +step +inv +proj=cart`, [5.1, 52.2, 100]],
    [HELMERT, [3900000, 350000, 5010000]],
    [
      pipeline(
        "+proj=unitconvert +xy_in=grad +xy_out=rad",
        "+inv +proj=longlat +ellps=clrk80ign +pm=paris",
        "+proj=geogoffset +dlat=2 +dh=1",
      ),
      [2, 54, 0],
    ],
    ["+proj=affine +xoff=1000 +s11=0.8 +s12=0.6 +s21=-0.6 +s22=0.8 +zoff=3", [500, 600, 7]],
    [
      pipeline(
        TO_RADIANS,
        `+proj=hgridshift +grids=${SHIFT} +omit_fwd`,
        `+proj=hgridshift +grids=${SHIFT} +omit_inv`,
        UTM,
      ),
      [5.1, 52.2, 0],
    ],
    ["+proj=unitconvert +xy_in=grad +xy_out=deg", [2, 54, 0]],
    ["+proj=lcc +lat_1=50 +lon_0=5 +ellps=GRS80", [5, 52, 0]],
    ["+proj=noop", [5.123456789, 52.2, 0]],
  ])("with %s", (text, point) => {
    const [[ours], [theirs]] = [transformed(["--pipeline", text], [point]), cct(text, [point])];
    expect((Math.abs(ours[1]) <= 90 ? distance : planeDistance)(ours, theirs)).toBeLessThan(1e-5);
    const [[back], [backByCct]] = [
      transformed(["--pipeline", text, "--inverse"], [ours]),
      cct(text, [ours], { inverse: true }),
    ];
    expect((Math.abs(back[1]) <= 90 ? distance : planeDistance)(back, backByCct)).toBeLessThan(1e-4);
  });

  it("with all that projinfo prints, and an epoch", () => {
    const printed = output("projinfo", ["-o", "PROJ", "-k", "operation", "EPSG:8049"]);
    const point = [-4052052.6588, 4212835.9938, -2545104.6946];
    const [ours] = transformed(["--pipeline", printed, "--epoch", "2018"], [point]);
    expect(
      planeDistance(ours, cct(printed.replace(/.*:\n/, "").trim().replace(/\s+/g, " "), [[...point, 2018]])[0]),
    ).toBeLessThan(1e-5);
  });

  it("once it is composed", () => {
    const [path, middle] = [
      scratchFile("a.gsb"),
      ["+proj=push +v_3", "+proj=cart +ellps=intl", HELMERT, "+inv +proj=cart +ellps=GRS80", "+proj=pop +v_3"],
    ];
    cliOutput([
      "compose",
      "--pipeline",
      pipeline(SWAP, `+inv ${UTM}`, ...middle, "+proj=utm +zone=31"),
      "--bbox",
      "4,51,6,53",
      "-o",
      path,
    ]);
    expect(distance(hgridshift(path, [[5.1, 52.2]])[0], cct(pipeline(...middle), [[5.1, 52.2]])[0])).toBeLessThan(1e-3);
  });
});

it("follows the headings, whatever the order of its axes", () => {
  const [{ stdout }, swapped] = [pipeline(TO_RADIANS, UTM), pipeline(SWAP, TO_RADIANS, UTM, SWAP)].map((text) =>
    transform("lon,lat\n5.1,52.2", text),
  );
  expect([stdout, swapped.stdout]).toEqual([
    expect.stringMatching(/^easting,northing\n6435\d\d\.\d{4},5785\d{3}\.\d{4}\n$/),
    stdout,
  ]);
});

it("takes X for the longitude, and asks which axis of a projection it is", () => {
  expect(transform("X,Y\n5.1,52.2", pipeline(SWAP, TO_RADIANS, UTM)).stdout).toMatch(/\n6435\d\d\.\d{4},5785/);
  expect(transform("X,Y\n643600,5785300", pipeline(SWAP, `+inv ${UTM}`)).stderr).toEqual(oneLine("--order lon-lat"));
});

it("does not bring back a point that was lost between push and pop", () => {
  const text = pipeline("+proj=push +v_1 +v_2", `+proj=vgridshift +grids=${GEOID}`, "+proj=pop +v_1 +v_2");
  expect(transform("50 5 1", text)).toMatchObject({ status: 3, stdout: "nan nan nan\n" });
});

it.each([
  [pipeline(TO_RADIANS, "+proj=horner +deg=2"), "step 2 \\(horner\\) is not supported"],
  [`${UTM} +lon0=3`, "step 1 \\(utm\\) has \\+lon0, which would be ignored"],
  [`${UTM} +towgs84=1,2,3`, "has \\+towgs84"],
  [`${UTM} +zone=32`, "has \\+zone twice"],
  [`${HELMERT} +theta=1`, "has \\+theta, which is not supported"],
  ["+proj=helmert +rx=1", "needs \\+convention"],
  ["+proj=helmert +dx=1", "needs a value for \\+t_epoch"],
  ["+proj=helmert +dx=1 +t_epoch=2000", "the pipeline depends on time"],
  [`+proj=hgridshift +grids=${SHIFT} +t_epoch=2000`, "has \\+t_epoch"],
  [`+proj=hgridshift +grids=${SHIFT},null`, "the grid null"],
  ["+proj=hgridshift +grids=@xx_none.tif", "needs the grid xx_none.tif"],
  [`+proj=hgridshift +grids=${GEOID}`, "which is a vertical grid"],
  [`+proj=pipeline +zone=3 +step ${UTM}`, "\\+zone before its first step"],
  [pipeline(UTM, "+proj=cart"), "step 2 \\(cart\\) takes radians, but gets projected"],
  [pipeline("+proj=pop +v_3"), "has no push"],
  ["+proj=unitconvert +t_in=mjd +t_out=decimalyear", "\\+t_in=mjd"],
  ["EPSG:1314", '"EPSG:1314", which is not a parameter'],
])("refuses %s", (text, pattern) => {
  expect(transform("5 52 0", text)).toMatchObject({ stdout: "", stderr: oneLine(pattern) });
});

it("refuses CRSs beside it, and ends that a grid cannot have", () => {
  expect(transform("5 52", UTM, "--input-crs", "EPSG:4326").stderr).toEqual(oneLine("remove --input-crs"));
  for (const text of [HELMERT, "+proj=affine +xoff=1"])
    expect(cli(["compose", "--pipeline", text, "--bbox", "4,51,6,53", "-o", scratchFile("a.gsb")]).stderr).toEqual(
      oneLine("does not show how its coordinates convert to longitude"),
    );
});
