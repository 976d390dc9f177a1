// What PROJ refuses or reads differently in a valid GeoTIFF. Converting the file corrects each of these.
import { type Axes, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { quote } from "@datumgrid/messages";
import type { ReadContext, StoredGrid } from "../../../format.js";
import { HEIGHT_ROLES, isAngularRole, isMainRole, shiftRoles } from "../../../roles.js";
import { findItem, type Item } from "./gdal-metadata.js";
import { methodOf } from "./profile.js";

/** An image of a TIFF file, as its grid and as the file has it. */
export interface StoredImage {
  grid: StoredGrid;
  /** The image's own items, and those that it inherits. */
  items: Item[];
  /** What messages call it. */
  place: string;
  /** The position of its first node, unrounded. */
  corner: number[];
  /** Whether its pixels are areas by default, with no key to say so. */
  isAreaByDefault: boolean;
  bitsPerSample: number;
  noData: number;
}

type Notes = Pick<ReadContext, "recordFinding">;

/** Whether only `gridshift` applies the set, which is stricter than `hgridshift` and `vgridshift`. */
function needsGridshift(images: readonly StoredImage[], axes: Axes): boolean {
  const roles = images.flatMap(({ grid }) => grid.bands.map(({ role = "" }) => role));
  const threeD = roles.some(isAngularRole) && roles.some((role) => HEIGHT_ROLES.includes(role));
  return axes === "projected" || threeD || methodOf(images[0].items) === "biquadratic";
}

function noteBands({ grid, items, place }: StoredImage, strict: boolean, file: Notes): void {
  const angles = grid.bands.filter(({ role = "" }) => isAngularRole(role));
  const constants = grid.bands.filter((_, sample) => findItem(items, "constant_offset", sample) !== undefined);
  if (strict && !findItem(items, "TYPE"))
    file.recordFinding("proj-rejects", `${place} has no TYPE, which gridshift needs`);
  for (const [sample, { role = "", unit, constantOffset }] of grid.bands.entries()) {
    if (!isMainRole(role)) continue;
    const positive = findItem(items, "positive_value", sample) ?? "";
    if (
      /south|down/.test(positive) ||
      (positive === "west" && (strict || findItem(items, "DESCRIPTION", sample) !== "longitude_offset"))
    )
      file.recordFinding("proj-misreads", `${place}: ${role} is positive ${positive}, which PROJ ignores`);

    const usual = isAngularRole(role) ? "arc-second" : "metre";
    const alike = angles.includes(grid.bands[sample]) && angles.every((band) => band.unit === unit);
    const taken = !strict && (HEIGHT_ROLES.includes(role) || (alike && (unit === "degree" || unit === "radian")));
    const spelling = findItem(items, "UNITTYPE", sample);
    if (spelling && !taken && spelling !== usual && !role.endsWith("_velocity"))
      file.recordFinding("proj-rejects", `${place}: ${role} is in ${quote(spelling)}, where PROJ needs "${usual}"`);
    else if (alike && taken && spelling !== unit)
      file.recordFinding("proj-rejects", `${place}: PROJ does not know the unit ${quote(spelling ?? "")}`);

    if (constantOffset && !(shiftRoles("projected").includes(role) && constants.length >= 2))
      file.recordFinding(
        "proj-misreads",
        `${place}: PROJ applies a constant offset only to easting and northing together`,
      );
  }
  if (grid.bands.filter(({ role = "" }) => HEIGHT_ROLES.includes(role)).length > 1)
    file.recordFinding("proj-misreads", `${place} has several bands of heights, and PROJ uses the last`);
}

/** PROJ compares the edges in radians, to the last bit. */
function extentOf({ grid, corner: [x, y] }: StoredImage, axes: Axes): number[] {
  const [top, bottom] =
    y > grid.south + grid.dy / 2 ? [y, y - grid.dy * (grid.rows - 1)] : [y + grid.dy * (grid.rows - 1), y];
  const scale = axes === "geographic" ? RADIANS_PER_DEGREE : 1;
  return [-x, -bottom, x + grid.dx * (grid.cols - 1), top].map((edge) => edge * scale);
}

function noteNoData({ grid, place, noData }: StoredImage, strict: boolean, file: Notes): void {
  if (Number.isNaN(noData) || (!strict && (grid.bands.length < 2 || HEIGHT_ROLES.includes(grid.bands[0].role ?? ""))))
    return;
  const { load } = grid;
  grid.load = async (window, onProgress) => {
    const bands = await load(window, onProgress);
    if (bands[0].includes(Number.NaN))
      file.recordFinding(
        "proj-misreads",
        `${place} marks no-data nodes with ${noData}, which PROJ interpolates as a shift`,
      );
    return bands;
  };
}

export function noteForProj(images: readonly StoredImage[], axes: Axes, file: Notes): void {
  const strict = needsGridshift(images, axes);
  const byGrid = new Map(images.map((image) => [image.grid, image]));
  if (methodOf(images[0].items) === "biquadratic" && !findItem(images[0].items, "interpolation_method"))
    file.recordFinding("proj-misreads", "the biquadratic method is only recommended, which PROJ ignores");
  for (const image of images) {
    const { grid, place } = image;
    if (image.bitsPerSample === 8)
      file.recordFinding("proj-rejects", `${place} has samples of 8 bits, which PROJ does not read`);
    if (image.isAreaByDefault)
      file.recordFinding(
        "proj-misreads",
        `${place} does not say that its pixels are areas, so PROJ moves the nodes by half a cell`,
      );
    noteBands(image, strict, file);
    noteNoData(image, strict, file);
    const outer = extentOf(image, axes);
    for (const child of grid.children) {
      if (extentOf(byGrid.get(child) as StoredImage, axes).some((edge, side) => edge > outer[side]))
        file.recordFinding(
          "proj-misreads",
          `grid ${quote(child.name)} extends outside ${quote(grid.name)} by a rounding error, so PROJ ignores it`,
        );
    }
  }
}
