/** Markup that is safe as it stands. Any other text is escaped where it goes into an element. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | false | undefined | readonly Content[];

/** Text for XML or HTML, without the characters that XML does not allow. */
export function escapeText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (each) => `&#${each.charCodeAt(0)};`);
}

const render = (content: Content): string =>
  content instanceof Markup
    ? content.text
    : typeof content === "string"
      ? escapeText(content)
      : (content || []).map(render).join("");

/** Pixels, to a tenth. */
export const px = (value: number) => Math.round(value * 10) / 10;

export function element(name: string, attributes: Record<string, string | number>, ...content: Content[]): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeText(String(value))}"`);
  return new Markup(`<${name}${pairs.join("")}>${render(content)}</${name}>`);
}

export const INK = "#1c2127";
export const FAINT_INK = "#59636e";

export function label(text: string, x: number, y: number, attributes: Record<string, string | number> = {}): Markup {
  return element("text", { x: px(x), y: px(y), ...attributes }, text);
}

/** A line with a rim of the opposite shade, so that it shows on every colour. */
export function rimmedPath(d: string, stroke: string, rim: string, width: number, rimOpacity = 0.6): Markup {
  return element(
    "g",
    { fill: "none", "stroke-linejoin": "round", "stroke-linecap": "round" },
    element("path", { d, stroke: rim, "stroke-width": width + 1.2, "stroke-opacity": rimOpacity }),
    element("path", { d, stroke, "stroke-width": width }),
  );
}
