// Changes the heights of a DEM, from file to file.

import { type Dem, openDem } from "@datumgrid/formats";
import { changeDemHeights, crssOfDem, requestOfDem, type TransformedDem } from "@datumgrid/generators";
import type { Listeners, ShellOptions } from "@datumgrid/messages";
import { type PipelineOptions, planPipeline, requestOf, type TransformerOptions } from "@datumgrid/pipeline";
import { argumentOf, GridSources, NODE_FORMATS } from "./grid-sources.js";
import { checkOutput, type Output, writeAtomically } from "./output.js";
import { PLATFORM_SHELL } from "./platform.js";
import { withSpool } from "./spool.js";
import { deflate } from "./zlib.js";

/** `inputCrs` and `outputCrs` may also be a vertical CRS alone, or "ellipsoidal". */
export interface DemOptions extends PipelineOptions, Pick<Listeners, "onProgress"> {
  /** The value of the pixels without a height, if the file does not declare it. */
  demNoData?: number;
  /** Replaces an existing file. */
  force?: boolean;
}

/** Keeps the file open while `use` runs. */
export function withDem<T>(
  path: string,
  { demNoData, onWarning }: Pick<DemOptions, "demNoData" | "onWarning">,
  use: (dem: Dem) => Promise<T>,
): Promise<T> {
  return GridSources.using(async (sources) =>
    use(await openDem(await sources.open(path, { onWarning }), NODE_FORMATS, { noData: demNoData, onWarning })),
  );
}

export function writeDem(
  dem: Dem,
  output: string,
  job: Parameters<typeof changeDemHeights>[1],
  options: TransformerOptions & Listeners & ShellOptions,
  save: (outputs: readonly Output[]) => Promise<number[]> = writeAtomically,
): Promise<TransformedDem & { bytes: number }> {
  return withSpool(output, async (spool) => {
    const { pieces, result } = await changeDemHeights(dem, job, { shell: PLATFORM_SHELL, ...options, deflate, spool });
    const [bytes] = await save([[output, pieces]]);
    return { bytes, ...result };
  });
}

/** Writes a GeoTIFF elevation model again with other heights, such as orthometric for ellipsoidal ones. Its pixels do not move. */
export async function transformDem(
  input: string | URL,
  output: string,
  options: DemOptions,
): Promise<TransformedDem & { bytes: number }> {
  const path = argumentOf(input);
  checkOutput(output, { force: options.force, inputs: [path] });
  return withDem(path, options, async (dem) => {
    const crss = await crssOfDem(dem, options);
    const plan = await planPipeline({
      ...(await requestOf({ ...options, inputCrs: undefined, outputCrs: undefined })),
      ...(await requestOfDem(dem, crss, options)),
    });
    return writeDem(dem, output, { plan, crss, pathOf: ({ name }) => name }, options);
  });
}
