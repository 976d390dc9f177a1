// PROJ as WebAssembly, which is newer than that of any Linux distribution. It has no network, and sees only the files that it is given.
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";

interface Emscripten {
  FS: { mkdirTree(path: string): void; writeFile(path: string, bytes: Uint8Array): void };
  HEAPF64: Float64Array;
  stringToNewUTF8(text: string): number;
  ccall(name: string, result: string, types: string[], args: unknown[]): unknown;
}

export const WKT_DIALECTS = { wkt2: 2, gdal: 4, esri: 5 };

/** This build throws on a no-data value of "nan", which native PROJ takes. Without the tag, NaN is still no data. */
export function withoutNanTag(bytes: Buffer): Buffer {
  for (const entry of ["81a40200040000006e616e00", "a4810002000000046e616e00"].map((hex) => Buffer.from(hex, "hex")))
    for (let at = bytes.indexOf(entry); at >= 0; at = bytes.indexOf(entry, at + 1))
      bytes.write("9e9", at + 8, "latin1");
  return bytes;
}

/** `name` is that of the package in test/package.json. */
export async function loadProj(name = "proj-wasm-newest") {
  const folder = fileURLToPath(new URL(`../../test/node_modules/${name}/dist/`, import.meta.url));
  const { default: start } = await import(pathToFileURL(`${folder}proj-emscripten.js`).href);
  const module: Emscripten = await start({ printErr() {} });
  const call = (result: string, fn: string, ...args: (string | number)[]) =>
    module.ccall(
      fn,
      result,
      args.map((arg) => typeof arg),
      args,
    );
  const number = (fn: string, ...args: (string | number)[]) => call("number", fn, ...args) as number;

  function addFile(path: string, bytes: Uint8Array = readFileSync(path)): void {
    module.FS.mkdirTree(path.replace(/\/[^/]*$/, ""));
    module.FS.writeFile(path, bytes);
  }
  const database = readFileSync(`${folder}proj.db`);
  addFile("/proj/proj.db", database);
  const context = number("proj_context_create");
  number("proj_context_set_database_path", context, "/proj/proj.db", 0, 0);
  number("proj_context_set_enable_network", context, 0);

  /** This build lets PROJ's exceptions escape. They become undefined. */
  function withObject<T>(make: () => number, use: (object: number) => T): T | undefined {
    let object = 0;
    try {
      object = make();
      return object ? use(object) : undefined;
    } catch {
      return undefined;
    } finally {
      if (object) number("proj_destroy", object);
    }
  }
  const create = (definition: string) => () => number("proj_create", context, definition);

  function run(operation: number, points: readonly number[][], direction: number): number[][] {
    const memory = number("malloc", 32);
    const results = points.map(([x, y, z = 0, epoch = 0]) => {
      module.HEAPF64.set([x, y, z, epoch], memory / 8);
      number("proj_trans_array", operation, direction, 1, memory);
      return [...module.HEAPF64.subarray(memory / 8, memory / 8 + 3)].map((value) =>
        Number.isFinite(value) ? value : Number.NaN,
      );
    });
    number("free", memory);
    return results;
  }

  return {
    database,
    addFile,
    /** Reads this database beside its own from now on, as PROJ_AUX_DB makes it. */
    useAuxiliary(bytes: Uint8Array) {
      const path = "/proj/auxiliary.db";
      addFile(path, bytes);
      const list = number("malloc", 8);
      new Int32Array(module.HEAPF64.buffer).set([module.stringToNewUTF8(path), 0], list / 4);
      number("proj_context_set_database_path", context, "/proj/proj.db", list, 0);
    },
    projString: (crs: string) =>
      withObject(create(crs), (object) => call("string", "proj_as_proj_string", context, object, 0, 0) as string),
    wkt: (crs: string, dialect: keyof typeof WKT_DIALECTS) =>
      withObject(
        create(crs),
        (object) => call("string", "proj_as_wkt", context, object, WKT_DIALECTS[dialect], 0) as string,
      ),
    /** The pipeline of one of EPSG's operations, with the longitude or the easting first, or else in its own order. */
    pipelineOf: (code: number, eastFirst = true) =>
      withObject(create(`urn:ogc:def:coordinateOperation:EPSG::${code}`), (object) =>
        withObject(
          () => number(eastFirst ? "proj_normalize_for_visualization" : "proj_clone", context, object),
          (normal) => call("string", "proj_as_proj_string", context, normal, 0, 0) as string,
        ),
      ),
    /** Points through a pipeline. */
    apply: (pipeline: string, points: readonly number[][], direction = 1) =>
      withObject(create(pipeline), (object) => run(object, points, direction)),
    /** Changes x, y, z of many points in one call, and gives the time of that call. */
    secondsToApply(pipeline: string, points: Float64Array): number {
      const count = points.length / 3;
      const memory = number("malloc", 32 * count);
      const heap = () => module.HEAPF64.subarray(memory / 8, memory / 8 + 4 * count);
      const before = heap().fill(0);
      for (let i = 0; i < count; i++) before.set(points.subarray(3 * i, 3 * i + 3), 4 * i);
      const seconds = withObject(create(pipeline), (operation) => {
        const start = performance.now();
        number("proj_trans_array", operation, 1, count, memory);
        return (performance.now() - start) / 1000;
      });
      points.set(heap().filter((_, i) => i % 4 < 3));
      number("free", memory);
      return seconds ?? Number.NaN;
    },
    /** Points from one CRS to another: longitude or easting first, or else in the order of each. */
    convert: (from: string, to: string, points: readonly number[][], eastFirst = true) =>
      withObject(
        () => number("proj_create_crs_to_crs", context, from, to, 0),
        (object) =>
          withObject(
            () => number(eastFirst ? "proj_normalize_for_visualization" : "proj_clone", context, object),
            (normal) => run(normal, points, 1),
          ),
      ),
  };
}

export type Proj = Awaited<ReturnType<typeof loadProj>>;
