// Bundles the workspace into dist/, the one package that users install. It runs under plain npm too, so the workspace
// packages are found through the paths in tsconfig.base.json and not through node_modules.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { buildKernels } from "./build-kernels.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const source = (path) => `packages/${path.replace("/", "/src/")}.ts`;

/** A comment with the licence of each package that these files are from. */
function licences(paths) {
  const folders = new Set(
    paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll(sep, "/")) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name}: ${file ? readFileSync(join(folder, file), "utf8") : license}`;
  });
  return notices.length > 0
    ? `/* This includes other packages.\n\n${notices.join("\n\n").replaceAll("*/", "* /")}*/\n`
    : "";
}

/** A table that is imported on demand becomes a module in dist/tables, since Node 20.10 warns of importing JSON. */
const tables = {
  name: "tables",
  setup({ onResolve }) {
    onResolve({ filter: /\.json$/ }, ({ kind, path, importer }) => {
      if (kind !== "dynamic-import") return undefined;
      const [file, name] = [createRequire(importer).resolve(path), basename(path, ".json")];
      const text = JSON.stringify(readFileSync(file, "utf8"));
      writeFileSync(`dist/tables/${name}.js`, `${licences([file])}export default JSON.parse(${text});\n`);
      return { path: `#tables/${name}`, external: true };
    });
  },
};

const MODULES = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.10",
  supported: { "import-attributes": false, "import-assertions": false },
  external: Object.keys(manifest.dependencies),
  plugins: [tables],
  logLevel: "warning",
};

/** The main entry only passes on the groups of functions, each a module of its own that a user's bundler can leave out. */
async function buildLibrary() {
  const groups = readFileSync(source("datumgrid/entry/index"), "utf8").match(/library\/[\w-]+/g);
  writeFileSync("dist/index.js", groups.map((name) => `export * from "./${name}.js";\n`).join(""));
  const entryPoints = [
    ...["core", "node"].map((name) => ({ in: source(`datumgrid/entry/${name}`), out: name })),
    ...groups.map((name) => ({ in: source(`datumgrid/${name}`), out: name })),
  ];
  await build({ ...MODULES, entryPoints, outdir: "dist", chunkNames: "library/[name]-[hash]" });
}

function buildDeclarations() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
    stdio: "inherit",
  });
  // The workspace's package names mean nothing once installed.
  for (const name of readdirSync("dist/types", { recursive: true }).filter((file) => file.endsWith(".d.ts"))) {
    const file = join("dist/types", name);
    const root = relative(dirname(file), "dist/types").replaceAll(sep, "/");
    writeFileSync(file, readFileSync(file, "utf8").replace(/"@datumgrid\/(\w+)"/g, `"${root}/$1/src/index.js"`));
  }
}

/** The modules that only read and write grids. */
const ONLY_FILES = /^packages\/(?:formats|crs)\/|\/(?:info|convert|formats|find)\.js$/;

/**
 * Each of our modules that loads on demand comes in a wrapper that imports the common code first, so that this is one chunk.
 * Were the import in the module itself, it would form a cycle, and esbuild could start modules in the wrong order.
 */
const withCommon = {
  name: "with common",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\..*\.js$/ }, ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      return { path: relative(".", join(resolveDir, path)).replaceAll(sep, "/"), namespace: "wrapper" };
    });
    onLoad({ filter: /./, namespace: "wrapper" }, ({ path }) => ({
      contents: `import "./${source(ONLY_FILES.test(path) ? "cli/entry/common" : "cli/entry/applying")}"; export * from "./${path}";`,
      resolveDir: ".",
    }));
  },
};

/** One chunk that all commands share, and one for each. */
async function buildCommandLine() {
  await build({
    ...MODULES,
    entryPoints: [source("cli/entry/cli")],
    plugins: [tables, withCommon],
    define: { DATUMGRID_VERSION: JSON.stringify(manifest.version) },
    outdir: "dist/cli",
    minify: true,
  });
  writeFileSync(manifest.bin.datumgrid, '#!/usr/bin/env node\nimport("./cli/cli.js");\n');
  chmodSync(manifest.bin.datumgrid, 0o755);
}

/** In the viewer, the HDF5 library is a script of its own, which only some pages carry. */
const hdf5Apart = {
  name: "hdf5 apart",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^h5wasm$/ }, ({ path }) => ({ path, namespace: "page" }));
    onLoad({ filter: /./, namespace: "page" }, () => ({ contents: "export const h5wasm = globalThis.datumgridHdf5;" }));
  },
};

/** A script for the viewer's page, with everything inside. One whose name ends in .gz is packed. */
async function buildPageScript(name, options) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    target: "es2023",
    // The libraries ask where they are only to find files that they have inside.
    define: { "import.meta.url": '"file:///"' },
    write: false,
    metafile: true,
    minify: true,
    // In one file, esbuild fails to start a lazy module that is reached through an index marked as free of side effects.
    ignoreAnnotations: true,
    legalComments: "none",
    logLevel: "warning",
    ...options,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const script = licences(inputs) + outputFiles[0].text;
  writeFileSync(`dist/viewer/${name}`, name.endsWith(".gz") ? gzipSync(script) : script);
}

rmSync("dist", { recursive: true, force: true });
for (const folder of ["tables", "viewer"]) mkdirSync(join("dist", folder), { recursive: true });
await buildKernels();
await buildLibrary();
buildDeclarations();
await buildCommandLine();
await buildPageScript("page.js", { entryPoints: [source("viewer/entry/page")] });
await buildPageScript("worker.js.gz", { entryPoints: [source("viewer/entry/worker")], plugins: [hdf5Apart] });
await buildPageScript("hdf5.js.gz", {
  stdin: { contents: 'import { h5wasm } from "h5wasm"; globalThis.datumgridHdf5 = h5wasm;', resolveDir: "." },
});
