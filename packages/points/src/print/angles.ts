// Degrees as degrees, minutes and seconds.

export interface AngleStyle {
  form: "dms" | "packed-dms";
  /** The sign after the degrees. */
  degreeSign: "°" | "d";
}

/** 0.00001 seconds is 0.3 mm. */
export const SECOND_DECIMALS = 5;
/** With more, the seconds in a circle would not fit a double. */
export const MOST_SECOND_DECIMALS = 9;

/** `axis` is 0 for a longitude and 1 for a latitude, and `decimals` are those of the seconds. */
export function formatAngle(value: number, axis: number, decimals: number, style: AngleStyle, mark: string): string {
  // Rounding comes first, so that the seconds never reach 60.
  const perSecond = 10 ** decimals;
  const total = Math.round(Math.abs(value) * 3600 * perSecond);
  const whole = Math.floor(total / perSecond);
  const padded = (number: number, digits = 2) => String(number).padStart(digits, "0");
  const [degrees, minutes, seconds] = [
    Math.floor(whole / 3600),
    padded(Math.floor(whole / 60) % 60),
    padded(whole % 60),
  ];
  const fraction = decimals > 0 ? padded(total % perSecond, decimals) : "";
  const isNegative = value < 0 && total > 0;
  if (style.form === "packed-dms") return `${isNegative ? "-" : ""}${degrees}${mark}${minutes}${seconds}${fraction}`;
  const letter = ["EW", "NS"][axis][Number(isNegative)];
  return `${degrees}${style.degreeSign}${minutes}'${seconds}${fraction && mark + fraction}"${letter}`;
}
