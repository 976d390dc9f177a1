// Bundles the workspace into dist/, the one package that users install. It runs under plain npm too, so the workspace
// packages are found through the paths in tsconfig.base.json and not through node_modules.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entry = (name) => `packages/cli/src/entry/${name}.ts`;
const shared = {
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  chunkNames: "chunks/[name]-[hash]",
  external: Object.keys(manifest.dependencies),
  define: { DATUMGRID_VERSION: JSON.stringify(manifest.version) },
  logLevel: "warning",
};

rmSync("dist", { recursive: true, force: true });
// The command is bundled apart from the library so that it starts from few files.
await build({ ...shared, entryPoints: [entry("index"), entry("node")] });
await build({ ...shared, entryPoints: [entry("cli")] });
chmodSync("dist/cli.js", 0o755);

const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });

// The workspace's package names mean nothing once installed.
for (const name of readdirSync("dist/types", { recursive: true }).filter((file) => file.endsWith(".d.ts"))) {
  const file = join("dist/types", name);
  const root = relative(dirname(file), "dist/types").replaceAll(sep, "/");
  writeFileSync(file, readFileSync(file, "utf8").replace(/"@datumgrid\/(\w+)"/g, `"${root}/$1/src/index.js"`));
}
