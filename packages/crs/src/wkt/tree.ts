// The syntax of WKT, which is the same in all its dialects.
import { Unusable } from "../definitions/model.js";

export interface WktNode {
  /** In upper case. */
  keyword: string;
  /** Texts, numbers and bare words, in order. */
  values: (string | number)[];
  children: WktNode[];
}

const TOKEN = /\s*(?:"((?:[^"]|"")*)"|([^\s,"[\]()]+)\s*([[(])?|([\])])|,)/y;
/** Real definitions nest seven deep. */
const DEEPEST = 20;

/** The nodes at the top. Esri writes a vertical CRS after the horizontal CRS, and not inside a compound CRS. */
export function parseWkt(given: string): WktNode[] {
  const text = given.trim();
  const open: WktNode[] = [{ keyword: "", values: [], children: [] }];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length; ) {
    const at = TOKEN.lastIndex;
    const [token, quoted, word, opens, closes] = TOKEN.exec(text) ?? [];
    const node = open[open.length - 1];
    if (!token || (closes && open.length === 1) || open.length > DEEPEST)
      throw new Unusable(`is not valid WKT at character ${at + 1}`);
    if (opens)
      open.push(node.children[node.children.push({ keyword: word.toUpperCase(), values: [], children: [] }) - 1]);
    else if (closes) open.pop();
    else if (quoted !== undefined) node.values.push(quoted.replaceAll('""', '"'));
    else if (word) node.values.push(Number.isFinite(Number(word)) ? Number(word) : word);
  }
  if (open.length > 1) throw new Unusable("is incomplete WKT");
  return open[0].children;
}

export const childrenOf = (node: WktNode | undefined, keyword: RegExp) =>
  node?.children.filter((each) => keyword.test(each.keyword)) ?? [];

export const childOf = (node: WktNode | undefined, keyword: RegExp): WktNode | undefined =>
  childrenOf(node, keyword)[0];

export const nameOf = (node: WktNode | undefined) => String(node?.values[0] ?? "");

export function epsgCodeOf(node: WktNode | undefined): number | undefined {
  const id = childrenOf(node, /^(?:ID|AUTHORITY)$/).find((each) => nameOf(each).toUpperCase() === "EPSG");
  return Number(id?.values[1]) || undefined;
}

export const wktText = (text: string) => `"${text.replaceAll('"', '""')}"`;
