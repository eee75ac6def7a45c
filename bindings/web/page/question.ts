// What the library is asked in a state.

import { type Field, SAVE_AS } from "./commands";
import type { Options, Question, Source } from "./protocol";
import { LAYOUT, NOTATION } from "./settings";
import { type BoxName, type State, commandOf, isEmpty, isOverridden, isReadAsFile, option, secondBox } from "./state";

/** The most items of a list that is shown whole. A browser could not hold all the readings of some messages. */
const LONGEST_LIST = 10_000;

/** A question that cannot be asked as it stands. The message says what to mend. */
export class Malformed extends Error {}

function valueOf({ kind, label }: Field, text: string): unknown {
  const isNumber = /^\s*\d{1,6}\s*$/.test(text);
  switch (kind) {
    case "flag":
      return true;
    case "number":
      if (!isNumber) throw new Malformed(`“${label}” needs a whole number, such as 2.`);
      return Number(text);
    case "column":
      return isNumber ? Number(text) : text;
    case "conditions": {
      const [, column, value = ""] = /^(.+?)=(.*)$/.exec(text) ?? [];
      if (!column) throw new Malformed(`“${label}” needs a column and a value, such as Lane=1.`);
      return { [column.trim()]: value.trim() };
    }
    default:
      return text;
  }
}

function readingOptions(state: State, box: BoxName): Options {
  const options: Options = { ...commandOf(state).reads };
  for (const setting of [...NOTATION, ...LAYOUT]) {
    const text = state.inputs[NOTATION.includes(setting) ? "input" : box].settings[setting.name];
    if (text && !isOverridden(state, setting)) options[setting.name] = valueOf(setting, text);
  }
  return options;
}

/** What a box gives the library, unless it is empty. */
export function sourceOf(state: State, box: BoxName): Source | undefined {
  if (isEmpty(state.inputs[box])) return undefined;
  const { text, file } = state.inputs[box];
  const role = box === "input" ? "First" : option(state, "each") ? "Answers" : "Second";
  const options = readingOptions(state, box);
  if (file) return { role, content: file.content, serial: file.serial, name: file.name, options };
  if (isReadAsFile(state, box)) return { role, content: text, name: "", options };
  return { role, content: text.replace(/^\n+|\n+$/g, ""), options };
}

/** The same options, with a format for the language that the command makes. `op` hands its result to `show`. */
export function withFormat(options: Options, format: string): Options {
  return options.command === "op" ? { ...options, show: { format } } : { ...options, format };
}

function commandOptions(state: State): Options {
  const { fields, fixed, hasLimit } = commandOf(state);
  const options: Options = { command: state.command, ...fixed };
  for (const field of fields) {
    const text = option(state, field.name);
    if (text && !field.isLocal && field !== SAVE_AS) options[field.key ?? field.name] = valueOf(field, text);
  }
  if (options.metric) options.metric_chosen = true;
  // `check` lists nothing but its steps.
  const hasList = hasLimit && (state.command !== "check" || options.explain);
  if (option(state, "full") && hasList) options.limit = LONGEST_LIST;
  return option(state, SAVE_AS.name) ? withFormat(options, option(state, SAVE_AS.name)) : options;
}

/** The question, unless the first box is empty. */
export function questionOf(state: State): Question | undefined {
  const first = sourceOf(state, "input");
  if (!first) return undefined;
  const box = secondBox(state);
  const second = box && sourceOf(state, box.name);
  if (box && !second && (!box.isOptional || state.inputs[box.name].emptiness === "withheld")) {
    throw new Malformed(`This question needs a second language. Give it in the box “${box.label}”.`);
  }
  return { sources: second ? [first, second] : [first], options: commandOptions(state), isFull: option(state, "full") !== "" };
}

/** A text that is the same for two sources, or two questions, only if their results are the same. */
export function keyOf(make: () => Source | Question | undefined): string | undefined {
  try {
    return JSON.stringify(make());
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
