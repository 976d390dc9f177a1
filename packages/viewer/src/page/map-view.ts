// The map that can be panned and zoomed. The last picture is moved at once, and drawn again when the pointer rests.
import type { Bounds } from "@datumgrid/crs";
import {
  BOTTOM_MARGIN,
  type Frame,
  fromPixelX,
  fromPixelY,
  LEFT_MARGIN,
  LEGEND_HEIGHT,
  LEGEND_WIDTH,
  toPixelX,
  toPixelY,
} from "../map/frame.js";
import type { SceneShape } from "../worker/protocol.js";
import { ask } from "./remote.js";

const TOP_MARGIN = 12;
/** In pixels: the width below which the legend goes under the map, and the margins that are then left. */
const [NARROW, NARROW_LEFT, NARROW_RIGHT] = [560, 58, 16];
const REST_MILLISECONDS = 120;
/** Pixels that one press of an arrow key pans. */
const KEY_STEP = 60;
/** The furthest in and out, from the view of the whole grid. */
const [DEEPEST, WIDEST] = [1e5, 8];

export class MapView {
  readonly holder = Object.assign(document.createElement("div"), {
    id: "map",
    tabIndex: 0,
    role: "application",
    ariaLabel: "Map. Drag or use the arrow keys to move it. Scroll, pinch or use plus and minus to zoom.",
  });
  private readonly picture = Object.assign(new Image(), { id: "picture", alt: "", draggable: false, hidden: true });
  private readonly cross = Object.assign(document.createElement("span"), { id: "cross", hidden: true });
  private scene: SceneShape | undefined;
  /** The middle of the view, and the units of y in a pixel. */
  private camera = { x: 0, y: 0, size: 1 };
  /** The box that fills the view, until the user moves the map. It still does so when the size of the view changes. */
  private fitted: Bounds | undefined;
  private showsPoints = false;
  private drawn: Frame | undefined;
  private drawings = 0;
  private shownDrawing = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `onPoint` learns the position under the pointer, in the grid's degrees or metres, or that there is none. */
  constructor(private readonly onPoint: (point: number[] | undefined) => void) {
    const { holder } = this;
    holder.append(this.picture, this.cross);
    const fingers = new Map<number, PointerEvent>();
    holder.onpointerdown = (event) => {
      fingers.set(event.pointerId, event);
      holder.setPointerCapture(event.pointerId);
      this.point(this.pointAt(event));
    };
    holder.onpointermove = (event) => {
      const last = fingers.get(event.pointerId);
      const other = [...fingers.values()].find((finger) => finger !== last);
      if (last) {
        fingers.set(event.pointerId, event);
        // Two fingers move the map by half each, and scale it about the place between them.
        this.pan((event.clientX - last.clientX) / (other ? 2 : 1), (event.clientY - last.clientY) / (other ? 2 : 1));
      }
      if (last && other) {
        const [before, now] = [last, event].map(
          ({ clientX, clientY }) => Math.hypot(clientX - other.clientX, clientY - other.clientY) || 1,
        );
        this.zoom(
          now / before,
          this.pointAt({ clientX: (event.clientX + other.clientX) / 2, clientY: (event.clientY + other.clientY) / 2 }),
        );
      } else this.point(this.pointAt(event));
    };
    holder.onpointerup = holder.onpointercancel = ({ pointerId }) => fingers.delete(pointerId);
    // A finger leaves when it is lifted, and its reading stays.
    holder.onpointerleave = ({ pointerType }) => pointerType === "mouse" && this.point(undefined);
    holder.ondblclick = (event) => this.zoom(2, this.pointAt(event));
    holder.onwheel = (event) => {
      event.preventDefault();
      this.zoom(2 ** (-event.deltaY / (event.deltaMode === 0 ? 300 : 10)), this.pointAt(event));
    };
    holder.onkeydown = (event) => {
      const { key } = event;
      const along = (back: string, on: string) => KEY_STEP * (Number(key === back) - Number(key === on));
      if (key.startsWith("Arrow")) this.pan(along("ArrowLeft", "ArrowRight"), along("ArrowUp", "ArrowDown"));
      else if ("+=-".includes(key) && !event.ctrlKey && !event.metaKey) this.zoom(key === "-" ? 0.5 : 2);
      else return;
      event.preventDefault();
      this.point([this.camera.x, this.camera.y], true);
    };
    new ResizeObserver(() => (this.fitted ? this.fit(this.fitted) : this.moved())).observe(holder);
  }

  /** With `inMiddle`, a cross shows where the reading is taken. */
  private point(at: number[] | undefined, inMiddle = false): void {
    const { cross } = this;
    cross.hidden = !(inMiddle && this.scene);
    if (this.scene) {
      const { left, top, width, height } = this.frame(this.scene);
      cross.style.translate = `${left + width / 2}px ${top + height / 2}px`;
    }
    this.onPoint(at);
  }

