import { type FileOptions, type GdalOperation, pipelineText } from "@datumgrid/inspect";
import { shellLine } from "@datumgrid/messages";

/** The PDAL command for a LAS file. LAS stores whole multiples of a scale, which is set to about a millimetre. */
export function pdalLine(
  { target, steps }: GdalOperation,
  inDegrees: boolean,
  { shell, files = ["in.las", "out.las"] }: FileOptions,
): string {
  const scale = inDegrees ? "0.00000001" : "0.001";
  const writer = {
    forward: "header",
    scale_x: scale,
    scale_y: scale,
    scale_z: "0.001",
    offset_x: "auto",
    offset_y: "auto",
  };
  return shellLine(
    [
      ...["pdal", "translate", ...files, "projpipeline"],
      `--filters.projpipeline.coord_op=${pipelineText(steps)}`,
      `--filters.projpipeline.out_srs=${(target.withHeights ?? target).text}`,
      ...Object.entries(writer).map(([key, value]) => `--writers.las.${key}=${value}`),
    ],
    shell,
  );
}
