// Checked access to the nested objects of a model's JSON. A fault names its place, as in components[3].extent.

import { type Bounds, parseEpoch } from "@datumgrid/crs";
import { type DatumgridError, quote, type Reporter } from "@datumgrid/messages";
import { type Entries, isEntries, listOf, textIn } from "../../exchange/ggxf/document.js";
import { REMEDY } from "../json.js";

export class Section {
  constructor(
    readonly entries: Entries,
    private readonly file: Reporter,
    private readonly place = "",
  ) {}

  fault(key: string, wanted: string): DatumgridError {
    const value = this.entries[key];
    const found =
      value === undefined ? "is missing" : `is ${textIn(value) ? `${quote(textIn(value))}, and ` : ""}not ${wanted}`;
    return this.file.error("malformed", `${this.place}${key} ${found}; ${REMEDY}`);
  }

  section(key: string): Section {
    const value = this.entries[key];
    if (isEntries(value)) return new Section(value, this.file, `${this.place}${key}.`);
    throw this.fault(key, "an object");
  }

  sections(key: string): Section[] {
    const value = this.entries[key];
    if (!Array.isArray(value) || value.length === 0 || !value.every(isEntries))
      throw this.fault(key, "a list of objects");
    return value.map((entries, i) => new Section(entries, this.file, `${this.place}${key}[${i}].`));
  }

  number(key: string): number {
    const value = this.entries[key];
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw this.fault(key, "a number");
  }

  epoch(key: string): number {
    const epoch = parseEpoch(textIn(this.entries[key]), true);
    if (Number.isNaN(epoch)) throw this.fault(key, "a date such as 2000-01-01T00:00:00Z");
    return epoch;
  }

  choice<T extends string>(key: string, choices: readonly T[]): T {
    const found = choices.find((each) => each === this.entries[key]);
    if (found) return found;
    throw this.fault(key, choices.join(" or "));
  }

  extent(): Bounds {
    const parameters = this.section("extent").section("parameters");
    const sides = listOf(parameters.entries.bbox);
    const [west, south, east, north] = sides as number[];
    if (sides.length === 4 && sides.every(Number.isFinite) && west < east && south < north)
      return { west, south, east, north };
    throw parameters.fault("bbox", "west, south, east and north");
  }
}
