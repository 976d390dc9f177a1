// The small parts that every job uses. Preact makes text nodes of all strings, so text from a file never becomes markup.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Choice, GivenFile } from "../../worker/protocol.js";
import { filesOf } from "../state/files.js";
import { run } from "../state/work.js";

export function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

interface FieldProps<T> {
  label: string;
  value: T | undefined;
  onChange(value: T | undefined): void;
}

export function TextField({ label, value, onChange, example }: FieldProps<string> & { example?: string }) {
  const input = useRef<HTMLInputElement>(null);
  // The text is set only when the value changes, so that other changes on the page do not disturb the typing.
  useLayoutEffect(() => {
    if (input.current) input.current.value = value ?? "";
  }, [value]);
  return (
    <label class="field">
      {label}
      <input
        ref={input}
        placeholder={example}
        autocomplete="off"
        onChange={({ currentTarget }) => onChange(currentTarget.value.trim() || undefined)}
      />
    </label>
  );
}

export const Options = ({ choices }: { choices: readonly Choice[] }) =>
  choices.map(([value, text]) => (
    <option key={value} value={value}>
      {text}
    </option>
  ));

/** The choice with an empty value stands for undefined. */
export function Menu<T extends string>({ label, value, onChange, choices }: FieldProps<T> & { choices: Choice[] }) {
  return (
    <label class="field">
      {label}
      <select value={value ?? ""} onChange={({ currentTarget }) => onChange((currentTarget.value as T) || undefined)}>
        <Options choices={choices} />
      </select>
    </label>
  );
}

export function Checkbox({ label, value, onChange }: FieldProps<boolean> & { onChange(value: boolean): void }) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={Boolean(value)}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      <span>{label}</span>
    </label>
  );
}

interface FileButtonProps {
  label: string;
  multiple?: boolean;
  isPrimary?: boolean;
  onFiles(files: GivenFile[]): Promise<void>;
}

export function FileButton({ label, multiple, isPrimary, onFiles }: FileButtonProps) {
  function take(input: HTMLInputElement): void {
    const files = filesOf(input.files);
    // The same file may be chosen again, after it has been corrected.
    input.value = "";
    if (files.length > 0) run(() => onFiles(files));
  }
  return (
    <label class={isPrimary ? "button primary" : "button"}>
      {label}
      <input type="file" multiple={multiple} onChange={({ currentTarget }) => take(currentTarget)} />
    </label>
  );
}

export function Button(props: {
  onClick(): void;
  look?: "primary" | "link";
  name?: string;
  children: ComponentChildren;
}) {
  return (
    <button type="button" class={props.look} aria-label={props.name} onClick={() => props.onClick()}>
      {props.children}
    </button>
  );
}

/** The library's messages start in lower case, unless they start with a file's name. */
const asSentence = (message: string) => message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());

export const Problem = ({ message }: { message: string | undefined }) =>
  message ? (
    <p class="note error" role="alert">
      {asSentence(message)}
    </p>
  ) : null;

export const Warnings = ({ messages = [] }: { messages: readonly string[] | undefined }) =>
  messages.map((message) => (
    <p key={message} class="note warning">
      {asSentence(message)}
    </p>
  ));

/** A name and a value in each row. */
export function Facts({ id, rows }: { id: string; rows: readonly string[][] }) {
  return (
    <table id={id} class="facts">
      <tbody>
        {rows.map(([name, value]) => (
          <tr key={name + value}>
            <th scope="row">{name}</th>
            <td>{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A box in which a large table scrolls, by the keyboard too. */
export function Scroller({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: only an element with the focus scrolls by the keyboard
    <section class="scroller" aria-label={name} tabIndex={0}>
      {children}
    </section>
  );
}
