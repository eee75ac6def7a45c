// What each action of the visitor does to the state.

import { COMMANDS, type Command, type Field } from "./commands";
import { LAYOUT, NOTATION, type NamedSetting, type SettingName } from "./settings";
import { type BoxName, type ChosenFile, type Input, type Settings, type State, isEmpty, isList, isPrivate, secondBox } from "./state";

const LASTING_OPTIONS = Object.values(COMMANDS)
  .flatMap(({ fields }: Command): Field[] => fields)
  .filter(({ outlivesInput }: Field): boolean => outlivesInput === true);

const OF_TABLES = LAYOUT.filter(({ scope }: NamedSetting): boolean => scope === "tables");

function partition(values: Record<string, string>, fields: Field[]): Record<"named" | "others", Record<string, string>> {
  const parts: ReturnType<typeof partition> = { named: {}, others: {} };
  for (const [name, value] of Object.entries(values)) {
    parts[fields.some((field: Field): boolean => field.name === name) ? "named" : "others"][name] = value;
  }
  return parts;
}

function withInput(state: State, box: BoxName, change: Partial<Input>): State {
  return { ...state, inputs: { ...state.inputs, [box]: { ...state.inputs[box], ...change } }, factorization: 0 };
}

/** Takes back the notation that the page chose, so that it chooses again. */
function awaitingGuess(state: State): State {
  const { settings } = state.inputs.input;
  const unguessed = state.isNotationGuessed ? withInput(state, "input", { settings: { ...settings, syntax: undefined } }) : state;
  return { ...unguessed, isNotationGuessed: false, isGuessDue: true };
}

/** Forgets how a box was read, and for the first box the options that were set for its input. */
function reset(state: State, box: BoxName): State {
  if (box !== "input") return withInput(state, box, { settings: {} });
  const second = secondBox(state);
  const other = second && state.inputs[second.name];
  // The expression in the second box is still written in its notation.
  const settings = other && !isEmpty(other) && !isList(other) ? partition(state.inputs.input.settings, NOTATION).named : {};
  return { ...withInput(state, box, { settings }), options: partition(state.options, LASTING_OPTIONS).named };
}

/**
 * Puts a text or a file into a box. It is an edit of what was there, unless it `replacesAll` of that.
 *
 * A new input resets the settings, with two exceptions: one expression after another keeps them, and so
 * does the first input after they were made for an empty box, by hand or by a link.
 */
export function withContent(state: State, box: BoxName, content: string | ChosenFile, replacesAll: boolean): State {
  const old = state.inputs[box];
  const [text, file] = typeof content === "string" ? [content, undefined] : ["", content];
  const input: Input = { text, file, settings: old.settings };
  const isNew = replacesAll || isEmpty(old) || isEmpty(input) || old.file !== undefined;
  const isAwaited = isEmpty(old) && old.emptiness !== "deleted";
  const isListInvolved = isList(old) || isList(input);

  const emptiness = isEmpty(input) && !isEmpty(old) && !isList(old) ? "deleted" : undefined;
  const kept = isNew && isListInvolved && !isAwaited ? reset(state, box) : state;
  const next = { ...withInput(kept, box, { text, file, emptiness }), isShared: false };
  if (old.emptiness === "withheld") return { ...next, factorization: state.factorization };
  if (box !== "input") return next;
  const leavesExample = state.chooser === "example" && (isNew || isList(old) !== isList(input));
  return { ...awaitingGuess(next), chooser: leavesExample ? "page" : state.chooser };
}

/** Whole lines have no columns, so whichever of the two is set later clears the other. */
export function consistent(settings: Settings, latest: SettingName): Settings {
  if (!settings[latest]) return settings;
  if (latest === "whole_lines") return partition(settings, OF_TABLES).others;
  return OF_TABLES.some(({ name }: NamedSetting): boolean => name === latest) ? { ...settings, whole_lines: "" } : settings;
}

export function withSetting(state: State, box: BoxName, name: SettingName, value: string): State {
  const { settings, emptiness } = state.inputs[box];
  const next = withInput(state, box, {
    settings: consistent({ ...settings, [name]: value }, name),
    emptiness: emptiness === "deleted" ? undefined : emptiness,
  });
  if (name === "syntax") return { ...next, isNotationGuessed: false };
  // Another column has other words, which may call for another question or notation.
  return box === "input" && name === "column" ? awaitingGuess(next) : next;
}

/** Words in a box that was out of sight have not been offered for the link. */
function sharingNoMore(state: State, next: State): State {
  const box = secondBox(next)?.name;
  return box && box !== secondBox(state)?.name && isPrivate(next.inputs[box]) ? { ...next, isShared: false } : next;
}

export function withOption(state: State, name: string, value: string): State {
  // Whoever sets an option of a question means to ask that question.
  const chooser = state.chooser === "page" ? "example" : state.chooser;
  return sharingNoMore(state, { ...state, options: { ...state.options, [name]: value }, factorization: 0, chooser });
}

export function withCommand(state: State, command: string): State {
  return sharingNoMore(state, { ...awaitingGuess(state), command, chooser: "visitor", factorization: 0 });
}

export interface Guess {
  command: string;
  syntax?: string;
}

export function withGuess(state: State, { command, syntax }: Guess): State {
  const next = { ...state, command, isGuessDue: false };
  if (!syntax) return next;
  return { ...withInput(next, "input", { settings: { ...state.inputs.input.settings, syntax } }), isNotationGuessed: true };
}
