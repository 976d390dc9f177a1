// What tests compare us with: the published grids, PROJ and GDAL. None of them is part of the project.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const DATA = resolve(ROOT, process.env.DATUMGRID_REFERENCE_DATA ?? "../shared/data");
const PROJ_DATA = process.env.PROJ_DATA ?? "/usr/share/proj";

export const data = (path) => join(DATA, path);
export const projData = (name) => join(PROJ_DATA, name);

const runs = (command) => spawnSync(command, ["--version"]).status === 0;
export const hasData = existsSync(data("ntv2/BETA2007.gsb"));
/** The tests hand lines to PROJ and GDAL through `sh`. */
export const hasPeers =
  process.platform !== "win32" && runs("cct") && runs("gdalinfo") && existsSync(projData("CHENYX06a.gsb"));
/** Debian's Python has the modules that its packages install. */
export const PYTHON = ["/usr/bin/python3", "python3"].find(
  (command) => spawnSync(command, ["-c", "import netCDF4, yaml"]).status === 0,
);
export const hasNetcdf = PYTHON !== undefined && !spawnSync("ncdump").error;
/** Debian's own Python, with its bindings to QGIS. */
export const QGIS_PYTHON = existsSync("/usr/lib/python3/dist-packages/qgis") ? "/usr/bin/python3" : undefined;
/** The folder that scripts/install-for-windows.sh has filled, and Debian's Wine. */
export const WINDOWS = process.env.DATUMGRID_WINDOWS;
export const WINE = "/usr/lib/wine/wine64";
export const hasWine = WINDOWS !== undefined && existsSync(WINE);
/** Some tests need `sh`, signals or symbolic links. */
export const isPosix = process.platform !== "win32";
export const hasAll = hasData && hasPeers;

/** Paths below the reference folder that match; none without it. */
export function dataFiles(pattern) {
  return hasData
    ? readdirSync(DATA, { recursive: true })
        .map((path) => path.replaceAll("\\", "/"))
        .filter((path) => pattern.test(path))
        .sort()
    : [];
}

/** So do the small inputs that once went wrong. */
export const known = (name) => join(DATA, "../cases", name);

/** The publications' tables lie beside the grids. */
export const table = (name) => join(DATA, "../tables", name);

/** Chromium or Chrome, for the viewer's tests. */
export const BROWSER =
  process.env.DATUMGRID_BROWSER ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);

/** A program that Debian lacks: from the folder in DATUMGRID_CONDA, or else on the PATH. */
const optionalProgram = (name) => [join(process.env.DATUMGRID_CONDA ?? ".", "bin", name), name].find(runs);
export const powerShell = () => optionalProgram("pwsh");
export const pdal = () => optionalProgram("pdal");
