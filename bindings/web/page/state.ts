// The one state of the page. The address, the controls and the answer are all made from it, and none of
// them holds anything that it lacks. A state is never changed: `changes.ts` makes the next one.

import { BINARY_OPERATIONS, COMMANDS, type Command, type Field, FULL, type SecondBox } from "./commands";
import { LAYOUT, type NamedSetting, SETTINGS, type SettingName } from "./settings";

/** A longer line is more likely a pasted list than an expression. */
const LONGEST_PUBLIC_LINE = 200;

export const BOXES = ["input", "other", "then"] as const;
export type BoxName = (typeof BOXES)[number];

/** The bytes that a file had when it was chosen. */
export interface ChosenFile {
  readonly name: string;
  readonly content: Blob;
  readonly serial: number;
  /** The content in Base64, unless it is too large for a link. */
  readonly encoded?: string;
}

export type Settings = Readonly<Partial<Record<SettingName, string>>>;

/** What a box holds: a text, or else a file. */
export interface Input {
  readonly text: string;
  readonly file?: ChosenFile;
  /** Only the first box has settings of the notation, and they apply to the second too. */
  readonly settings: Settings;
  /** Why an empty box is empty, if a link left its words out, or an expression was deleted from it. */
  readonly emptiness?: "withheld" | "deleted";
}

export interface State {
  readonly command: string;
  /** Who chose the command. The page changes its own choice as the input changes, and an example's for a new input. */
  readonly chooser: "visitor" | "example" | "page";
  readonly inputs: Readonly<Record<BoxName, Input>>;
  /** The values of the fields of all commands, so that they survive a change of question. Only the present command's count. */
  readonly options: Readonly<Record<string, string>>;
  /** The factorization that is drawn, from 0. */
  readonly factorization: number;
  /** Whether the link holds lists and files too. */
  readonly isShared: boolean;
  /** Whether the page has yet to choose the question and the notation for the present input. */
  readonly isGuessDue: boolean;
  readonly isNotationGuessed: boolean;
}

export function commandOf(state: State): Command {
  return COMMANDS[state.command] as Command;
}

export function fieldsOf(state: State): Field[] {
  return [...commandOf(state).fields, FULL];
}

/** A text as a control can show it. A choice that it does not offer is its default. */
export function shown({ kind }: Field, text = ""): string {
  if (Array.isArray(kind)) return kind.includes(text) ? text : (kind[0] ?? "");
  return kind === "flag" && text !== "true" ? "" : text;
}

/** The value of a field of the present command. It is empty if the command has no such field. */
export function option(state: State, name: string): string {
  const field = fieldsOf(state).find((field: Field): boolean => field.name === name);
  return field ? shown(field, state.options[name]) : "";
}

export function secondBox(state: State): SecondBox | undefined {
  const isUnary = state.command === "op" && !BINARY_OPERATIONS.includes(option(state, "operation"));
  return isUnary ? undefined : commandOf(state).second;
}

export function boxesInUse(state: State): BoxName[] {
  const second = secondBox(state);
  return second ? ["input", second.name] : ["input"];
}

export function settingsOf(box: BoxName): NamedSetting[] {
  return box === "input" ? SETTINGS : LAYOUT;
}

/** The name in a link, and the id, of a part of a box. */
export function nameIn(box: BoxName, name: string): string {
  return box === "input" ? name : `${box}_${name}`;
}

export function isEmpty({ text, file }: Input): boolean {
  return !file && text === "";
}

/** Whether it is a file or several lines. */
export function isList({ text, file }: Input): boolean {
  return file !== undefined || text.trim().includes("\n");
}

/** Whether a box is read as the command reads a file, and not as an expression. */
export function isReadAsFile(state: State, box: BoxName): boolean {
  const takesRows = box === "input" ? commandOf(state).reads !== undefined : option(state, "each") !== "";
  return takesRows || isList(state.inputs[box]);
}

/** Whether a setting is out of the visitor's hands, because the command fixes it or excludes it. */
export function isOverridden(state: State, { name, scope }: NamedSetting): boolean {
  const { reads } = commandOf(state);
  return reads !== undefined && (name in reads || (reads.whole_lines === true && scope === "tables"));
}

/** Whether an input stays out of the link unless it is shared. */
export function isPrivate(input: Input): boolean {
  return isList(input) || input.text.length > LONGEST_PUBLIC_LINE || /^\s*[[{]\s*["']/.test(input.text);
}

export function hasPrivateInput(state: State): boolean {
  return boxesInUse(state).some((box: BoxName): boolean => isPrivate(state.inputs[box]));
}

export function canBeShared(state: State): boolean {
  return boxesInUse(state).every((box: BoxName): boolean => {
    const { file } = state.inputs[box];
    return !file || file.encoded !== undefined;
  });
}
