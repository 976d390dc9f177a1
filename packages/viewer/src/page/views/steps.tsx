// The grids, the steps that were found, and whatever is still needed.

import { short } from "@datumgrid/messages";
import { useEffect, useRef } from "preact/hooks";
import type { Steps as FoundSteps, PlanProblem } from "../../worker/protocol.js";
import { LABELS } from "../spelling.js";
import { takeGrid } from "../state/files.js";
import { closeGrids, grids, setApplied, shown, unopened } from "../state/grids.js";
import { change, outcome, settings, transformFailure } from "../state/points.js";
import { pending, run } from "../state/work.js";
import { Button, Checkbox, FileButton, Menu, Problem, TextField, Warnings } from "./controls.js";
import { FileQuestions } from "./grid-file.js";

function AssumedHeights({ input, output }: Record<"input" | "output", string>) {
  return (
    <p class="note warning">
      <b>Check the direction of the heights.</b> The CRSs do not say what the heights are. The page takes each as{" "}
      {input}, and gives {output}.{" "}
      <Button look="link" onClick={() => change({ inverse: !settings.value.inverse })}>
        Go the other way
      </Button>
    </p>
  );
}

function StepList({ descriptions, accuracy, assumedHeights }: FoundSteps) {
  if (descriptions.length === 0) return <p>No step is needed, so the coordinates stay the same.</p>;
  return (
    <div id="steps">
      <ol>
        {descriptions.map((description) => (
          <li key={description}>{description}</li>
        ))}
      </ol>
      <p>
        <b>Accuracy: </b>
        {accuracy === null
          ? "not known, because the EPSG Dataset does not state it for every step."
          : accuracy === 0
            ? "these steps add no error."
            : `about ${short(accuracy)} m, according to the EPSG Dataset.`}
      </p>
      {assumedHeights && <AssumedHeights input={assumedHeights[0]} output={assumedHeights[1]} />}
    </div>
  );
}

function Need({ problem }: { problem: PlanProblem }) {
  if (problem.kind === "other") return <Problem message={problem.message} />;
  if (problem.kind === "missing-epoch")
    return (
      <p class="note ask" role="alert">
        This transformation depends on time: {problem.operations.join(" and ")}. Enter the epoch of the points, which is
        usually the day of the survey. If each point has its own epoch, choose “Epoch” in the menu above that column.
      </p>
    );
  const { neededBy, grid, url, fallback } = problem;
  const hasOwnSteps = settings.value.operations !== undefined || grids.value.some(({ isApplied }) => isApplied);
  return (
    <p class="note ask" role="alert">
      The operation {neededBy} needs the grid{" "}
      {url ? (
        <a href={url} target="_blank" rel="noreferrer">
          {grid}
        </a>
      ) : (
        <b>{grid}</b>
      )}
      . {url ? "Download it with that link" : "Get it from its publisher"}, and then choose “{LABELS.grids}”.
      {fallback && !hasOwnSteps && (
        <Button look="link" onClick={() => change({ operations: fallback.operations, isFallback: true })}>
          Or do without the grid, with{" "}
          {fallback.accuracy === null ? "an unknown accuracy" : `an accuracy of about ${short(fallback.accuracy)} m`}.
        </Button>
      )}
    </p>
  );
}

const EpochField = () => (
  <TextField
    label={LABELS.epoch}
    value={settings.value.epoch}
    example="For example, 2025.35 or 2025-05-06"
    onChange={(epoch) => change({ epoch })}
  />
);

const FURTHER_LABELS = [
  LABELS.heightUnit,
  LABELS.angles,
  LABELS.sheet,
  LABELS.operations,
  LABELS.epoch,
  LABELS.toEpoch,
  LABELS.inverse,
];

/** They open by themselves when a message names one of them. */
function FurtherOptions({ withEpoch }: { withEpoch: boolean }) {
  const { heightUnit, angles, sheet, operations, toEpoch, inverse, auto } = settings.value;
  const { planProblem, pointsProblem, planWarnings, pointWarnings } = outcome.value ?? {};
  const messages = JSON.stringify([planProblem, pointsProblem, planWarnings, pointWarnings]);
  const inUse = [heightUnit, angles, sheet, operations, toEpoch, inverse, !auto].filter(Boolean).length;
  const isNamed = FURTHER_LABELS.some((label) => messages.includes(`“${label}”`));
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isNamed && details.current) details.current.open = true;
  }, [isNamed]);
  return (
    <details ref={details}>
      <summary>More options{inUse > 0 && <b> ({inUse} in use)</b>}</summary>
      <div class="pairs">
        <Menu
          label={LABELS.heightUnit}
          value={heightUnit}
          onChange={(value) => change({ heightUnit: value })}
          choices={[
            ["", "As the file or the CRS says"],
            ["metre", "metre"],
            ["us-foot", "us-foot (US survey foot)"],
            ["foot", "foot (international)"],
          ]}
        />
        <Menu
          label={LABELS.angles}
          value={angles}
          onChange={(value) => change({ angles: value })}
          choices={[
            ["", "As they are written"],
            ["decimal", "decimal (52.2083)"],
            ["dms", "dms (52 12 30)"],
            ["packed-dms", "packed-dms (52.1230)"],
            ["packed-dm", "packed-dm (5212.50)"],
          ]}
        />
        <TextField
          label={LABELS.sheet}
          value={sheet}
          example="The first with points"
          onChange={(value) => change({ sheet: value })}
        />
        <TextField
          label={LABELS.operations}
          value={operations}
          example="For example, EPSG:1314"
          onChange={(value) => change({ operations: value, isFallback: false })}
        />
        {withEpoch && <EpochField />}
        <TextField
          label={LABELS.toEpoch}
          value={toEpoch}
          example="Only with a velocity grid"
          onChange={(value) => change({ toEpoch: value })}
        />
      </div>
      <Checkbox label={LABELS.auto} value={auto} onChange={(value) => change({ auto: value })} />
      <Checkbox label={LABELS.inverse} value={inverse} onChange={(value) => change({ inverse: value })} />
    </details>
  );
}

export function Steps() {
  const { steps, planProblem, planWarnings } = outcome.value ?? {};
  const showsEpoch = planProblem?.kind === "missing-epoch" || settings.value.epoch !== undefined;
  return (
    <>
      {steps && <StepList {...steps} />}
      {planProblem && <Need problem={planProblem} />}
      {outcome.value && !steps && !planProblem && (
        <p class="hint">Choose both CRSs, or apply a grid. The steps then appear here.</p>
      )}
      {!outcome.value && pending.value === 0 && (
        <p class="note ask">
          The work has stopped.{" "}
          <Button look="link" onClick={() => change({})}>
            Start it again
          </Button>
        </p>
      )}
      {showsEpoch && <EpochField />}
      <Problem message={transformFailure.value} />
      <Warnings messages={planWarnings} />
      {grids.value.map((grid) => (
        <div key={grid.id} class="grid-row">
          <Checkbox
            label={`Apply ${grid.name}`}
            value={grid.isApplied}
            onChange={(value) => setApplied(grid, Boolean(value))}
          />
          <Button look="link" name={`Remove ${grid.name}`} onClick={() => run(() => closeGrids([grid]))}>
            Remove
          </Button>
          <Warnings messages={grid.isApplied ? grid.warnings : []} />
        </div>
      ))}
      <div class="buttons">
        <FileButton label={LABELS.grids} multiple onFiles={(files) => takeGrid(files, "add")} />
      </div>
      {(unopened.value ?? shown.value?.description.isGeneric) && <FileQuestions />}
      <FurtherOptions withEpoch={!showsEpoch} />
    </>
  );
}
