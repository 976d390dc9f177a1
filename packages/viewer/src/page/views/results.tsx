// The transformed points.

import { counted } from "@datumgrid/messages";
import { useSignal } from "@preact/signals";
import type { Results as Transformed } from "../../worker/protocol.js";
import { download } from "../download.js";
import { shown } from "../state/grids.js";
import { change, outcome, settings, zoomToPoints } from "../state/points.js";
import { run } from "../state/work.js";
import { Button, Checkbox, Scroller, Warnings } from "./controls.js";

function ResultTable({ titles, rows, hasNames }: Transformed) {
  return (
    <Scroller name="The transformed points">
      <table id="results" class="data">
        <thead>
          <tr>
            <th scope="col">{hasNames ? "Point" : "Row"}</th>
            {titles.map((title) => (
              <th key={title} scope="col" class="number">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, cells, isCovered }, i) => (
            <tr key={i}>
              <th scope="row">
                {shown.value ? (
                  <Button look="link" name={`Zoom to ${name}`} onClick={() => run(() => zoomToPoints(i))}>
                    {name}
                  </Button>
                ) : (
                  name
                )}
              </th>
              {isCovered ? (
                cells.map((cell, column) => (
                  <td key={column} class="number" data-title={titles[column]}>
                    {cell}
                  </td>
                ))
              ) : (
                <td colSpan={titles.length} class="uncovered">
                  Not covered
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

/** Waits for any work that is still to come, so that it gets the results of the latest settings. */
const withLatest = (use: (results: Transformed) => unknown) => () =>
  run(async () => outcome.value?.results && use(outcome.value.results));

export function Results() {
  const copied = useSignal<Transformed | undefined>(undefined);
  const { results, pointWarnings } = outcome.value ?? {};
  if (!results?.points) return <p class="hint">The results appear here when there are points and steps.</p>;
  const { points, uncovered, rows, areDegrees } = results;
  async function copy(latest: Transformed): Promise<void> {
    await navigator.clipboard.writeText(await latest.blob.text());
    copied.value = latest;
  }
  return (
    <>
      <p role="status">
        {uncovered > 0 ? `${points - uncovered} of ` : ""}
        {counted(points, "point")} {points === 1 ? "was" : "were"} transformed.
        {rows.length > 0 && rows.length < points && ` The table shows the first ${rows.length}.`}
        {rows.length === 0 && " Download or copy the GeoJSON to see them."}
        {copied.value === results && " The results are copied."}
      </p>
      <Warnings messages={pointWarnings} />
      {areDegrees && rows.length > 0 && (
        <Checkbox label="Degrees, minutes and seconds" value={settings.value.dms} onChange={(dms) => change({ dms })} />
      )}
      {rows.length > 0 && <ResultTable {...results} />}
      <div class="buttons">
        <Button look="primary" onClick={withLatest(download)}>
          Download the results
        </Button>
        <Button onClick={withLatest(copy)}>Copy the results</Button>
        {shown.value && <Button onClick={() => run(() => zoomToPoints())}>Zoom to the points</Button>}
      </div>
    </>
  );
}
