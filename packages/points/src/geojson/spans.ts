// Finds the positions, `bbox` members and `crs` members in the text of GeoJSON. Nothing else is rewritten, so
// properties keep their order and every digit.

/** From `start` up to `end` in the text. */
export interface Span {
  start: number;
  end: number;
}

/** New text in place of a span. */
export type Edit = Span & { text: string };

/** A collection, a feature or a geometry. */
export interface Member extends Span {
  /** Its own positions are those from `first` up to `last`. */
  first: number;
  last: number;
  /** Whether it is the geometry of a feature. */
  ofFeature: boolean;
  /** `key` is where its name starts. */
  bbox?: Span & { key: number };
  crs?: Span;
}

export interface GeoJsonSpans {
  /** The start and the end of x, y and z of each position. Both are −1 if there is no z. */
  numbers: number[];
  /** The outermost is the last. */
  members: Member[];
}

const NESTING = ["features", "geometry", "geometries"];

/** The text must be JSON. */
export function findSpans(text: string): GeoJsonSpans {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}"]+/g;
  const [numbers, members]: [number[], Member[]] = [[], []];
  let [token, start] = ["", 0];
  function next(): string {
    const match = tokens.exec(text);
    [token, start] = [match?.[0] ?? "", match?.index ?? text.length];
    return token;
  }
  /** Goes to the end of the value that starts at the token. */
  function skipValue(onToken?: () => void): Span {
    const from = start;
    for (let depth = 0; ; next()) {
      onToken?.();
      depth += Number(token === "[" || token === "{") - Number(token === "]" || token === "}");
      if (depth === 0) return { start: from, end: tokens.lastIndex };
    }
  }
  function readCoordinates(): void {
    let row: number[] = [];
    skipValue(() => {
      if (token !== "[" && token !== "]") return void row.push(start, tokens.lastIndex);
      if (token === "]" && row.length > 0) numbers.push(...[...row, -1, -1, -1, -1].slice(0, 6));
      row = [];
    });
  }
  function readMember(ofFeature: boolean): void {
    if (token === "[") {
      while (next() !== "]") readMember(false);
      return;
    }
    if (token !== "{") return;
    const member: Member = { start, end: 0, first: numbers.length / 6, last: 0, ofFeature };
    while (next() !== "}") {
      const [key, keyStart] = [JSON.parse(token), start];
      next();
      if (key === "coordinates") readCoordinates();
      else if (NESTING.includes(key)) readMember(key === "geometry");
      else if (key === "bbox") member.bbox = { ...skipValue(), key: keyStart };
      else if (key === "crs") member.crs = skipValue();
      else skipValue();
    }
    members.push({ ...member, end: tokens.lastIndex, last: numbers.length / 6 });
  }
  next();
  readMember(false);
  return { numbers, members };
}
