// Which member of an archive is the grid.

import { DatumgridError, GET_A_NEW_COPY, option, quote, type Reporter } from "@datumgrid/messages";
import { formatByExtension } from "../catalogue.js";
import type { FormatRegistry } from "../format.js";
import { PROBE_BYTES, probeOf, recogniseFormat } from "../reading/detect.js";
import { openFiles } from "../reading/open.js";
import { describeUnsupported, SHARED_EXTENSION } from "../reading/unsupported.js";
import { baseName, type InputFile, latin1 } from "../source.js";
import { parseVdatumName, type VdatumName } from "../vdatum.js";
import type { Member } from "./zip.js";

/** Files that come with a grid, and need not be examined. */
const NO_GRID =
  /(?:^|\/)(?:__MACOSX\/|\.[^./])|\.(?:pdf|docx?|xlsx?|rtf|html?|xml|md|png|jpe?g|gif|exe|dll|jar|prj|tfw|ovr|shp|shx|dbf)$/i;
/** With more than this many that could be grids, the user is asked at once. */
const MOST_TRIED = 200;
const LISTED = 12;
/** In bytes. A larger table is treated as a grid without opening it. */
const SMALL_TABLE = 16e6;
const IN_SEVERAL_FILES: readonly string[] = ["nadcon", "noaa-b", "ggxf-yaml", "defmodel"];

export interface Archive {
  members: Member[];
  file: Reporter;
  registry: FormatRegistry;
  /** The member as a file. `onBeside` is called for each other member that its reader asks for. */
  open(member: Member, onBeside?: (other: Member) => void): Promise<InputFile>;
}

/** "zip" or "gzip" for a file that starts as one of them. A spreadsheet is a zip too, but no place for a grid. */
export function packingOf(start: Uint8Array): "zip" | "gzip" | undefined {
  const text = latin1(start.subarray(0, 64));
  if (text.startsWith("\x1f\x8b\x08")) return "gzip";
  const zipped = ["PK\x03\x04", "PK\x05\x06"].some((mark) => text.startsWith(mark));
  return zipped && !/^.{30}(?:\[Content_Types|_rels\/|xl\/|docProps\/|mimetype)/s.test(text) ? "zip" : undefined;
}

/** The error for an archive from which the user has to choose. */
export class SeveralGrids extends DatumgridError {
  constructor(
    message: string,
    readonly paths: readonly string[],
  ) {
    super("ambiguous", message);
  }
}

function listPaths(members: readonly Pick<Member, "path">[]): string {
  const more = members.length > LISTED ? `, and ${members.length - LISTED} more` : "";
  return (
    members
      .slice(0, LISTED)
      .map(({ path }) => path)
      .join(", ") + more
  );
}

/** By its whole path, or else by the end of it in any case. A surface of VDatum needs neither its region nor its extension. */
export function namedMember<M extends Pick<Member, "path">>(members: readonly M[], typed: string, file: Reporter): M {
  const name = typed.normalize("NFC");
  const ending = name.replaceAll("\\", "/").toLowerCase();
  const surface = parseVdatumName(ending.replace(/(?:\.gtx)?$/, ".gtx"));
  const isSurface = (other?: VdatumName) =>
    !surface?.region && other?.surface === surface?.surface && other?.isUncertainty === surface?.isUncertainty;
  const matches = [
    (path: string) => path === name,
    (path: string) => `/${path.toLowerCase()}`.endsWith(`/${ending}`),
    (path: string) => surface && isSurface(parseVdatumName(baseName(path))),
  ];
  const found = matches.map((match) => members.filter(({ path }) => match(path))).find((some) => some.length > 0) ?? [];
  if (found.length === 1) return found[0];
  const cause = `${found.length > 0 ? `${found.length} members are` : "no member is"} called ${quote(name)}`;
  const likely = members.filter(({ path }) => !NO_GRID.test(path));
  throw file.error(
    found.length > 0 ? "ambiguous" : "invalid-option",
    `${cause}; give ${option("member")} one of ${listPaths(found.length > 0 ? found : likely.length > 0 ? likely : members)}`,
  );
}

/** "packed" for another archive, and undefined for what is no grid. */
async function formatOfMember(member: Member, registry: FormatRegistry): Promise<string | undefined> {
  const probe = probeOf(await member.peek(PROBE_BYTES), member.size);
  const fileName = baseName(member.path);
  if (packingOf(probe.bytes)) return "packed";
  const format = describeUnsupported(probe) ? undefined : recogniseFormat(registry, probe, fileName);
  return (format ?? (SHARED_EXTENSION.test(fileName) ? undefined : formatByExtension(fileName)))?.name;
}

/** The members that it needs beside it; undefined if it does not open. */
async function tryOpening(archive: Archive, member: Member): Promise<Member[] | undefined> {
  const needed: Member[] = [];
  const source = await archive.open(member, (other) => needed.push(other));
  return openFiles(archive.registry, source, [], {}).then(
    () => needed,
    (error) => (error instanceof DatumgridError && error.code !== "io" ? undefined : Promise.reject(error)),
  );
}

/** The one grid among manuals, test points and its own further files. */
export async function onlyGrid(archive: Archive): Promise<Member> {
  const { members, file } = archive;
  const likely = members.filter(({ path, size }) => size > 0 && !NO_GRID.test(path));
  if (likely.length === 1) return likely[0];
  let grids = likely;
  if (likely.length <= MOST_TRIED) {
    const formats = new Map<Member, string | undefined>();
    for (const member of likely) formats.set(member, await formatOfMember(member, archive.registry));
    const several = likely.find((member) => IN_SEVERAL_FILES.includes(formats.get(member) ?? ""));
    const parts = (several && (await tryOpening(archive, several))) ?? [];
    grids = [];
    for (const member of likely) {
      if (!formats.get(member) || (member !== several && parts.includes(member))) continue;
      // Any table of numbers is recognised as XYZ, so it has to be opened to be sure.
      const mustOpen = formats.get(member) === "xyz" && member.size <= SMALL_TABLE;
      if (!mustOpen || (await tryOpening(archive, member))) grids.push(member);
    }
  }
  if (grids.length === 1) return grids[0];
  if (grids.length > 1) {
    const { message } = file.error(
      "ambiguous",
      `the archive contains several grids; give ${option("member")} one of ${listPaths(grids)}`,
    );
    throw new SeveralGrids(
      message,
      grids.map(({ path }) => path),
    );
  }
  if (members.length === 0) throw file.error("truncated", `the archive is empty; ${GET_A_NEW_COPY}`);
  throw file.error(
    "unknown-format",
    `no member of the archive is a known grid; to see why, give ${option("member")} one of ${listPaths(members)}`,
  );
}
