import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BROWSER, hasData, hasNetcdf, hasPeers, hasWine, QGIS_PYTHON, ROOT } from "./references.js";

export default function setup() {
  const missing = [
    ...(hasData ? [] : ["the published grids (set DATUMGRID_REFERENCE_DATA)"]),
    ...(hasPeers ? [] : ["PROJ and GDAL (Debian: proj-bin, proj-data, gdal-bin)"]),
    ...(hasNetcdf ? [] : ["netCDF's tools (Debian: netcdf-bin, python3-netcdf4, python3-yaml)"]),
    ...(QGIS_PYTHON ? [] : ["QGIS (Debian: python3-qgis, qgis-providers)"]),
    ...(hasWine ? [] : ["Node for Windows under Wine (see DATUMGRID_WINDOWS in docs/development.md)"]),
    ...(BROWSER ? [] : ["a browser (Debian: chromium)"]),
  ].join(" or ");
  if (missing && process.env.DATUMGRID_REQUIRE_REFERENCES)
    throw new Error(`Tests may not skip, but there is no ${missing}.`);
  if (missing) console.warn(`Skipping the tests that need ${missing}.`);

  // No test uses TLS, and Node would parse these for each of a thousand commands.
  delete process.env.NODE_EXTRA_CA_CERTS;
  // The command is tested as built.
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: ROOT, stdio: "inherit" });
  const scratch = mkdtempSync(join(tmpdir(), "datumgrid-test-"));
  process.env.DATUMGRID_TEST_SCRATCH = scratch;
  return () => rmSync(scratch, { recursive: true, force: true });
}
