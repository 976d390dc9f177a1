// netCDF 4, which is HDF5.
import { DatumgridError, GET_A_NEW_COPY } from "@datumgrid/messages";
import type { Dataset, Group } from "h5wasm";
import type { ReadContext } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import { lastPathPart, readRange, requireLength } from "../../../source.js";
import { type Hdf5, loadHdf5, withScratchPath } from "./hdf5-library.js";
import type { Attributes, NetcdfGroup, Variable } from "./model.js";

/** How netCDF marks the dataset that stands for a dimension without a variable. */
export const DIMENSION_MARK = "This is a netCDF dimension but not a netCDF variable.";
const SUPERBLOCK = 56;
const [INTEGER, FLOAT, STRING] = [0, 1, 3];

type Access = <T>(use: (root: Group) => T) => T;

/** The library can only read synchronously, so an asynchronous source is read whole first. */
async function readerOf(file: ReadContext): Promise<(offset: number, length: number) => Uint8Array> {
  const { source } = file;
  const trial = source.read(0, 1);
  if (ArrayBuffer.isView(trial)) return (offset, length) => source.read(offset, length) as Uint8Array;
  await trial;
  const bytes = await readRange(file, 0, source.size, "the file");
  return (offset, length) => bytes.subarray(offset, offset + length);
}

/** The superblock gives the file's length. Each error inside the library costs it some of its stack, so this one is found first. */
async function checkLength(file: ReadContext): Promise<void> {
  const block = await readRange(file, 0, SUPERBLOCK, "the superblock");
  const version = block[8];
  const [width, first] = version < 2 ? [block[13], 24 + 4 * version] : [block[9], 12];
  if (width === 8)
    requireLength(
      file,
      Number(new DataView(block.buffer, block.byteOffset).getBigUint64(first + 16, true)),
      "the HDF5 structure",
    );
}

/** The file is open only while each use lasts, so that nothing has to close it. */
async function accessTo(file: ReadContext, library: Hdf5): Promise<Access> {
  const { size } = file.source;
  const readPart = await readerOf(file);
  const { FS } = library.module;
  return (use) =>
    withScratchPath(library, (path) => {
      FS.writeFile(path, "");
      const node = FS.lookupPath(path, {}).node as unknown as { usedBytes: number; stream_ops: object };
      node.usedBytes = size;
      const read = (_stream: unknown, heap: Int8Array, at: number, length: number, position: number) => {
        const bytes = position < size ? readPart(position, Math.min(length, size - position)) : [];
        heap.set(bytes, at);
        return bytes.length;
      };
      node.stream_ops = { ...node.stream_ops, read };
      let root: InstanceType<Hdf5["File"]> | undefined;
      try {
        root = new library.File(path, "r");
        return use(root);
      } catch (error) {
        if (error instanceof DatumgridError) throw error;
        if (/required filter/.test(String(error)))
          throw file.error("unsupported", "the compression method is not supported; rewrite the file with nccopy -d 4");
        const cut = /truncated file/.test(String(error));
        throw file.error(
          cut ? "truncated" : "malformed",
          `the HDF5 structure is ${cut ? "truncated" : "damaged"}; ${GET_A_NEW_COPY}`,
        );
      } finally {
        try {
          root?.close();
        } catch {
          // A damaged file may not close either.
        }
      }
    });
}

function attributesOf(holder: Group | Dataset): Attributes {
  const plain = Object.entries(holder.attrs).filter(([, { metadata }]) =>
    [INTEGER, FLOAT, STRING].includes(metadata.type),
  );
  return Object.fromEntries(
    plain.flatMap(([name, { value }]) => {
      const list = ArrayBuffer.isView(value) ? Array.from(value as Float64Array, Number) : [value ?? []].flat();
      const values = list.map((each) => (typeof each === "string" ? each : Number(each)));
      return values.length > 0 ? [[name, values.length === 1 ? values[0] : values]] : [];
    }),
  );
}

function variableOf(dataset: Dataset, name: string, access: Access): Variable[] {
  const { type, size, signed, shape } = dataset.metadata;
  const attributes = attributesOf(dataset);
  if (!shape || ![INTEGER, FLOAT].includes(type) || String(attributes.NAME).startsWith(DIMENSION_MARK)) return [];
  const { path } = dataset;
  const dimensions =
    attributes.CLASS === "DIMENSION_SCALE"
      ? [name]
      : shape.map((_, i) => lastPathPart(dataset.get_attached_scales(i)[0]));
  const read: Variable["read"] = async (ranges) =>
    access((root) => {
      const stored = (root.get(path) as Dataset).slice(ranges) as ArrayLike<number>;
      return size === 8 && type === INTEGER ? Float64Array.from(stored, Number) : stored;
    });
  return [{ name, attributes, shape, dimensions, code: (type === FLOAT ? "f" : signed ? "i" : "u") + size, read }];
}

export async function openHdf5(file: ReadContext): Promise<NetcdfGroup> {
  await checkLength(file);
  const library = await loadHdf5(file);
  const access = await accessTo(file, library);
  let count = 0;
  function groupOf(group: Group, name: string, depth: number): NetcdfGroup {
    // Links may make a cycle.
    if (depth > LIMITS.depth + 1 || ++count > LIMITS.grids)
      throw file.error(
        "too-large",
        `the groups are nested deeper than ${LIMITS.depth} levels, or there are more than ${LIMITS.grids} groups; ${GET_A_NEW_COPY}`,
      );
    const members = group.keys().map((key) => [key, group.get(key)] as const);
    return {
      name,
      attributes: attributesOf(group),
      variables: members.flatMap(([key, member]) =>
        member instanceof library.Dataset ? variableOf(member, key, access) : [],
      ),
      notes: Object.fromEntries(
        members.flatMap(([key, member]) =>
          member instanceof library.Dataset && !member.shape?.length ? [[key, attributesOf(member)]] : [],
        ),
      ),
      groups: members.flatMap(([key, member]) =>
        member instanceof library.Group ? groupOf(member, key, depth + 1) : [],
      ),
    };
  }
  return access((root) => groupOf(root, "", 0));
}
