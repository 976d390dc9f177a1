// The GDAL_METADATA tag: a flat list of <Item> elements, whose text GDAL escapes twice.

export interface Item {
  name: string;
  value: string;
  /** The band, from 0; absent for the whole image. */
  sample?: number;
  role?: string;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

function escapeXml(text: string): string {
  return text
    .replace(/(?![\t\n\r])\p{Cc}/gu, " ")
    .replace(/[&<>"]/g, (character) => `&${Object.keys(ENTITIES).find((name) => ENTITIES[name] === character)};`);
}

/** The items of the default domain. */
export function parseItems(xml: string): Item[] {
  return [...xml.matchAll(/<Item\s([^<>]*?)(?:\/>|>([^<]*)<\/Item>)/g)].flatMap(([, attributes, text = ""]) => {
    const attribute = (key: string) => new RegExp(`(?:^|\\s)${key}="([^"]*)"`).exec(attributes)?.[1];
    const [name, sample] = [attribute("name"), attribute("sample")];
    if (name === undefined || attribute("domain")) return [];
    return {
      name: unescapeXml(name),
      value: unescapeXml(unescapeXml(text)),
      sample: sample ? Number(sample) : undefined,
    };
  });
}

export function formatItems(items: readonly Item[]): string {
  const lines = items.map(({ name, value, sample, role }) => {
    const attributes = (sample === undefined ? "" : ` sample="${sample}"`) + (role ? ` role="${role}"` : "");
    return `  <Item name="${escapeXml(name)}"${attributes}>${escapeXml(escapeXml(value))}</Item>\n`;
  });
  return `<GDALMetadata>\n${lines.join("")}</GDALMetadata>\n`;
}

export function findItem(items: readonly Item[], name: string, sample?: number): string | undefined {
  return items.find((item) => item.name === name && item.sample === sample)?.value;
}
