// Epochs, as decimal years.

/** A year outside these is a mistake, such as a date without its dashes or a span in place of a year. */
export const [EARLIEST_EPOCH, LATEST_EPOCH] = [1800, 2200];

export const isEpoch = (year: number) => year >= EARLIEST_EPOCH && year <= LATEST_EPOCH;

/** The year, and the share of its 365 or 366 days that has passed. `time` is as `Date.getTime` gives it. */
export function decimalYear(time: number): number {
  const year = new Date(time).getUTCFullYear();
  const start = Date.UTC(year, 0);
  return year + (time - start) / (Date.UTC(year + 1, 0) - start);
}

const DATE =
  /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:(?:T| +)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:Z|UTC|([-+]\d\d):?(\d\d)?)?)?$/;

function yearOfDate(text: string): number {
  const parts = DATE.exec(text);
  if (!parts) return Number.NaN;
  const [written, , month, day, hour, minute, second, zoneHours, zoneMinutes] = parts
    .slice(1)
    .map((part = "0") => Number(part.replace(",", ".")));
  // `Date` treats the years up to 99 as those of the twentieth century.
  const midnight = new Date(Date.UTC(Math.max(written, 100), month - 1, day));
  const exists = midnight.getUTCMonth() === month - 1 && hour <= 24 && minute < 60 && second < 61;
  if (!exists) return Number.NaN;
  const zone = zoneHours * 60 + (parts[8]?.startsWith("-") ? -zoneMinutes : zoneMinutes);
  return decimalYear(midnight.getTime() + ((hour * 60 + minute - zone) * 60 + second) * 1000);
}

/**
 * From a decimal year, or from a date with the year first and perhaps a time. It is NaN for anything else, since a date
 * with the year last does not show which part is the day and which the month. A model may name any year, to say that it has no end.
 */
export function parseEpoch(text: string, ofModel = false): number {
  const year = /^\d{4}(?:[.,]\d*)?$/.test(text) ? Number(text.replace(",", ".")) : yearOfDate(text);
  return ofModel || isEpoch(year) ? year : Number.NaN;
}

/** What to give in place of something that is no epoch. */
export const EPOCH_FORMS = "a decimal year, such as 2025.35, or a date with the year first, such as 2025-05-06";
