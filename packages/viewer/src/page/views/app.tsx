// The whole page: the choice of a job, its panel, and the map.

import { useEffect } from "preact/hooks";
import type { Payload } from "../page.js";
import { progress, stopWorker } from "../remote.js";
import { JOBS } from "../spelling.js";
import { closeSample, isSampleOpen, type Job, job } from "../state/files.js";
import { restoreGrids, shown } from "../state/grids.js";
import { isReading, map, readout } from "../state/map.js";
import { problem, run } from "../state/work.js";
import { Button, Facts, Problem } from "./controls.js";
import { Convert } from "./convert.js";
import { Look } from "./look.js";
import { Start } from "./start.js";
import { Transform } from "./transform.js";

const PANELS = { look: Look, convert: Convert, transform: Transform };

const Readout = () => (
  <div id="reading" aria-live="polite" aria-busy={isReading.value}>
    {readout.value ? (
      <Facts id="readout" rows={readout.value} />
    ) : (
      <small>Point at the map, or tap it, to read the values.</small>
    )}
  </div>
);

const placeMap = (parent: HTMLElement | null) => parent?.prepend(map.holder);

const MapPane = () => (
  <section class="map-pane" aria-label="Map" hidden={!shown.value || !job.value}>
    <div class="map-frame" ref={placeMap} />
    <div id="zoom">
      <Button name="Zoom in" onClick={() => map.zoom(2)}>
        +
      </Button>
      <Button name="Zoom out" onClick={() => map.zoom(0.5)}>
        −
      </Button>
      <Button onClick={() => map.fit()}>Whole grid</Button>
    </div>
    <Readout />
  </section>
);

function stop(): void {
  stopWorker();
  run(restoreGrids);
}

/** The style shows it only after the work has taken a moment. */
const Working = () => (
  <div id="working">
    {progress.value === undefined ? (
      <progress key="unknown" aria-label="Working" />
    ) : (
      <progress aria-label="Working" value={progress.value} />
    )}
    <Button onClick={stop}>Stop</Button>
  </div>
);

const SampleNote = () => (
  <p class="note sample">
    This is the sample: a grid for Finland, from KKJ to EUREF-FIN, and five made-up points.{" "}
    <Button look="link" onClick={() => run(closeSample)}>
      Close the sample
    </Button>
  </p>
);

export function App({ sample, lacks }: Payload) {
  const current = job.value;
  const Panel = current && PANELS[current];
  // The button on the first screen is gone once it has been pressed, so the focus needs a new place.
  useEffect(() => {
    if (document.activeElement === document.body) document.querySelector<HTMLElement>('[aria-current="true"]')?.focus();
  }, [current]);
  return (
    <>
      <header>
        <h1>datumgrid</h1>
        <nav aria-label="Jobs">
          {(Object.keys(JOBS) as Job[]).map((name) => (
            <button key={name} type="button" aria-current={name === current} onClick={() => (job.value = name)}>
              {JOBS[name]}
            </button>
          ))}
        </nav>
        <Working />
      </header>
      <main class={`${current ?? "first"} ${shown.value ? "with-map" : ""}`}>
        <div class="panel" key={current}>
          <div class="column">
            <Problem message={problem.value} />
            {isSampleOpen.value && <SampleNote />}
            {Panel ? <Panel /> : <Start sample={sample} />}
            <p class="credit">
              {lacks} Coasts and borders are from Natural Earth. CRSs and operations are from IOGP's EPSG Dataset.
            </p>
          </div>
        </div>
        <MapPane key="map" />
      </main>
    </>
  );
}
