// Grids in zip and gzip files. Nothing is written to disk.

import { createReporter } from "@datumgrid/messages";
import { PACKED_LIMITS } from "../limits.js";
import { type Located, type OpenFile, ownName, toSource } from "../source.js";
import { Allowance } from "./allowance.js";
import { gunzip } from "./gzip.js";
import { type Archive, namedMember, onlyGrid } from "./members.js";
import { packingOf, type SourceOptions, startOfSource } from "./packing.js";
import type { Member } from "./zip.js";

const INDIRECT = "in an archive";

interface Unpacking extends SourceOptions {
  allowance: Allowance;
  depth: number;
}

async function openGzip({ whereabouts }: Located, file: OpenFile, options: Unpacking): Promise<Located> {
  /** Its further files may be packed too. */
  async function beside(fileName: string): Promise<Located | undefined> {
    const found = (await whereabouts.beside?.(`${fileName}.gz`)) ?? (await whereabouts.beside?.(fileName));
    return found && unpackNext(found, { ...options, member: undefined, depth: 0 });
  }
  const fileName = whereabouts.fileName.replace(/\.gz$/i, "");
  return {
    ...toSource(await gunzip(file, options.allowance)),
    whereabouts: { name: whereabouts.name, fileName, indirect: INDIRECT, beside },
  };
}

async function openZip({ whereabouts }: Located, file: OpenFile, options: Unpacking): Promise<Located> {
  const members = await (await import("./zip.js")).listMembers(file, options.allowance);
  const contents = new Map<Member, Uint8Array>();
  const open: Archive["open"] = async (member, onBeside) => {
    const name = whereabouts.name ? `${whereabouts.name}#${member.path}` : member.path;
    const bytes = contents.get(member) ?? (await member.unpack(createReporter(name, options)));
    contents.set(member, bytes);
    async function beside(fileName: string): Promise<Located | undefined> {
      const wanted = member.path.replace(/[^/]*$/, () => fileName);
      const other =
        members.find(({ path }) => path === wanted) ??
        members.find(({ path }) => path.toLowerCase() === wanted.toLowerCase());
      if (other) onBeside?.(other);
      return other && open(other);
    }
    return { ...toSource(bytes), whereabouts: { name, fileName: ownName(member.path), indirect: INDIRECT, beside } };
  };
  const archive = { members, file, open };
  // In "inner.zip#geoid.gtx", the rest is for the archive inside.
  const { member } = options;
  const [own, ...rest] =
    member === undefined || members.some(({ path }) => path.endsWith(member)) ? [member] : member.split("#");
  const chosen = await open(own === undefined ? await onlyGrid(archive, options.onChoice) : namedMember(archive, own));
  return unpackNext(chosen, { ...options, member: rest.join("#") || undefined });
}

async function unpackNext(source: Located, options: Unpacking): Promise<Located> {
  const packing = packingOf(await startOfSource(source));
  if (!packing) return source;
  const file = { ...createReporter(source.whereabouts.name, options), source };
  if (options.depth === PACKED_LIMITS.depth)
    throw file.error(
      "too-large",
      `archives lie more than ${PACKED_LIMITS.depth} deep in each other; unpack it and give the file inside`,
    );
  const deeper = { ...options, depth: options.depth + 1 };
  return packing === "zip" ? openZip(source, file, deeper) : unpackNext(await openGzip(source, file, deeper), deeper);
}

export function unpackArchive(source: Located, options: SourceOptions): Promise<Located> {
  return unpackNext(source, { ...options, allowance: new Allowance(source.size), depth: 0 });
}
