import { encode } from "fast-png";
import { toBase64 } from "./base64.js";
import { shadeOf } from "./colours.js";
import type { Frame } from "./frame.js";
import { PER_POINT } from "./layer.js";
import type { Scene } from "./scene.js";
import { Markup } from "./svg.js";

/** The layer's colours over a frame, interpolated at the centre of each of `density` dots to a pixel. No data is clear. */
export function drawRaster({ layer, scale }: Scene, frame: Frame, density: number): Markup {
  const { west, south, east, north } = frame.bounds;
  const [width, height] = [frame.width, frame.height].map((pixels) => Math.max(Math.round(pixels * density), 1));
  const data = new Uint8Array(width * height * 4);
  const coords = new Float64Array(width * 2);
  for (let row = 0, to = 0; row < height; row++) {
    for (let col = 0; col < width; col++) {
      coords[2 * col] = west + ((col + 0.5) / width) * (east - west);
      coords[2 * col + 1] = north - ((row + 0.5) / height) * (north - south);
    }
    const results = layer.sample(coords);
    for (let col = 0; col < width; col++, to += 4) {
      if (Number.isNaN(results[col * PER_POINT])) continue;
      const shade = shadeOf(scale, results[col * PER_POINT]);
      for (let k = 0; k < 3; k++) data[to + k] = scale.shades[shade + k];
      data[to + 3] = 255;
    }
  }
  const href = `data:image/png;base64,${toBase64(encode({ width, height, data }, { zlib: { level: 1 } }))}`;
  const place = `x="${frame.left}" y="${frame.top}" width="${frame.width}" height="${frame.height}"`;
  return new Markup(`<image ${place} preserveAspectRatio="none" image-rendering="optimizeSpeed" href="${href}"/>`);
}
