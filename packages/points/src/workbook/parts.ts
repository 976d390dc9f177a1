// The parts of an .xlsx file that contain its cells, by ECMA-376, Office Open XML File Formats, part 1.
/// <reference path="./saxen.d.ts" />

import { decodeWhole } from "@datumgrid/formats";
import { unzipSync } from "fflate";
import { Parser } from "saxen";
import { type NumberFormats, textOfNumber } from "./numbers.js";

/** An object and not an array, so that empty cells take no memory. */
export type Cells = Record<number, string>;

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** The text of the filled cells, by row and column from 0. */
  readRows(): Map<number, Cells>;
}

interface Handlers {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what the element contains, if that is nothing but text. */
  close?(tag: string, text: string): void;
}

/** Goes through the XML in one member of the archive. Names lose their prefixes. */
function walk(archive: Uint8Array, path: string | undefined, { open, close }: Handlers): void {
  const [bytes] = Object.values(
    unzipSync(archive, { filter: ({ name }) => name.toLowerCase() === path?.toLowerCase() }),
  );
  if (!bytes) return;
  const parser = new Parser();
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let text = "";
  parser.on("openTag", (tag, attributes, decode) => {
    text = "";
    open?.(local(tag), (name) => {
      const all = attributes();
      const value = all[name] ?? Object.entries(all).find(([key]) => local(key) === name)?.[1];
      return value && decode(value);
    });
  });
  parser.on("text", (more, decode) => {
    text += decode(more);
  });
  parser.on("cdata", (more) => {
    text += more;
  });
  parser.on("closeTag", (tag) => close?.(local(tag), text));
  parser.parse(decodeWhole(bytes));
}

/** Gathers the runs of a string. Excel adds the readings of Japanese words as further runs, which are no part of it. */
function createString() {
  let [runs, isReading] = ["", false];
  return {
    open(tag: string) {
      if (tag === "rPh") isReading = true;
    },
    close(tag: string, text: string) {
      if (tag === "rPh") isReading = false;
      if (tag === "t" && !isReading) runs += text;
    },
    take(): string {
      const whole = runs.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
      runs = "";
      return whole;
    },
  };
}

function readStrings(archive: Uint8Array, path: string | undefined): string[] {
  const [strings, string]: [string[], ReturnType<typeof createString>] = [[], createString()];
  walk(archive, path, {
    open: string.open,
    close: (tag, text) => (tag === "si" ? strings.push(string.take()) : string.close(tag, text)),
  });
  return strings;
}

/** The number format of each style: its code, or the number of a built-in one. */
function readStyles(archive: Uint8Array, path: string | undefined): NumberFormats["styles"] {
  const codes = new Map<number, string>();
  const styles: NumberFormats["styles"] = [];
  let inCells = false;
  walk(archive, path, {
    open(tag, attribute) {
      const id = Number(attribute("numFmtId") ?? 0);
      if (tag === "numFmt" && !codes.has(id)) codes.set(id, attribute("formatCode") ?? "");
      if (tag === "cellXfs") inCells = true;
      if (tag === "xf" && inCells) styles.push(codes.get(id) ?? id);
    },
    close(tag) {
      if (tag === "cellXfs") inCells = false;
    },
  });
  return styles;
}

/** From 0, for the letters of a reference such as AB12. */
const columnOf = (reference: string) =>
  [...reference.replace(/[^A-Z]/g, "")].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function readRows(
  archive: Uint8Array,
  path: string,
  strings: readonly string[],
  formats: NumberFormats,
): Map<number, Cells> {
  const rows = new Map<number, Cells>();
  const inline = createString();
  let [row, column, type, style, value] = [-1, -1, "n", 0, ""];
  function textOfCell(): string {
    if (type === "inlineStr") return inline.take();
    if (value === "") return "";
    if (type === "s") return strings[Number(value)] ?? "";
    if (type === "b") return String(value !== "0");
    return type === "n" ? textOfNumber(Number(value), style, formats) : value;
  }
  walk(archive, path, {
    open(tag, attribute) {
      inline.open(tag);
      if (tag === "row") [row, column] = [Number(attribute("r") ?? row + 2) - 1, -1];
      if (tag !== "c") return;
      const reference = attribute("r");
      column = reference ? columnOf(reference) : column + 1;
      [type, style, value] = [attribute("t") ?? "n", Number(attribute("s") ?? 0), ""];
    },
    close(tag, text) {
      inline.close(tag, text);
      if (tag === "v") value = text;
      const cell = tag === "c" ? textOfCell() : "";
      if (cell === "") return;
      const cells = rows.get(row) ?? {};
      cells[column] = cell;
      rows.set(row, cells);
    },
  });
  return rows;
}

/** The sheets in the order of their tabs. A damaged file may throw any kind of error. */
export function readSheets(archive: Uint8Array): Sheet[] {
  const parts: { id?: string; type: string; path: string }[] = [];
  walk(archive, "xl/_rels/workbook.xml.rels", {
    open(tag, attribute) {
      const target = tag === "Relationship" ? attribute("Target") : undefined;
      const path = target?.startsWith("/") ? target.slice(1) : `xl/${target}`;
      if (target) parts.push({ id: attribute("Id"), type: attribute("Type") ?? "", path });
    },
  });
  const pathOf = (type: string) => parts.find((part) => part.type.endsWith(`/${type}`))?.path ?? `xl/${type}.xml`;
  const strings = readStrings(archive, pathOf("sharedStrings"));
  const formats = { styles: readStyles(archive, pathOf("styles")), countsFrom1904: false };
  const sheets: Sheet[] = [];
  walk(archive, "xl/workbook.xml", {
    open(tag, attribute) {
      if (tag === "workbookPr") formats.countsFrom1904 ||= /^(?:1|true)$/.test(attribute("date1904") ?? "");
      const part = tag === "sheet" && parts.find(({ id }) => id === attribute("id"));
      if (!part) return;
      sheets.push({
        name: attribute("name") ?? "",
        isHidden: (attribute("state") ?? "visible") !== "visible",
        readRows: () => readRows(archive, part.path, strings, formats),
      });
    },
  });
  return sheets;
}
