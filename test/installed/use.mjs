// Run by scripts/check-package.sh beside an installed package. It calls each entry point, and what they load on demand.
import { createTransformer, writeGrid } from "datumgrid";
import { readGrid } from "datumgrid/core";
import { plotGrid, readGridFile } from "datumgrid/node";

const set = await readGrid(await writeGrid(await readGridFile(process.argv[2]), { format: "ntv2" }));
await plotGrid(set, { width: 300 });
console.log(
  createTransformer(set)
    .forwardPoint([9.5, 50.5])
    .map((degrees) => degrees.toFixed(8))
    .join(" "),
);
