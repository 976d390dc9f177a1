// The text for a number in a cell. It follows the cell's format where that loses no digit.

export interface NumberFormats {
  /** For each style, the code of its format, or the number of a built-in one. */
  styles: (string | number)[];
  countsFrom1904: boolean;
}

const DAY = 86_400_000;
/** The numbers of 1 January 1970 in Excel's two ways to count days. */
const [DAYS_FROM_1900, DAYS_FROM_1904] = [25_569, 24_107];

/** Only the letters of the dates and times matter here. Those from 27 to 36 and from 50 to 58 are East Asian. */
function builtIn(id: number): string {
  if (id === 46) return "[h]:mm:ss";
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return "h:mm:ss";
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return "yyyy-mm-dd";
  return id === 2 ? "0.00" : "";
}

/** ISO 8601, without the parts that are zero. */
function textOfDate(days: number, { countsFrom1904 }: NumberFormats): string {
  const date = new Date(Math.round((days - (countsFrom1904 ? DAYS_FROM_1904 : DAYS_FROM_1900)) * DAY));
  return Number.isNaN(date.getTime()) ? String(days) : date.toISOString().replace(/T00:00:00.000Z|\.000Z|Z/, "");
}

function textOfTime(days: number): string {
  const milliseconds = Math.round(days * DAY);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
  return (
    hours +
    new Date(milliseconds % DAY)
      .toISOString()
      .slice(13)
      .replace(/\.000Z|Z/, "")
  );
}

export function textOfNumber(value: number, style: number, formats: NumberFormats): string {
  const format = formats.styles[style] ?? 0;
  const [code] = (typeof format === "number" ? builtIn(format) : format).split(";");
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  const isElapsed = /\[h+\]/i.test(letters);
  // People show degrees, minutes and seconds by giving a format for hours to the degrees divided by 24.
  if (isElapsed && /[°º]/.test(code)) return String(Number((value * 24).toPrecision(15)));
  const isTime = /[hs]/i.test(letters) && !/[yd]/i.test(letters);
  if (isTime && value >= 0 && value < (isElapsed ? 1e6 : 1)) return textOfTime(value);
  if (/[ymdhs]/i.test(letters)) return textOfDate(value, formats);

  // A hemisphere or a foot that only the format gives changes what the number means.
  const meaning = String(format).includes(";") ? undefined : /[" \\°]([NSEW]|ft|feet)"?$/.exec(code)?.[1];
  if (meaning) return `${value} ${meaning}`;

  // Zeros before a point's number, perhaps with letters before those, and zeros after a decimal point.
  const [, prefix = "", zeros, decimals = ""] = /^(?:"(\w*)")?(0+)(?:\.(0+))?$/.exec(code) ?? [];
  const digits = Math.abs(value).toFixed(Math.min(decimals.length, 20));
  if (!zeros || Number(digits) !== Math.abs(value) || (prefix && decimals)) return String(value);
  const width = zeros.length + (decimals ? decimals.length + 1 : 0);
  return `${value < 0 ? "-" : ""}${prefix}${digits.padStart(width, "0")}`;
}
