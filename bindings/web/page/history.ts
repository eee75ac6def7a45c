// Back and Forward. An address may lack the words of its state, so the states of this visit are kept in
// memory, and each entry of the browser's history names its own.

import { linkOf } from "./link";
import type { State } from "./state";

const VISIT = crypto.getRandomValues(new Uint32Array(1))[0];

const states = new Map<string, State>();
let entry = "";

/** The control whose changes have made the present entry. More of them do not make another. */
let lastControl: string | undefined;

function write(how: "pushState" | "replaceState"): void {
  const state = states.get(entry);
  try {
    if (state) history[how](entry, "", `#${linkOf(state)}`);
  } catch {
    // A browser refuses a very long address, and very many changes in a row. The next change tries again.
  }
}

function beginEntry(state: State): void {
  entry = `${VISIT}-${states.size}`;
  states.set(entry, state);
}

/** Brings the address up to date. This is put off during typing, since browsers limit how often it changes. */
export function writeAddress(): void {
  write("replaceState");
}

/** Replaces the state of the present entry. */
export function amend(state: State): void {
  states.set(entry, state);
}

/** Makes an entry for a state, unless the same `control` has made the present one and `continues` it. */
export function record(state: State, control?: string, continues = true): void {
  if (control !== undefined && control === lastControl && continues) return amend(state);
  writeAddress();
  beginEntry(state);
  write("pushState");
  lastControl = control;
}

/** The state of the entry that the browser has gone to. An entry that this visit has not seen has only its address. */
export function arrive(fromAddress: () => State): State {
  lastControl = undefined;
  const known = states.get(history.state);
  const state = known ?? fromAddress();
  if (known) entry = history.state;
  else beginEntry(state);
  return state;
}
