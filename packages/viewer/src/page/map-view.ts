// The map that can be panned and zoomed. The last picture is moved at once, and drawn again when the hand rests.
import type { Bounds } from "@datumgrid/crs";
import { type Frame, fromPixelX, fromPixelY, squeezeOf, toPixelX, toPixelY } from "../map/frame.js";
import { LEGEND_WIDTH } from "../map/legend.js";
import { BOTTOM_MARGIN, drawMap, LEFT_MARGIN, svgDocument } from "../map/map.js";
import type { Scene } from "../map/scene.js";
import { byId } from "./dom.js";

const TOP_MARGIN = 12;
const REST_MILLISECONDS = 120;
/** Pixels that one press of an arrow key pans. */
const KEY_STEP = 60;
/** The furthest in and out, from the view of the whole grid. */
const [DEEPEST, WIDEST] = [1e5, 8];

export class MapView {
  private readonly holder = byId("map");
  private readonly picture = byId<HTMLImageElement>("picture");
  private scene: Scene | undefined;
  /** The middle of the view, and the units of y in a pixel. */
  private camera = { x: 0, y: 0, size: 1 };
  private wholeSize = 1;
  private drawn: Frame | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `onPoint` learns the position under the pointer, in the grid's degrees or metres, or that there is none. */
  constructor(onPoint: (point: [x: number, y: number] | undefined) => void) {
    const { holder } = this;
    let last: PointerEvent | undefined;
    holder.onpointerdown = (event) => {
      last = event;
      holder.setPointerCapture(event.pointerId);
      onPoint(this.pointAt(event));
    };
    holder.onpointermove = (event) => {
      if (last?.pointerId === event.pointerId) {
        this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
        last = event;
      }
      onPoint(this.pointAt(event));
    };
    holder.onpointerup = holder.onpointercancel = () => {
      last = undefined;
    };
    holder.onmouseleave = () => onPoint(undefined);
    holder.ondblclick = (event) => this.zoom(2, this.pointAt(event));
    holder.onwheel = (event) => {
      event.preventDefault();
      this.zoom(2 ** (-event.deltaY / (event.deltaMode === 0 ? 300 : 10)), this.pointAt(event));
    };
    holder.onkeydown = ({ key }) => {
      const along = (back: string, on: string) => KEY_STEP * (Number(key === back) - Number(key === on));
      if (key.startsWith("Arrow")) this.pan(along("ArrowLeft", "ArrowRight"), along("ArrowUp", "ArrowDown"));
      else if ("+=-".includes(key)) this.zoom(key === "-" ? 0.5 : 2);
    };
    new ResizeObserver(() => this.moved()).observe(holder);
  }

  /** Shows a scene. The view stays where it is if only the layer is new. */
  async show(scene: Scene): Promise<void> {
    const isNew = scene.set !== this.scene?.set;
    this.scene = scene;
    if (isNew) {
      this.fit(scene.extent);
      this.wholeSize = this.camera.size;
    }
    await this.draw();
  }

  clear(): void {
    this.scene = this.drawn = undefined;
    this.picture.hidden = true;
  }

  fit(bounds = this.scene?.extent): void {
    if (!this.scene || !bounds) return;
    const { west, south, east, north } = bounds;
    const { width, height } = this.frame(this.scene);
    const squeeze = squeezeOf(this.scene.set, this.scene.extent);
    const size = Math.max(((east - west) * squeeze) / width, (north - south) / height) || this.camera.size;
    this.camera = { x: (west + east) / 2, y: (south + north) / 2, size };
    this.moved();
  }

  /** Zooms in by a factor, keeping one position in its place. */
  zoom(factor: number, [x, y] = [this.camera.x, this.camera.y]): void {
    const { camera, wholeSize } = this;
    const size = Math.min(Math.max(camera.size / factor, wholeSize / DEEPEST), wholeSize * WIDEST);
    const kept = size / camera.size;
    this.camera = { x: x + (camera.x - x) * kept, y: y + (camera.y - y) * kept, size };
    this.moved();
  }

  private pan(right: number, down: number): void {
    if (!this.scene) return;
    this.camera.x -= (right * this.camera.size) / squeezeOf(this.scene.set, this.scene.extent);
    this.camera.y += down * this.camera.size;
    this.moved();
  }

  private frame({ set, extent }: Scene): Frame {
    const width = Math.max(this.holder.clientWidth - LEFT_MARGIN - LEGEND_WIDTH, 50);
    const height = Math.max(this.holder.clientHeight - TOP_MARGIN - BOTTOM_MARGIN, 50);
    const { x, y, size } = this.camera;
    const [across, up] = [(width * size) / squeezeOf(set, extent) / 2, (height * size) / 2];
    const bounds: Bounds = { west: x - across, south: y - up, east: x + across, north: y + up };
    return { left: LEFT_MARGIN, top: TOP_MARGIN, width, height, bounds };
  }

  private pointAt({ clientX, clientY }: MouseEvent): [number, number] | undefined {
    if (!this.scene) return undefined;
    const frame = this.frame(this.scene);
    const corner = this.holder.getBoundingClientRect();
    const [x, y] = [clientX - corner.left, clientY - corner.top];
    const inside = x >= frame.left && x <= frame.left + frame.width && y >= frame.top && y <= frame.top + frame.height;
    return inside ? [fromPixelX(frame, x), fromPixelY(frame, y)] : undefined;
  }

  private moved(): void {
    const { scene, drawn } = this;
    if (!scene || !drawn) return;
    const now = this.frame(scene);
    const [left, top] = [toPixelX(now, fromPixelX(drawn, 0)), toPixelY(now, fromPixelY(drawn, 0))];
    const scale = toPixelX(now, fromPixelX(drawn, 1)) - left;
    this.picture.style.transform = `translate(${left}px, ${top}px) scale(${scale})`;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), REST_MILLISECONDS);
  }

  /** As an image, the drawing can run no script and load nothing. */
  private async draw(): Promise<void> {
    const { scene, picture, holder } = this;
    if (!scene) return;
    clearTimeout(this.timer);
    this.drawn = this.frame(scene);
    const svg = svgDocument(holder.clientWidth, holder.clientHeight, drawMap(scene, this.drawn, 1));
    URL.revokeObjectURL(picture.src);
    picture.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    // It fails only if a later drawing has taken its place.
    await picture.decode().catch(() => {});
    picture.style.transform = "";
    picture.hidden = false;
  }
}
