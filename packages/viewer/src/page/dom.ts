// Text from a file only ever becomes a text node, never markup.

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<Pick<HTMLElement, "className" | "onclick">>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function fillTable(id: string, rows: readonly (readonly string[])[]): void {
  byId(id).replaceChildren(...rows.map(([key, value]) => make("tr", {}, make("th", {}, key), make("td", {}, value))));
}

export function fillSelect(
  select: HTMLSelectElement,
  choices: readonly (readonly [value: string, text: string])[],
): void {
  select.replaceChildren(...choices.map(([value, text]) => new Option(text, value)));
}

export function fillNotes(id: string, className: string, notes: readonly string[]): void {
  byId(id).replaceChildren(...notes.map((note) => make("li", { className }, note)));
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
