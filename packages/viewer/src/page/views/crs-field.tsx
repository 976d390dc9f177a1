// A field for a CRS, which suggests CRSs by name, code or country. It follows the ARIA pattern "combobox".

import type { FoundCrs } from "@datumgrid/crs";
import { useSignal } from "@preact/signals";
import { useEffect, useId } from "preact/hooks";
import { ask } from "../remote.js";

/** A bare number is an EPSG code. */
const crsOf = (text: string) => text.trim().replace(/^\d+(?:\+\d+)?$/, "EPSG:$&") || undefined;

const search = async (text: string) => (await ask("searchCrs", text).catch(() => undefined))?.result ?? [];

/** The names of an EPSG code, or of the two codes of a compound CRS as far as they are known. */
async function describe(crs: string | undefined): Promise<string> {
  const [, code, vertical] = /^EPSG:(\d+)(?:\+(\d+))?$/i.exec(crs ?? "") ?? [];
  const found = code ? (await search(code)).find((each) => each.code === Number(code)) : undefined;
  return found ? `${found.name}${vertical ? `, with heights in EPSG:${vertical}` : ""}` : "";
}

interface Props {
  label: string;
  value: string | undefined;
  onChange(crs: string | undefined): void;
}

export function CrsField({ label, value, onChange }: Props) {
  const id = useId();
  /** Undefined while the field shows `value`. */
  const typed = useSignal<string | undefined>(undefined);
  const found = useSignal<FoundCrs[]>([]);
  const active = useSignal(-1);
  const name = useSignal("");
  useEffect(() => {
    describe(value).then((text) => (name.value = text));
  }, [value]);
  useEffect(
    () => document.getElementById(`${id}-${active.value}`)?.scrollIntoView({ block: "nearest" }),
    [active.value],
  );

  async function suggest(text: string): Promise<void> {
    typed.value = text;
    const suggestions = await search(text);
    if (typed.value === text) [found.value, active.value] = [suggestions, -1];
  }
  function accept(chosen?: FoundCrs): void {
    const text = chosen ? String(chosen.code) : typed.value;
    [typed.value, found.value, active.value] = [undefined, [], -1];
    if (text !== undefined) onChange(crsOf(text));
  }
  function onKeyDown(event: KeyboardEvent): void {
    const count = found.value.length;
    if (event.key === "Enter") accept(found.value[active.value]);
    else if (event.key === "Escape") [found.value, active.value] = [[], -1];
    else if (event.key === "ArrowDown") active.value = Math.min(active.value + 1, count - 1);
    else if (event.key === "ArrowUp") active.value = Math.max(active.value - 1, -1);
    else return;
    event.preventDefault();
  }

  const isOpen = found.value.length > 0;
  return (
    <div class="crs">
      <label class="field">
        {label}
        <input
          role="combobox"
          aria-expanded={isOpen}
          aria-controls={id}
          aria-autocomplete="list"
          aria-activedescendant={active.value < 0 ? undefined : `${id}-${active.value}`}
          autocomplete="off"
          spellcheck={false}
          placeholder="A country, a name or an EPSG code"
          value={typed.value ?? value ?? ""}
          onInput={({ currentTarget }) => suggest(currentTarget.value)}
          onKeyDown={onKeyDown}
          onBlur={() => accept(found.value[active.value])}
        />
      </label>
      {/* A press on the list must not take the focus from the field. */}
      <div
        id={id}
        role="listbox"
        tabIndex={-1}
        aria-label={`Suggestions for ${label}`}
        hidden={!isOpen}
        onMouseDown={(event) => event.preventDefault()}
      >
        {found.value.map((crs, i) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the field handles the keys
          <div
            key={crs.code}
            id={`${id}-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === active.value}
            onClick={() => accept(crs)}
          >
            {crs.name}
            <small>
              EPSG:{crs.code} · {crs.area}
            </small>
          </div>
        ))}
      </div>
      <small>{typed.value === undefined && name.value}</small>
    </div>
  );
}
