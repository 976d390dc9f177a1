// The first screen.

import type { GivenFile } from "../../worker/protocol.js";
import { JOBS } from "../spelling.js";
import { type Job, job, openSample, takeGrid } from "../state/files.js";
import { run } from "../state/work.js";
import { Button, FileButton } from "./controls.js";

const PURPOSES: Record<Job, string> = {
  look: "See a map of a shift grid or a geoid. Read its values, check it for faults, and compare it with another grid.",
  convert: "Save a grid as GeoTIFF, NTv2, GTX or another format, for QGIS, PROJ or a field controller.",
  transform: "Take a table of coordinates from one CRS to another, with your own grids or with EPSG's operations.",
};

function JobCard({ name, sample }: { name: Job; sample?: GivenFile }) {
  function begin(): void {
    job.value = name;
  }
  return (
    <section class="card" aria-label={JOBS[name]}>
      <h2>{JOBS[name]}</h2>
      <p>{PURPOSES[name]}</p>
      <div class="buttons">
        {name === "transform" ? (
          <Button look="primary" onClick={begin}>
            Use my points
          </Button>
        ) : (
          <FileButton
            label="Open a grid…"
            multiple
            isPrimary
            onFiles={(files) => {
              begin();
              return takeGrid(files, "replace");
            }}
          />
        )}
        {sample && (
          <Button
            onClick={() => {
              begin();
              run(() => openSample(sample));
            }}
          >
            Try the sample
          </Button>
        )}
      </div>
    </section>
  );
}

export function Start({ sample }: { sample?: GivenFile }) {
  return (
    <div class="start">
      <p class="headline">Look at geodetic grids, convert them, and transform points.</p>
      <p class="lead">
        This page works without a network. Your files stay on your computer. You can drop a file anywhere on the page.
      </p>
      <div class="cards">
        {(Object.keys(JOBS) as Job[]).map((name) => (
          <JobCard key={name} name={name} sample={sample} />
        ))}
      </div>
      <p class="hint">
        The page reads NTv2, GTX, GeoTIFF, ISG, GGXF and many national formats, also in a zip file. Points may be in
        CSV, text, Excel or GeoJSON.
      </p>
    </div>
  );
}
