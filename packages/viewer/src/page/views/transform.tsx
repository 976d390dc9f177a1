// The job "Transform points".

import { LABELS } from "../spelling.js";
import { setCrs, settings, swapCrss } from "../state/points.js";
import { Button, Section } from "./controls.js";
import { CrsField } from "./crs-field.js";
import { PointInput } from "./point-input.js";
import { Results } from "./results.js";
import { Steps } from "./steps.js";

export function Transform() {
  const { inputCrs, outputCrs } = settings.value;
  return (
    <>
      <Section title="1. Points">
        <PointInput />
      </Section>
      <Section title="2. Coordinate reference systems (CRSs)">
        <div class="crs-pair">
          <CrsField label={LABELS.inputCrs} value={inputCrs} onChange={(crs) => setCrs("inputCrs", crs)} />
          <Button name="Swap the CRSs" onClick={swapCrss}>
            ⇄ Swap
          </Button>
          <CrsField label={LABELS.outputCrs} value={outputCrs} onChange={(crs) => setCrs("outputCrs", crs)} />
        </div>
        <p class="hint">To transform heights too, add the code of their vertical CRS, as in EPSG:27700+5701.</p>
      </Section>
      <Section title="3. Steps">
        <Steps />
      </Section>
      <Section title="4. Results">
        <Results />
      </Section>
    </>
  );
}
