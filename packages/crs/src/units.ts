export const UNKNOWN_UNIT = "unknown";
/** The unit of class numbers, which are never interpolated. */
export const CODE_UNIT = "code";

export interface Unit {
  name: string;
  quantity: "angle" | "length" | "velocity";
  /** Arc-seconds, metres or millimetres a year in one unit. */
  size: number;
  aliases: readonly string[];
}

const UNITS: readonly Unit[] = [
  { name: "arc-second", quantity: "angle", size: 1, aliases: ["arcsec", "arcsecs", "second", "sec", "s"] },
  { name: "arc-minute", quantity: "angle", size: 60, aliases: ["arcmin", "minute", "min"] },
  { name: "degree", quantity: "angle", size: 3600, aliases: ["deg"] },
  { name: "grad", quantity: "angle", size: 3240, aliases: ["gon", "gr"] },
  { name: "radian", quantity: "angle", size: 648000 / Math.PI, aliases: ["rad"] },
  { name: "metre", quantity: "length", size: 1, aliases: ["meter", "m"] },
  { name: "centimetre", quantity: "length", size: 0.01, aliases: ["centimeter", "cm"] },
  { name: "millimetre", quantity: "length", size: 0.001, aliases: ["millimeter", "mm"] },
  { name: "foot", quantity: "length", size: 0.3048, aliases: ["feet", "ft"] },
  { name: "US survey foot", quantity: "length", size: 1200 / 3937, aliases: ["usft", "ftus"] },
  { name: "millimetres per year", quantity: "velocity", size: 1, aliases: ["mmyr", "mmyear"] },
  { name: "metres per year", quantity: "velocity", size: 1000, aliases: ["myr", "myear"] },
];

export const UNIT_NAMES = UNITS.map((unit) => unit.name);

/** Without case, spaces and punctuation. Digits and other alphabets count, so that m2 and µm are not metres. */
const keyOf = (text: string) =>
  text
    .toLowerCase()
    .replace(/(?<=\b(?:yr|year))\^?-1$/, "")
    .replace(/[^\p{L}\p{N}%]/gu, "");

function namedUnit(text: string): Unit | undefined {
  const key = keyOf(text);
  return UNITS.find(({ name, aliases }) =>
    [keyOf(name), ...aliases].some((known) => key === known || (known.length > 3 && key === `${known}s`)),
  );
}

/** A factor and then a unit, as the CF conventions allow: "0.01 m". */
export const SCALED_UNIT = /^\s*(\d*\.?\d+(?:e[-+]?\d+)?)[\s*]*(\p{L}.*)$/iu;

/** The unit meant by a name, a plural or a usual abbreviation, perhaps after a factor. Undefined unless all the text is understood. */
export function findUnit(text: string): Unit | undefined {
  const [, factor, name] = SCALED_UNIT.exec(text) ?? [];
  const unit = namedUnit(name ?? text);
  if (!unit || !factor) return unit;
  const size = Number(factor) * unit.size;
  return UNITS.find((each) => each.quantity === unit.quantity && Math.abs(each.size / size - 1) < 1e-9);
}

/** What to multiply by to go from one unit to another; undefined if they do not measure the same thing. */
export function unitFactor(from: string, to: string): number | undefined {
  if (from === to) return 1;
  const a = findUnit(from);
  const b = findUnit(to);
  return a && a.quantity === b?.quantity ? a.size / b.size : undefined;
}

/** The unit that a role has in a well-behaved file. */
export function usualUnit(role: string): string {
  if (role === "latitude_offset" || role === "longitude_offset") return "arc-second";
  if (role === "mask") return CODE_UNIT;
  return role.endsWith("_velocity") ? "millimetres per year" : "metre";
}

/** An arc-second of latitude, near enough for judging errors. */
const METRES_PER_ARC_SECOND = 30.9;

/** The most that one unit amounts to on the ground, in metres; undefined if it is no length or angle. */
export function groundSize(unitName: string): number | undefined {
  const unit = findUnit(unitName);
  if (unit?.quantity === "angle") return unit.size * METRES_PER_ARC_SECOND;
  return unit?.quantity === "length" ? unit.size : undefined;
}

/** A length in metres, in the unit that suits it. */
export function describeLength(metres: number): string {
  const size = Math.abs(metres);
  return size < 0.1 ? `${(metres * 1000).toFixed(size < 0.01 ? 2 : 1)} mm` : `${metres.toFixed(3)} m`;
}

/** An amount in any unit, to four digits. */
export function describeAmount(amount: number, unit: string): string {
  if (unit === "metre") return describeLength(amount);
  return `${Number(amount.toPrecision(4))}${unit === UNKNOWN_UNIT || unit === CODE_UNIT ? "" : ` ${unit}`}`;
}

const DECIMALS = new Map([
  ["degree", 9],
  ["radian", 11],
  ["arc-minute", 8],
  ["metre", 4],
  ["code", 0],
]);

/** Enough for a tenth of a millimetre in each unit. */
export const decimalsFor = (unit: string) => DECIMALS.get(unit) ?? 6;
