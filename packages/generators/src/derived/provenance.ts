// What a derived grid says of its origin.

import type { FormatName, GridSet, Metadata } from "@datumgrid/formats";

/** A file by its own name, without the folders of whoever made the grid, and with what it calls itself. */
function titleOf(name: string, { description }: Metadata): string {
  const own = name.split(/[/\\]/).at(-1)?.replace(/\?.*/s, "") || name;
  return description ? `${own} (${description.split("\n")[0]})` : own;
}

export function provenanceOf(
  inputs: readonly { name: string; model: Pick<GridSet, "metadata">; inverse?: boolean }[],
): Metadata {
  const distinct = (texts: (string | undefined)[]) => [...new Set(texts.filter(Boolean))].join("; ");
  const made_from = distinct(
    inputs.map(({ name, model, inverse }) => `${inverse ? "the inverse of " : ""}${titleOf(name, model.metadata)}`),
  );
  const copyright = distinct(inputs.map(({ model }) => model.metadata.copyright));
  return { ...(made_from && { made_from }), ...(copyright && { copyright }) };
}

/** Without the records of origin and error, unless the format keeps them. Losing them is nothing that a user could change. */
export function forFormat(set: GridSet, format: FormatName): GridSet {
  const {
    made_from: _origin,
    max_error: _largest,
    max_error_beside_no_data: _besideNoData,
    rms_error: _mean,
    coordinate_epoch: _epoch,
    ...metadata
  } = set.metadata;
  return format === "geotiff" ? set : { ...set, metadata };
}