  /** The view stays where it is, unless it is to be fitted or the scene lies elsewhere. */
  async show(scene: SceneShape, refit: boolean): Promise<void> {
    const { west, south, east, north } = scene.extent;
    const old = this.scene?.extent;
    const elsewhere = !old || old.west > east || old.east < west || old.south > north || old.north < south;
    this.scene = scene;
    this.point(undefined);
    if (refit || elsewhere) this.fit();
    await this.draw();
  }

  showPoints(areShown: boolean): void {
    this.showsPoints = areShown;
    this.moved();
  }

  clear(): void {
    this.scene = this.drawn = undefined;
    this.picture.hidden = true;
  }

  private sizeToFit(scene: SceneShape, { west, south, east, north } = scene.extent): number {
    const { width, height } = this.frame(scene);
    return Math.max(((east - west) * scene.squeeze) / width, (north - south) / height);
  }

  fit(bounds = this.scene?.extent): void {
    if (!this.scene || !bounds) return;
    const { west, south, east, north } = bounds;
    const size = this.sizeToFit(this.scene, bounds) || this.camera.size;
    this.fitted = bounds;
    this.camera = { x: (west + east) / 2, y: (south + north) / 2, size };
    this.moved();
  }

  /** Zooms in by a factor, keeping one position in its place. */
  zoom(factor: number, [x, y] = [this.camera.x, this.camera.y]): void {
    if (!this.scene) return;
    const { camera } = this;
    const wholeSize = this.sizeToFit(this.scene);
    this.fitted = undefined;
    const size = Math.min(Math.max(camera.size / factor, wholeSize / DEEPEST), wholeSize * WIDEST);
    const kept = size / camera.size;
    this.camera = { x: x + (camera.x - x) * kept, y: y + (camera.y - y) * kept, size };
    this.moved();
  }

  private pan(right: number, down: number): void {
    if (!this.scene) return;
    this.fitted = undefined;
    this.camera.x -= (right * this.camera.size) / this.scene.squeeze;
    this.camera.y += down * this.camera.size;
    this.moved();
  }

  private frame({ squeeze }: SceneShape): Frame {
    const { clientWidth, clientHeight } = this.holder;
    const legendBelow = clientWidth < NARROW;
    const left = legendBelow ? NARROW_LEFT : LEFT_MARGIN;
    const width = Math.max(clientWidth - left - (legendBelow ? NARROW_RIGHT : LEGEND_WIDTH), 50);
    const height = Math.max(clientHeight - TOP_MARGIN - BOTTOM_MARGIN - (legendBelow ? LEGEND_HEIGHT : 0), 50);
    const { x, y, size } = this.camera;
    const [across, up] = [(width * size) / squeeze / 2, (height * size) / 2];
    const bounds: Bounds = { west: x - across, south: y - up, east: x + across, north: y + up };
    return { left, top: TOP_MARGIN, width, height, bounds, legendBelow };
  }

  private pointAt({ clientX, clientY }: Pick<MouseEvent, "clientX" | "clientY">): [number, number] | undefined {
    if (!this.scene) return undefined;
    const frame = this.frame(this.scene);
    const corner = this.holder.getBoundingClientRect();
    const [x, y] = [clientX - corner.left, clientY - corner.top];
    const inside = x >= frame.left && x <= frame.left + frame.width && y >= frame.top && y <= frame.top + frame.height;
    return inside ? [fromPixelX(frame, x), fromPixelY(frame, y)] : undefined;
  }

  private moved(): void {
    this.slide();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), REST_MILLISECONDS);
  }

  /** Puts the last picture where its part of the world now lies. */
  private slide(): void {
    const { scene, drawn } = this;
    if (!scene || !drawn) return;
    const now = this.frame(scene);
    const [left, top] = [toPixelX(now, fromPixelX(drawn, 0)), toPixelY(now, fromPixelY(drawn, 0))];
    const scale = toPixelX(now, fromPixelX(drawn, 1)) - left;
    this.picture.style.transform = `translate(${left}px, ${top}px) scale(${scale})`;
  }

  /** As an image, the drawing can run no script and load nothing. While the worker is busy, the last one stays. */
  async draw(): Promise<void> {
    const { scene, picture, holder } = this;
    if (!scene || holder.clientWidth === 0) return;
    clearTimeout(this.timer);
    const [frame, serial] = [this.frame(scene), ++this.drawings];
    const svg = (
      await ask("draw", holder.clientWidth, holder.clientHeight, frame, this.showsPoints).catch(() => undefined)
    )?.result;
    if (!svg) return;
    const next = new Image();
    next.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    await next.decode().catch(() => {});
    const isStale = serial < this.shownDrawing || scene !== this.scene;
    URL.revokeObjectURL(isStale ? next.src : picture.src);
    if (isStale) return;
    [this.drawn, this.shownDrawing] = [frame, serial];
    Object.assign(picture, { src: next.src, hidden: false });
    this.slide();
    await picture.decode().catch(() => {});
  }
}
