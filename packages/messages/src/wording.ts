/** Text from a file, safe for one line of a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ");
}

/** Removes the query from each URL in a text, since a query may contain a signature or a key. */
export function withoutQueries(text: string): string {
  return text.replace(/(\bhttps?:\/\/[^\s?#]*)\?(?:[^\s#]*[^\s#:;,"')])?/gi, "$1");
}

/** Text from a file, quoted and short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

/** A count with commas between its thousands. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A count with its noun: "1 node", "1,200 nodes". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The remedy for most damage. */
export const GET_A_NEW_COPY = "get a new copy from its publisher";

/** A number without needless digits. */
export function short(value: number, decimals = 9): string {
  return String(Number(value.toFixed(decimals)));
}

export function fileSize(bytes: number, decimals = 1): string {
  if (bytes < 1000) return `${bytes} bytes`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(decimals)} kB` : `${(bytes / 1e6).toFixed(decimals)} MB`;
}
