// A file that stops inside its last number has all its numbers, and one of them is wrong.
import { GET_A_NEW_COPY, type Reporter } from "@datumgrid/messages";

/** More than the digits of any whole number. */
export const HAS_FRACTION = 1000;

/**
 * The length of a printed number, which falls when its end is cut off: `HAS_FRACTION` plus its decimals, or else its
 * digits.
 */
export function printedLengthOf(number: string): number {
  const mark = Math.max(number.lastIndexOf("."), number.lastIndexOf(","));
  return mark < 0 ? number.replace(/^[-+]/, "").length : HAS_FRACTION + number.length - mark - 1;
}

/**
 * Makes a check to call with the last number of each line. `open` says that the line is the last and has no line end.
 * If the number is then shorter than others, it is an error where decimals are fixed, and a warning elsewhere.
 */
export function createTruncationCheck(file: Reporter): (printedLength: number, line: number, open: boolean) => void {
  let [least, most, seen] = [Number.POSITIVE_INFINITY, 0, 0];
  return (printedLength, line, open) => {
    if (open && printedLength < most) {
      if (seen >= 3 && least === most && most > HAS_FRACTION) {
        throw file.error("truncated", `line ${line}: the file ends in the middle of a number; ${GET_A_NEW_COPY}`);
      }
      file.warn(
        "irregular-file",
        `line ${line}: the last number is shorter than others, and no line end follows it; check that the file is complete`,
      );
    }
    if (printedLength < least) least = printedLength;
    if (printedLength > most) most = printedLength;
    seen++;
  };
}
