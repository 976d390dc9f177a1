// Points over a map, each with a small length drawn much enlarged.
import { type Bounds, describeLength } from "@datumgrid/crs";
import { boundsOfPoints } from "@datumgrid/formats";
import { type Frame, fromPixelX, fromPixelY, toPixelX, toPixelY } from "./frame.js";
import { element, INK, label, type Markup, px, rimmedPath } from "./svg.js";

export interface Mark {
  at: [x: number, y: number];
  /** In metres, east and north. A height is drawn up or down. */
  vector: [east: number, north: number];
  name: string;
  standsOut: boolean;
}

/** In pixels: the usual length for few marks. More marks get shorter ones. */
const [USUAL, SHORTEST] = [26, 5];
/** With more marks than this, only those that stand out are named. */
const MOST_NAMES = 200;
/** In pixels: the size of a name's letters, and the room around a mark. */
const [LETTER_WIDTH, LETTER_HEIGHT, GAP] = [6.6, 11, 6];
const LONGEST_NAME = 24;
const ALARM = "#e5194b";

/** In pixels. A line of `large` metres is `length` pixels long. */
function placeMarks(marks: readonly Mark[], frame: Frame) {
  const sizes = marks.map(({ vector }) => Math.hypot(...vector)).sort((a, b) => a - b);
  const large = Math.max(sizes[Math.floor(0.9 * sizes.length)], 1e-4);
  const length = Math.max(Math.min(USUAL, Math.sqrt((frame.width * frame.height) / marks.length)), SHORTEST);
  const middle = (frame.bounds.west + frame.bounds.east) / 2;
  const placed = marks.map(({ at: [x, y], vector: [east, north], name, standsOut }) => {
    // A blunder's line would cross the map.
    const scale = Math.min(length / large, (4 * USUAL) / Math.hypot(east, north));
    const [left, top] = [toPixelX(frame, x - 360 * Math.round((x - middle) / 360)), toPixelY(frame, y)];
    return { left, top, across: east * scale, down: -north * scale, name: name.slice(0, LONGEST_NAME), standsOut };
  });
  return { placed, large, length };
}

type Placed = ReturnType<typeof placeMarks>["placed"][number];

/** The frame's bounds, widened until they hold every mark with its line. */
export function boundsAroundMarks(marks: readonly Mark[], frame: Frame): Bounds {
  const ends = placeMarks(marks, frame).placed.flatMap(({ left, top, across, down }) =>
    [-2 * GAP, 2 * GAP].flatMap((gap) =>
      [0, 1].flatMap((share) => [
        fromPixelX(frame, left + share * across + gap),
        fromPixelY(frame, top + share * down + gap),
      ]),
    ),
  );
  const { west, south, east, north } = frame.bounds;
  return boundsOfPoints([west, south, east, north, ...ends]);
}

/** Each name stands on the side away from its line, if there is room. One that would hide another is left out. */
function drawNames(placed: readonly Placed[], frame: Frame): Markup[] {
  const named = placed.filter(({ standsOut }) => standsOut || placed.length <= MOST_NAMES);
  const boxes: { x: number; y: number; width: number }[] = [];
  const isFree = ({ x, y, width }: (typeof boxes)[number]) =>
    x > frame.left &&
    x + width < frame.left + frame.width &&
    boxes.every((other) => Math.abs(other.y - y) > LETTER_HEIGHT || other.x > x + width || x > other.x + other.width);
  return named
    .sort((a, b) => Number(b.standsOut) - Number(a.standsOut))
    .slice(0, MOST_NAMES)
    .flatMap(({ left, top, across, name, standsOut }) => {
      const width = name.length * LETTER_WIDTH;
      const sides = across > 0 ? [left - GAP - width, left + GAP] : [left + GAP, left - GAP - width];
      const places = [4, -GAP, GAP + LETTER_HEIGHT].flatMap((lower) =>
        sides.map((x) => ({ x, y: top + lower, width })),
      );
      const box = places.find(isFree);
      if (!box) return [];
      boxes.push(box);
      const rim = { stroke: "#fff", "stroke-width": 2.5, "paint-order": "stroke" };
      return label(name, box.x, box.y, {
        "font-size": LETTER_HEIGHT,
        "font-weight": 600,
        fill: standsOut ? ALARM : INK,
        ...rim,
      });
    });
}

/** The marks, and a key that ends at `keyAt`. */
export function drawMarks(
  marks: readonly Mark[],
  frame: Frame,
  [right, bottom]: [number, number],
): { arrows: Markup; key: Markup } {
  const { placed, large, length } = placeMarks(marks, frame);
  function draw(standingOut: boolean, colour: string, width: number): Markup[] {
    const some = placed.filter(({ standsOut }) => standsOut === standingOut);
    const path = (to: (mark: Placed) => string) =>
      some.map((mark) => `M${px(mark.left)} ${px(mark.top)}${to(mark)}`).join("");
    return [
      rimmedPath(
        path(({ across, down }) => `l${px(across)} ${px(down)}`),
        colour,
        "#fff",
        width,
      ),
      rimmedPath(
        path(() => "h0.1"),
        colour,
        "#fff",
        3 * width,
      ),
    ];
  }
  const round = Number(large.toPrecision(1));
  const keyLength = (round * length) / large;
  return {
    arrows: element(
      "g",
      {},
      draw(false, INK, length < 12 ? 0.5 : 1.1),
      draw(true, ALARM, 1.6),
      drawNames(placed, frame),
    ),
    key: element(
      "g",
      {},
      rimmedPath(`M${px(right)} ${px(bottom - 4)}h${px(-keyLength)}`, INK, "#fff", 1.1),
      label(`Residual ${describeLength(round)}`, right - keyLength - 6, bottom, {
        "font-size": 11,
        "text-anchor": "end",
      }),
    ),
  };
}
