// The job "Look at a grid".

import type { LayerOptions } from "../../map/layer.js";
import type { Description, SubGrid } from "../../worker/protocol.js";
import { LABELS } from "../spelling.js";
import { takeGrid } from "../state/files.js";
import { closeGrids, comparison, drawGrid, mapOptions, mapWarnings, shown } from "../state/grids.js";
import { map } from "../state/map.js";
import { run } from "../state/work.js";
import { Button, Checkbox, Facts, FileButton, Menu, Section, Warnings } from "./controls.js";
import { GridChoice } from "./grid-file.js";

function MapOptions({ bands }: Description) {
  const options = mapOptions.value;
  const set =
    <K extends keyof LayerOptions>(key: K) =>
    (value: LayerOptions[K]) =>
      run(() => drawGrid({ ...mapOptions.value, [key]: value }));
  return (
    <Section title="Map">
      <Menu
        label={LABELS.band}
        value={options.band}
        onChange={set("band")}
        choices={[["", "The total shift or offset"], ...bands]}
      />
      <Checkbox
        label="Remove the trend, to show the local distortion"
        value={options.removeTrend}
        onChange={set("removeTrend")}
      />
      <Checkbox label="Remove the mean" value={options.removeMean} onChange={set("removeMean")} />
      <Checkbox label={LABELS.zeroEmpty} value={options.zeroEmpty} onChange={set("zeroEmpty")} />
      <Warnings messages={mapWarnings.value} />
    </Section>
  );
}

function Comparison() {
  if (!comparison.value)
    return (
      <Section title="Compare">
        <FileButton label="Compare with another grid…" multiple onFiles={(files) => takeGrid(files, "compare")} />
      </Section>
    );
  const { first, second, rows, warnings } = comparison.value;
  return (
    <Section title={`${second.name} minus ${first.name}`}>
      <Facts id="difference" rows={rows} />
      <Warnings messages={warnings} />
      <Button onClick={() => run(() => closeGrids([second]))}>Close the second grid</Button>
    </Section>
  );
}

function Findings({ findings }: Description) {
  return (
    <Section title="Checks">
      {findings.length === 0 && <p>No fault was found.</p>}
      {findings.map(({ severity, code, message, remedy, place }) => (
        <p key={message} class={`note ${severity}`}>
          <b>
            {severity} ({code}):
          </b>{" "}
          {message}{" "}
          {place && (
            <Button look="link" onClick={() => map.fit(place)}>
              Show on the map
            </Button>
          )}
          <small>{remedy}</small>
        </p>
      ))}
    </Section>
  );
}

function SubGrids({ grids }: { grids: SubGrid[] }) {
  return grids.length === 0 ? null : (
    <ul>
      {grids.map(({ name, size, bounds, children }) => (
        <li key={name}>
          <Button look="link" onClick={() => map.fit(bounds)}>
            {name}
          </Button>
          <small>{size}</small>
          <SubGrids grids={children} />
        </li>
      ))}
    </ul>
  );
}

export function Look() {
  const description = shown.value?.description;
  const isFile = description !== undefined && description.summary.length > 0;
  return (
    <>
      <Section title="Grid file">
        <GridChoice />
      </Section>
      {comparison.value && <Comparison />}
      {isFile && (
        <>
          <Section title="Summary">
            <Facts id="summary" rows={description.summary} />
          </Section>
          <Findings {...description} />
        </>
      )}
      {description && <MapOptions {...description} />}
      {description && description.tree.length > 0 && (
        <Section title="Sub-grids">
          <div id="tree">
            <SubGrids grids={description.tree} />
          </div>
        </Section>
      )}
      {description && !comparison.value && <Comparison />}
      {isFile && description.header.length > 0 && (
        <section>
          <details>
            <summary>Header of the file</summary>
            <Facts id="header" rows={description.header} />
          </details>
        </section>
      )}
    </>
  );
}
