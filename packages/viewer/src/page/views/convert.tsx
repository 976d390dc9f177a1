// The job "Convert a grid".

import type { Bounds } from "@datumgrid/crs";
import type { FormatName } from "@datumgrid/formats";
import { useSignal } from "@preact/signals";
import type { Description, GridId } from "../../worker/protocol.js";
import { download } from "../download.js";
import { ask } from "../remote.js";
import { LABELS } from "../spelling.js";
import { shown } from "../state/grids.js";
import { run } from "../state/work.js";
import { Button, Checkbox, Menu, Problem, Section, TextField, Warnings } from "./controls.js";
import { GridChoice } from "./grid-file.js";

const USES: Partial<Record<FormatName, string>> = {
  geotiff: "GeoTIFF is the best choice for QGIS, GDAL and PROJ 7 or later.",
  ntv2: "Most GIS and CAD programs read NTv2.",
  gtx: "Every version of PROJ reads GTX, and so do many other programs.",
  "trimble-ggf": "This format is for Trimble's controllers and office programs.",
  "carlson-gsf": "This format is for Carlson's controllers.",
};

function parseBounds(text: string): Bounds {
  const edges = text.split(/\s*[,;\s]\s*/).map(Number);
  if (edges.length !== 4 || edges.some(Number.isNaN))
    throw new Error(`“${LABELS.bbox}” needs four numbers: west, south, east, north`);
  const [west, south, east, north] = edges;
  return { west, south, east, north };
}

function Conversion({ id, description }: { id: GridId; description: Description }) {
  const format = useSignal<FormatName>("geotiff");
  const area = useSignal<string | undefined>(undefined);
  const reproject = useSignal(false);
  const failure = useSignal("");
  const saved = useSignal<{ name: string; warnings: string[] } | undefined>(undefined);

  async function convert(): Promise<void> {
    saved.value = undefined;
    const bbox = area.value === undefined ? undefined : parseBounds(area.value);
    const { result, warnings } = await ask("convert", id, { format: format.value, bbox, reproject: reproject.value });
    download(result);
    saved.value = { name: result.name, warnings };
  }
  const inDegrees = !description.isProjected || reproject.value;
  return (
    <Section title="2. New file">
      <Menu<FormatName>
        label={LABELS.outputFormat}
        value={format.value}
        choices={description.formats}
        onChange={(value) => (format.value = value ?? "geotiff")}
      />
      <p class="hint">{USES[format.value]}</p>
      {id !== "difference" && (
        <TextField
          label={`${LABELS.bbox} (optional${inDegrees ? ", in degrees" : ""})`}
          value={area.value}
          example="west, south, east, north"
          onChange={(text) => (area.value = text)}
        />
      )}
      {description.isProjected && (
        <Checkbox
          label={LABELS.reproject}
          value={reproject.value}
          onChange={(value) => (reproject.value = Boolean(value))}
        />
      )}
      <div class="buttons">
        <Button look="primary" onClick={() => run(convert, failure)}>
          Convert and download
        </Button>
      </div>
      <Problem message={failure.value} />
      <div role="status">
        {saved.value && <p class="note done">{saved.value.name} is in your downloads.</p>}
        <Warnings messages={saved.value?.warnings} />
      </div>
    </Section>
  );
}

export function Convert() {
  return (
    <>
      <Section title="1. Grid file">
        <GridChoice />
      </Section>
      {shown.value && <Conversion key={shown.value.id} {...shown.value} />}
    </>
  );
}
