// The state as the part of an address after `#`, and back. Links of earlier releases must keep their meaning.

import { consistent } from "./changes";
import { COMMANDS } from "./commands";
import { fileFromLink } from "./files";
import type { SettingName } from "./settings";
import {
  type BoxName,
  type Input,
  type State,
  boxesInUse,
  fieldsOf,
  hasPrivateInput,
  isEmpty,
  isPrivate,
  nameIn,
  option,
  settingsOf,
  shown,
} from "./state";

/** Whether the link holds a box's words. The second box may repeat words of the first, so it is left out with that. */
function holds(state: State, box: BoxName): boolean {
  return state.isShared || !(isPrivate(state.inputs.input) || isPrivate(state.inputs[box]));
}

export function linkOf(state: State): string {
  const parts = new URLSearchParams({ command: state.command });
  const withheld: BoxName[] = [];
  for (const box of boxesInUse(state)) {
    const input = state.inputs[box];
    if (isEmpty(input) ? input.emptiness === "withheld" : !holds(state, box)) {
      withheld.push(box);
    } else if (input.file) {
      parts.set(nameIn(box, "name"), input.file.name);
      parts.set(nameIn(box, "file"), input.file.encoded ?? "");
    } else if (input.text || box === "input") {
      parts.set(box, input.text);
    }
    for (const { name, isPrivate } of settingsOf(box)) {
      const value = input.settings[name];
      if (value && (!isPrivate || holds(state, box))) parts.set(nameIn(box, name), value);
    }
  }
  for (const { name, isPrivate } of fieldsOf(state)) {
    if (option(state, name) && (!isPrivate || holds(state, "input"))) parts.set(name, option(state, name));
  }
  if (state.factorization > 0) parts.set("factorization", String(state.factorization + 1));
  if (withheld.length > 0) parts.set("withheld", withheld.join(" "));
  if (state.chooser !== "visitor") parts.set("suggest", state.chooser === "page" ? "true" : "later");
  if (state.isGuessDue) parts.set("guess", "true");
  return parts.toString();
}

function inputOf(parts: URLSearchParams, box: BoxName): Input {
  const settings: Partial<Record<SettingName, string>> = {};
  for (const setting of settingsOf(box)) {
    const value = shown(setting, parts.get(nameIn(box, setting.name)) ?? "");
    if (value) settings[setting.name] = value;
  }
  if (box === "input" && parts.get("textbook") === "true") settings.syntax = "textbook";

  const encoded = parts.get(nameIn(box, "file"));
  const file = encoded === null ? undefined : fileFromLink(parts.get(nameIn(box, "name")) ?? "", encoded);
  const isWithheld = !file && !parts.has(box) && (box === "input" || parts.get("withheld")?.split(" ").includes(box));
  return {
    text: file ? "" : (parts.get(box) ?? ""),
    file,
    settings: consistent(settings, "whole_lines"),
    emptiness: isWithheld ? "withheld" : undefined,
  };
}

export function stateOf(parts: URLSearchParams): State {
  const command = parts.get("command") ?? "";
  const input = inputOf(parts, "input");
  const number = Number(parts.get("factorization"));
  const state: State = {
    command: Object.hasOwn(COMMANDS, command) ? command : "factor",
    chooser: !parts.has("suggest") ? "visitor" : parts.get("suggest") === "later" ? "example" : "page",
    inputs: { input, other: inputOf(parts, "other"), then: inputOf(parts, "then") },
    options: Object.fromEntries(parts),
    factorization: Number.isInteger(number) && number > 0 ? number - 1 : 0,
    isShared: false,
    // A link that does not say that it left words out was not made for the words that will be given.
    isGuessDue: parts.has("guess") || (input.emptiness === "withheld" && !parts.has("withheld")),
    isNotationGuessed: false,
  };
  return { ...state, isShared: hasPrivateInput(state) };
}
