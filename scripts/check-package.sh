#!/usr/bin/env bash
# Installs the committed project in empty folders, from git and from a tarball, and uses it as a newcomer would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

(cd "$root" && npm pack --silent --pack-destination "$work" >/dev/null)

for source in "git+file://$root" "$work"/datumgrid-*.tgz; do
  cd "$(mktemp -d -p "$work")"
  npm install --no-audit --no-fund "$source"
  npx --no-install datumgrid convert "$root/samples/synthetic-shift.gsb" shift.tif

  cat >use.mts <<'TS'
import { createTransformer, type GridSet, readGrid, writeGrid } from "datumgrid";
import { readGridFile } from "datumgrid/node";

const set: GridSet = await readGrid(await writeGrid(await readGridFile("shift.tif"), { format: "ntv2" }));
if (set.grids[0].children[0].name !== "CITY") throw new Error("the sub-grid is lost");
if (!createTransformer(set).forwardPoint([5, 52])) throw new Error("the point is not covered");
// @ts-expect-error: this compiles only if the declarations have decayed to any
export const wrong: number = set.kind;
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.mts
  node use.mjs
  echo "installed and used: $source"
done
