import { readFileSync } from "node:fs";
import { attempt } from "@datumgrid/datumgrid";
import { DatumgridError, type OptionName, option } from "@datumgrid/messages";

/** `named` is the option that gave the path. */
export function readGeoJson(path: string, named: OptionName): unknown {
  const bytes = attempt(path, "read", () => readFileSync(path));
  try {
    return JSON.parse(
      new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes),
    );
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, " ");
    throw new DatumgridError(
      "malformed",
      `${path}: the file is not JSON (${cause}); give ${option(named)} a GeoJSON file`,
    );
  }
}
