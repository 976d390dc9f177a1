// The built package in other people's bundlers, compilers and browsers.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";
import { projectWithPackage } from "./support/installed.js";
import { gdalTranslate, hgridshift } from "./support/peers.js";
import { distance } from "./support/points.js";
import { BROWSER, data, hasAll, hasPeers, known, ROOT } from "./support/references.js";
import { convert, output, run, sample, scratchFile } from "./support/run.js";
import { vdatumGtx } from "./support/vdatum.js";

let cwd: string;
beforeAll(() => {
  cwd = projectWithPackage();
});

/** The files that load before any of these imports is called. */
async function loadedAtOnce(names, from, splitting = false) {
  writeFileSync(join(cwd, "page.js"), `import { ${names} } from "${from}"; globalThis.used = { ${names} };`);
  const { metafile, outputFiles, warnings } = await build({
    absWorkingDir: cwd,
    entryPoints: ["page.js"],
    outdir: "out",
    format: "esm",
    bundle: true,
    minify: true,
    splitting,
    write: false,
    metafile: true,
  });
  expect(warnings).toEqual([]);
  const paths = new Set(["out/page.js"]);
  for (const path of paths) {
    for (const each of metafile.outputs[path].imports) if (each.kind === "import-statement") paths.add(each.path);
  }
  return outputFiles.filter(({ path }) => [...paths].some((each) => path.endsWith(join(each))));
}
const bytesOf = (files) => files.reduce((sum, { contents }) => sum + contents.length, 0);

describe("a bundle", () => {
  it("of the core is at most 70 kB gzipped", async () => {
    const [{ contents }] = await loadedAtOnce("readGrid, createTransformer", "datumgrid/core");
    expect(gzipSync(contents).length).toBeLessThanOrEqual(70_000);
  });

  it("that is split loads at most 100 kB before the first call, even without gzip", async () => {
    expect(bytesOf(await loadedAtOnce("readGrid, createTransformer", "datumgrid", true))).toBeLessThanOrEqual(100_000);
  });

  it.each([false, true])("holds only what is imported (split: %s)", async (splitting) => {
    expect(bytesOf(await loadedAtOnce("DatumgridError", "datumgrid", splitting))).toBeLessThan(2000);
  });

  it("in one file can still start what it loads on demand", async () => {
    const names = "readGrid, writeGrid, validateGrid, createTransformer";
    const [{ text }] = await loadedAtOnce(names, "datumgrid");
    const program = `${text}
      const bytes = (await import("node:fs")).readFileSync(process.argv[2]);
      const set = await used.readGrid(await used.writeGrid(await used.readGrid(bytes), { format: "geotiff" }));
      console.log((await used.validateGrid(set)).length, used.createTransformer(set).forwardPoint([5.1, 52.2])[0].toFixed(6));`;
    const path = scratchFile("a.mjs", program);
    expect(output(process.execPath, [path, sample("synthetic-shift.gsa")])).toBe("0 5.098715\n");
  });

  it.skipIf(!BROWSER || !hasPeers)("of the core transforms a point in Chromium as PROJ does", async () => {
    const [{ text }] = await loadedAtOnce("readGrid, createTransformer", "datumgrid/core");
    const tif = convert(sample("synthetic-shift.gsb"), "shift.tif");
    const browser = await chromium.launch({ executablePath: BROWSER });
    try {
      const page = await browser.newPage({ offline: true });
      await page.addScriptTag({ content: text });
      for (const path of [sample("synthetic-shift.gsb"), tif]) {
        const point = await page.evaluate(
          async (bytes) => {
            const { readGrid, createTransformer } = globalThis.used;
            return createTransformer(await readGrid(Uint8Array.from(bytes))).forwardPoint([5.1, 52.2]);
          },
          [...readFileSync(path)],
        );
        expect(distance(point, hgridshift(path, [[5.1, 52.2]])[0])).toBeLessThan(1e-4);
      }
    } finally {
      await browser.close();
    }
  });
});

