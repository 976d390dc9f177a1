// The HDF5 library, which is WebAssembly with a file system of its own in memory.
import { type Reporter, task } from "@datumgrid/messages";
import type { h5wasm } from "h5wasm";

export type Hdf5 = typeof h5wasm & { module: Awaited<typeof h5wasm.ready> };

/** Whether the library has had a WebAssembly trap, after which its memory cannot be trusted. */
let hasCrashed = false;

export async function loadHdf5(file: Reporter): Promise<Hdf5> {
  const { h5wasm: library } = await import("h5wasm");
  if (!library)
    throw file.error(
      "unsupported",
      `this page was made without the reader of netCDF-4 and GGXF; make a page without a grid, with ${task("view")}`,
    );
  if (hasCrashed) throw file.error("io", "the HDF5 library crashed on an earlier file; start the program again");
  return { ...library, module: await library.ready };
}

let serial = 0;

/** Runs `use` with a path that is free, and removes whatever it leaves there. The library then throws, where it would print. */
export function withScratchPath<T>({ module }: Hdf5, use: (path: string) => T): T {
  const path = `/datumgrid-${serial++}.h5`;
  module.activate_throwing_error_handler();
  try {
    return use(path);
  } finally {
    try {
      module.deactivate_throwing_error_handler();
    } catch {
      hasCrashed = true;
    }
    if (module.FS.analyzePath(path, false).exists) module.FS.unlink(path);
  }
}
