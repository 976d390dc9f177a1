// Bundles the workspace into dist/, the one package that users install. It runs under plain npm too, so the workspace
// packages are found through the paths in tsconfig.base.json and not through node_modules.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entry = (name) => `packages/cli/src/entry/${name}.ts`;
const node = (args, env = {}) =>
  execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"], env: { ...process.env, ...env } });
const shared = {
  bundle: true,
  platform: "node",
  target: "node20.10",
  external: Object.keys(manifest.dependencies),
  logLevel: "warning",
};

const version = { DATUMGRID_VERSION: JSON.stringify(manifest.version) };

/** A comment with the licence of each package that a bundle includes. */
function licences({ outputs }) {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name}: ${file ? readFileSync(join(folder, file), "utf8") : license}`;
  });
  return `/* This includes other packages.\n\n${notices.join("\n\n").replaceAll("*/", "* /")}*/\n`;
}

async function buildLibrary() {
  await build({
    ...shared,
    entryPoints: [entry("index"), entry("node"), entry("cli")],
    define: version,
    outdir: "dist",
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[hash]",
  });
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

/** One script with commander inside, for launcher.cjs to run. */
async function buildQuickCommands() {
  const { outputFiles, metafile } = await build({
    ...shared,
    external: shared.external.filter((name) => name !== "commander"),
    entryPoints: [entry("quick")],
    metafile: true,
    write: false,
    format: "cjs",
    minify: true,
    define: { ...version, "import.meta.url": "__filename" },
  });
  const script = (licences(metafile) + outputFiles[0].text)
    // A script cannot import by itself.
    .replace(/\bimport\("/g, 'importModule("')
    // Commander loads this, at a cost, for sub-commands that are programs of their own. There are none.
    .replace('require("node:child_process")', "{}")
    // Plain ASCII is read fastest.
    .replace(/[^\p{ASCII}]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeFileSync("dist/quick.cjs", script);
  copyFileSync("scripts/launcher.cjs", "dist/cli.cjs");
  chmodSync("dist/cli.cjs", 0o755);
  // Each run adds the functions that it calls to the saved bytecode.
  for (const command of ["convert samples/synthetic-shift.gsb dist/trial.tif", "info samples/synthetic-shift.gsb"]) {
    node(["dist/cli.cjs", ...command.split(" ")], { DATUMGRID_BUILDING: "1" });
  }
  rmSync("dist/trial.tif");
}

/** The script of the viewer's page, with everything inside. */
async function buildViewer() {
  const { outputFiles, metafile } = await build({
    bundle: true,
    entryPoints: [entry("viewer")],
    target: "es2023",
    write: false,
    metafile: true,
    minify: true,
    legalComments: "none",
    logLevel: "warning",
  });
  // It will stand inside a script element, which these would end or confuse.
  const script = (licences(metafile) + outputFiles[0].text).replace(/<(?=\/?script|!--)/gi, "\\x3c");
  writeFileSync("dist/viewer.js", script);
}

rmSync("dist", { recursive: true, force: true });
await buildLibrary();
await buildQuickCommands();
await buildViewer();