describe("the core", () => {
  const entries = () => Promise.all(["core", "index"].map((name) => import(join(ROOT, `dist/${name}.js`))));

  it.each(["synthetic-shift.gsb", "synthetic-geoid.gtx"])("reads %s as the main entry does", async (name) => {
    const [core, main] = await entries();
    const bytes = readFileSync(sample(name));
    expect(await core.readGrid(bytes)).toEqual(await main.readGrid(bytes));
  });

  /** The values, the roles and the warnings, or else the error. */
  async function outcome({ readGrid }, path) {
    const warnings = [];
    const options = { name: basename(path), onWarning: (warning) => warnings.push(warning) };
    const set = await readGrid(readFileSync(path), options).catch(({ code, message }) => ({ code, message }));
    const hash = (_, value) => (ArrayBuffer.isView(value) ? createHash("md5").update(value).digest("hex") : value);
    return { ...JSON.parse(JSON.stringify(set, hash)), warnings };
  }

  it.skipIf(!hasAll)("gives what the main entry gives for every file in its formats", { tags: "long" }, async () => {
    const folders = [data("."), known(".")];
    const paths = folders
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
      .filter((path) => /\.(?:gsb|gtx|tif)$/i.test(path));
    const made = [
      gdalTranslate(sample("synthetic-geoid.gtx"), "zstd.tif", "-co", "COMPRESS=ZSTD"),
      gdalTranslate(sample("synthetic-geoid.gtx"), "robinson.tif", "-a_srs", "+proj=robin +ellps=GRS80"),
      scratchFile("vertconc.gtx", readFileSync(sample("synthetic-geoid.gtx"))),
      scratchFile("mllw.gtx", vdatumGtx(-1)),
    ];
    expect(paths.length).toBeGreaterThan(140);
    const [core, main] = await entries();
    for (const path of [...paths, ...made]) {
      const [ours, full] = [await outcome(core, path), await outcome(main, path)];
      // Only the large table identifies a projection that GeoKeys spell out.
      const identified = full.axes === "projected" &&
        !ours.sourceCrs && { sourceCrs: undefined, interpolationCrs: ours.interpolationCrs };
      expect(ours, path).toEqual({ ...full, ...identified });
    }
  });

  it("sends other formats to the main entry, with the same class of error", async () => {
    const [core, main] = await entries();
    const error = await core.readGrid(readFileSync(sample("synthetic-geoid.isg"))).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(main.DatumgridError);
    expect(error.message).toContain('"datumgrid" the others');
  });
});

it.each(["test/node_modules/typescript-5", "node_modules/typescript"])(
  "the declarations are strict enough for %s",
  (compiler) => {
    const [, example] = /^```js\n(.*?)^```/ms.exec(readFileSync(join(ROOT, "README.md"), "utf8"));
    writeFileSync(join(cwd, "readme.mts"), example);
    writeFileSync(
      join(cwd, "bytes.mts"),
      `import { generateBes, type GridSet, writeGrid } from "datumgrid";
    import { readGrid } from "datumgrid/core";
    import { plotGrid } from "datumgrid/node";
    const set: GridSet = await readGrid(new Uint8Array());
    new Blob([await writeGrid(set, { format: "gtx" }), await plotGrid(set), (await generateBes()).files[0].bytes]);
    // @ts-expect-error: this compiles only if the declarations have decayed to any
    export const wrong: number = set.kind;`,
    );
    const flags = "--strict --noEmit --module nodenext --target es2022 --types node --typeRoots".split(" ");
    const args = [
      join(ROOT, compiler, "bin/tsc"),
      ...flags,
      join(ROOT, "node_modules/@types"),
      "readme.mts",
      "bytes.mts",
    ];
    const { status, stdout } = run(process.execPath, args, { cwd });
    expect([status, stdout]).toEqual([0, ""]);
  },
);
