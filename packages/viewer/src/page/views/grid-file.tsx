// Choosing a grid, and saying what its file does not say.

import { useRef } from "preact/hooks";
import type { Choice, Hints } from "../../worker/protocol.js";
import { LABELS } from "../spelling.js";
import { takeGrid } from "../state/files.js";
import { comparison, fileToDescribe, grids, readAgain, showGrid, shown, unopened } from "../state/grids.js";
import { pageData } from "../state/page-data.js";
import { run } from "../state/work.js";
import { Button, FileButton, Menu, TextField, Warnings } from "./controls.js";

const choicesOf = (names: readonly string[], none: string): Choice[] => [
  ["", none],
  ...names.map((name): Choice => [name, name]),
];

function HintForm({ given }: { given: Hints }) {
  const hints = useRef({ ...given }).current;
  const set =
    <K extends keyof Hints>(key: K) =>
    (value: Hints[K]) =>
      Object.assign(hints, { [key]: value });
  const asText = (crs: Hints["sourceCrs"]) => (typeof crs === "string" ? crs : undefined);
  const isNeeded = Boolean(unopened.value ?? shown.value?.description.isGeneric);
  return (
    <details open={isNeeded}>
      <summary>Add what the file does not say</summary>
      <Menu
        label={LABELS.kind}
        value={hints.kind}
        onChange={set("kind")}
        choices={choicesOf(pageData.kinds, "As in the file")}
      />
      <Menu
        label={LABELS.unit}
        value={hints.unit}
        onChange={set("unit")}
        choices={choicesOf(pageData.units, "As in the file")}
      />
      <TextField
        label={LABELS.noData}
        value={hints.noData?.toString()}
        example="For example, -9999"
        onChange={(text) => set("noData")(text === undefined ? undefined : Number(text))}
      />
      <TextField
        label={LABELS.sourceCrs}
        value={asText(hints.sourceCrs)}
        example="For example, EPSG:4289"
        onChange={set("sourceCrs")}
      />
      <TextField
        label={LABELS.targetCrs}
        value={asText(hints.targetCrs)}
        example="For example, EPSG:4258"
        onChange={set("targetCrs")}
      />
      <Button onClick={() => run(() => readAgain(hints))}>Read the file again</Button>
    </details>
  );
}

/** The choice of a grid in an archive, or else the form for the last file. */
export function FileQuestions() {
  const members = unopened.value?.members;
  if (members?.length)
    return (
      <div class="note ask">
        <Menu
          label={LABELS.member}
          value={undefined}
          choices={choicesOf(members, "Choose a grid…")}
          onChange={(member) => member && run(() => readAgain({ member }))}
        />
      </div>
    );
  const given = fileToDescribe();
  return given ? <HintForm key={given} given={given.hints} /> : null;
}

/** The name of the grid on the map, or a menu if several are open. */
export function GridChoice() {
  const id = shown.value?.id;
  const choices = grids.value.map((grid): Choice => [String(grid.id), grid.name]);
  if (comparison.value) choices.push(["difference", "The difference"]);
  return (
    <>
      {choices.length === 0 && <p class="hint">Open a grid file, or drop one on the page.</p>}
      {choices.length === 1 && <p class="file-name">{choices[0][1]}</p>}
      {choices.length > 1 && (
        <Menu
          label="Grid"
          value={String(id)}
          choices={choices}
          onChange={(value) => run(() => showGrid(value === "difference" ? value : Number(value), false))}
        />
      )}
      <div class="buttons">
        <FileButton
          label="Open a grid…"
          multiple
          isPrimary={choices.length === 0}
          onFiles={(files) => takeGrid(files, "replace")}
        />
      </div>
      <Warnings messages={grids.value.find((grid) => grid.id === id)?.warnings} />
      <FileQuestions />
    </>
  );
}
