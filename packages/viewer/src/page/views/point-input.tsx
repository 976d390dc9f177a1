// The user's points, with a menu above each column that says how it is read.

import type { Choice, ColumnRole, InputTable } from "../../worker/protocol.js";
import { takePoints } from "../state/files.js";
import { outcome, pointFile, setRole, takePointFile, typedPoints, typePoints } from "../state/points.js";
import { Button, FileButton, Options, Problem, Scroller } from "./controls.js";

function Columns({ headings, rows, roles, axisNames: [x, y, z] }: InputTable) {
  const choices: Choice[] = [
    ["x", x],
    ["y", y],
    ["z", z],
    ["name", "Point name"],
    ["epoch", "Epoch"],
    ["other", "Other"],
  ];
  return (
    <>
      {roles.includes("x") && roles.includes("y") ? (
        <p class="hint">These are the first rows. Check that each menu says what its column contains.</p>
      ) : (
        <p class="note ask">Use the menus to say which columns contain the coordinates.</p>
      )}
      <Scroller name="The first rows of the points">
        <table id="input-table" class="data" style={{ gridTemplateRows: `repeat(${roles.length}, auto)` }}>
          <thead>
            <tr>
              {roles.map((role, column) => (
                <th key={column} scope="col">
                  <select
                    aria-label={`Column ${column + 1}`}
                    value={role}
                    onChange={({ currentTarget }) => setRole(column, currentTarget.value as ColumnRole)}
                  >
                    <Options choices={choices} />
                  </select>
                  {headings?.[column]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, line) => (
              <tr key={line}>
                {roles.map((role, column) => (
                  <td key={column} class={role}>
                    {row[column]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </>
  );
}

export function PointInput() {
  const file = typedPoints.value === "" ? pointFile.value : undefined;
  const { table, pointsProblem } = outcome.value ?? {};
  return (
    <>
      {file ? (
        <p class="file-name">{file.name}</p>
      ) : (
        <label class="field">
          Type or paste the points, one on each line
          <textarea
            rows={3}
            wrap="off"
            spellcheck={false}
            value={typedPoints.value}
            onInput={({ currentTarget }) => typePoints(currentTarget.value)}
          />
        </label>
      )}
      <div class="buttons">
        <FileButton label="Open a file of points…" onFiles={([chosen]) => takePoints(chosen)} />
        <Button onClick={() => takePointFile(undefined)}>Clear the points</Button>
      </div>
      {table && <Columns {...table} />}
      <Problem message={pointsProblem} />
    </>
  );
}
