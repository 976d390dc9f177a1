// Grids in zip and gzip files. Nothing is written to disk.

import { createReporter } from "@datumgrid/messages";
import type { FormatRegistry } from "../format.js";
import { PACKED_LIMITS } from "../limits.js";
import { type InputFile, lastPathPart, type OpenFile, type SourceOptions, toSource } from "../source.js";
import { gunzip } from "./gzip.js";
import { type Archive, namedMember, onlyGrid, packingOf } from "./members.js";
import { SizeLimit } from "./size-limit.js";
import type { Member } from "./zip.js";

const INDIRECT = "in an archive";

export const folderOf = (path: string) => path.replace(/[^/]*$/, "");

interface Unpacking extends SourceOptions {
  sizeLimit: SizeLimit;
  depth: number;
  registry: FormatRegistry;
}

async function openGzip({ location }: InputFile, file: OpenFile, options: Unpacking): Promise<InputFile> {
  /** Its further files may be packed too. */
  async function beside(fileName: string): Promise<InputFile | undefined> {
    const found = (await location.beside?.(`${fileName}.gz`)) ?? (await location.beside?.(fileName));
    return found && unpackNext(found, { ...options, member: undefined, depth: 0 });
  }
  const fileName = location.fileName.replace(/\.gz$/i, "");
  return {
    ...toSource(await gunzip(file, options.sizeLimit)),
    location: { name: location.name, fileName, indirect: INDIRECT, neighbours: location.neighbours, beside },
  };
}

async function openZip({ location }: InputFile, file: OpenFile, options: Unpacking): Promise<InputFile> {
  const members = await (await import("./zip.js")).listMembers(file, options.sizeLimit);
  const contents = new Map<Member, Uint8Array>();
  const open: Archive["open"] = async (member, onBeside) => {
    const name = location.name ? `${location.name}#${member.path}` : member.path;
    const bytes = contents.get(member) ?? (await member.unpack(createReporter(name, options)));
    contents.set(member, bytes);
    async function beside(fileName: string): Promise<InputFile | undefined> {
      const wanted = folderOf(member.path) + fileName.normalize("NFC");
      const other =
        members.find(({ path }) => path === wanted) ??
        members.find(({ path }) => path.toLowerCase() === wanted.toLowerCase());
      if (other) onBeside?.(other);
      return other && open(other);
    }
    const neighbours = () =>
      members.filter(({ path }) => folderOf(path) === folderOf(member.path)).map(({ path }) => lastPathPart(path));
    return {
      ...toSource(bytes),
      location: { name, fileName: lastPathPart(member.path), indirect: INDIRECT, neighbours, beside },
    };
  };
  const archive = { members, file, open, registry: options.registry };
  // In "inner.zip#geoid.gtx", the rest is for the archive inside.
  const { member } = options;
  const [own, ...rest] =
    member === undefined || members.some(({ path }) => path.endsWith(member)) ? [member] : member.split("#");
  const chosen = await open(own === undefined ? await onlyGrid(archive) : namedMember(members, own, file));
  return unpackNext(chosen, { ...options, member: rest.join("#") || undefined });
}

async function unpackNext(source: InputFile, options: Unpacking): Promise<InputFile> {
  const packing = source.size > 0 && packingOf(await source.read(0, Math.min(source.size, 64)));
  if (!packing) return source;
  const file = { ...createReporter(source.location.name, options), source };
  if (options.depth === PACKED_LIMITS.depth)
    throw file.error(
      "too-large",
      `archives are nested more than ${PACKED_LIMITS.depth} deep; unpack them and give the file inside`,
    );
  const deeper = { ...options, depth: options.depth + 1 };
  return packing === "zip" ? openZip(source, file, deeper) : unpackNext(await openGzip(source, file, deeper), deeper);
}

/** The grid inside, if the file is an archive. `registry` tells which members are grids. */
export function unpack(source: InputFile, options: SourceOptions, registry: FormatRegistry): Promise<InputFile> {
  return unpackNext(source, { ...options, sizeLimit: new SizeLimit(source.size), depth: 0, registry });
}

/** The paths in a zip archive. Nothing is unpacked. */
export async function pathsInZip(source: InputFile): Promise<string[]> {
  const file = { ...createReporter(source.location.name), source };
  return (await (await import("./zip.js")).listMembers(file, new SizeLimit(source.size))).map(({ path }) => path);
}
