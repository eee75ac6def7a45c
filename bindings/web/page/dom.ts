// Making elements. Strings become text nodes, so a user's text is never markup.

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${id}`);
  return element;
}

export function button(label: string, onclick: () => void, properties: Partial<HTMLButtonElement> = {}): HTMLButtonElement {
  return make("button", { type: "button", onclick, ...properties }, label);
}

/** A box that scrolls, by keyboard too. */
export function scrolling(label: string, ...children: Node[]): HTMLElement {
  return make("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: label }, ...children);
}

export function plural(count: number | string, noun: string): string {
  const digits = BigInt(count).toLocaleString("en");
  return `${digits.length > 30 ? "very many" : digits} ${noun}${digits === "1" ? "" : "s"}`;
}

const addresses: string[] = [];

/** An address for some content, which lasts until `forgetAddresses`. */
export function addressOf(content: BlobPart, type: string): string {
  const address = URL.createObjectURL(new Blob([content], { type }));
  addresses.push(address);
  return address;
}

export function forgetAddresses(): void {
  for (const address of addresses.splice(0)) URL.revokeObjectURL(address);
}

const MOST_CHARACTERS = 60;

export function cut(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}
