import type { Bounds } from "@datumgrid/crs";

/** The pixels that labels take to the left of a frame and below it, and the legend to its right. */
export const [LEFT_MARGIN, BOTTOM_MARGIN, LEGEND_WIDTH] = [78, 50, 112];
/** On a narrow screen the legend lies below, and takes this many. */
export const LEGEND_HEIGHT = 46;

/** A rectangle of pixels, and the part of the world that it shows. */
export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
  bounds: Bounds;
  legendBelow?: boolean;
}

export const toPixelX = ({ left, width, bounds }: Frame, x: number) =>
  left + ((x - bounds.west) / (bounds.east - bounds.west)) * width;
export const toPixelY = ({ top, height, bounds }: Frame, y: number) =>
  top + ((bounds.north - y) / (bounds.north - bounds.south)) * height;
export const fromPixelX = ({ left, width, bounds }: Frame, x: number) =>
  bounds.west + ((x - left) / width) * (bounds.east - bounds.west);
export const fromPixelY = ({ top, height, bounds }: Frame, y: number) =>
  bounds.north - ((y - top) / height) * (bounds.north - bounds.south);
