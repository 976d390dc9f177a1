import { GET_A_NEW_COPY, quote, type Reporter } from "@datumgrid/messages";
import type { Values } from "../model.js";

export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const GROUPED = {
  ".": /^[-+]?\d{1,3}(?:([,'’\s])\d{3}(?:\1\d{3})*\.\d+|(?:['’\u00a0\u202f]\d{3})+)$/,
  ",": /^[-+]?\d{1,3}(?:([.'’\s])\d{3}(?:\1\d{3})*,\d+|(?:['’\u00a0\u202f]\d{3})+)$/,
};

/**
 * A decimal number, or NaN. Thousands separators are taken only where they cannot be a decimal mark, so "1,234" is
 * not a number in a file with decimal points.
 */
export function parseNumber(text: string, mark: DecimalMark = "."): number {
  let digits = text;
  if (!PLAIN.test(digits) || (mark === "," && digits.includes("."))) {
    // Typographic minus signs, full-width digits and Fortran's exponent letter.
    digits = digits
      .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"))
      .replace(/^[−–]/, "-")
      .replace(/(?<=\d)[dD](?=[-+]\d+$)/, "e");
    if (GROUPED[mark].test(digits)) digits = digits.replace(mark === "." ? /[^-+\d.]/g : /[^-+\d,]/g, "");
    else if (mark === "," && digits.includes(".")) return Number.NaN;
    if (mark === ",") digits = digits.replace(",", ".");
    if (!PLAIN.test(digits)) return Number.NaN;
  }
  const value = Number(digits);
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Whether a field says that there is no value. */
export function isNoDataValue(text: string): boolean {
  return /^(?:|[-+]?nan|#?n\/?a|null|none|\*+|-)$/i.test(text);
}

/** A number with a decimal point, and not a word such as "ver2.1" or the end of a sentence. */
const POINTED_NUMBER = /(?:^|[\s,"])[-+]?(?:\d+\.|\.\d)/;

/** The words of a line that holds only numbers and labels, however a spreadsheet or an editor has separated them. */
export function splitWords(line: string): string[] {
  let text = line;
  if (/[,;"|]/.test(text)) {
    text = text.replace(/"([-+]?\d*),(\d+)"/g, "$1.$2");
    const decimalCommas = /[;|]/.test(text) || (!POINTED_NUMBER.test(text) && /\d\s+[-+]?,?\d/.test(text));
    text = text.replace(/,(?=\d)/g, decimalCommas ? "." : " ").replace(/[,;"|]/g, " ");
  }
  text = text.trim();
  return text ? text.split(/\s+/) : [];
}

/** A word that must be a number. */
export function requireNumber(file: Reporter, word: string, line: number): number {
  const value = parseNumber(word);
  if (!Number.isNaN(value)) return value;
  throw file.error("malformed", `line ${line}: ${quote(word)} is not a number; correct it, or ${GET_A_NEW_COPY}`);
}

/** The shortest text that reads back as the same value in the array's precision. */
export function formatValue(values: Values, index: number): string {
  const value = values[index];
  if (Object.is(value, -0)) return "-0";
  if (values instanceof Float32Array) {
    for (let digits = 6; digits <= 9; digits++) {
      const short = Number(value.toPrecision(digits));
      if (Math.fround(short) === value) return String(short);
    }
  }
  return String(value);
}

/** A list of numbers that grows without boxing them. */
export class NumberList {
  length = 0;
  /** Holds the numbers up to `length`. It is replaced as the list grows. */
  store = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new Float64Array(Math.ceil(this.length * 1.5));
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  get values(): Float64Array {
    return this.store.subarray(0, this.length);
  }
}
