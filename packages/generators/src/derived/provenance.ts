// What a derived grid says of its origin.

import type { FormatName, GridSet, Metadata } from "@datumgrid/formats";

/** The file's name without its folders, followed by the first line of its description. */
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

/** Removes the records of origin and error unless the format stores them, to avoid a warning that the user cannot act on. */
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
