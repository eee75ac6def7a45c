// What was read, or why nothing was.

import { cut, make, plural } from "./dom";
import { withLabels } from "./labels";
import type { Advised, Failure, Note, Reading } from "./protocol";

const MOST_NOTES = 8;
const CHARACTERS_BEFORE_FAULT = 60;

/** A failure, with its place marked in the expression, or in the `faultyLine` of a list. */
export function failure({ limit, message, advice, parts, line }: Failure, faultyLine?: string): Node[] {
  const nodes = [make("p", { className: limit ? "open" : "no" }, `${limit ? "Limit" : "Error"}: ${withLabels(message)}`)];
  const [before, at, after] = parts ?? [`${line}: `, faultyLine, ""];
  const place = at === undefined ? [] : [make("pre", {}, before.slice(-CHARACTERS_BEFORE_FAULT), make("mark", {}, cut(at) || " "), cut(after))];
  const help = limit ? "This page has a fixed limit on its work. The altre program can be given a larger one." : advice && `What may help: ${advice}.`;
  return [...nodes, ...place, ...(help ? [make("p", { className: "note" }, help)] : [])];
}

/** Whether the reader found a table, and only needs to be told which column holds the words. */
export function needsColumn({ failure, table }: Reading, column?: string): boolean {
  return !column && table.length > 0 && (failure?.settings ?? []).some(([name]: Advised): boolean => name === "column");
}

export function warningsOf({ notes = [] }: Reading): string[] {
  return notes.filter(({ warning }: Note): boolean => warning).map(({ message }: Note): string => message);
}

function summary({ kind, format, patterns, language }: Reading): (Node | string)[] {
  if (patterns) return [`Read ${plural(patterns.count, "pattern")}.`];
  const { size = null, finite, states, first_words: words } = language ?? {};
  if (!words || !states) return kind === "sheet" ? [`Read a ${format}.`] : [];
  const count = size === null ? `${finite ? "very" : "infinitely"} many words` : plural(size, "word");
  const shown = words.map((word: string): string => cut(word) || "ε").concat(size === String(words.length) ? [] : ["…"]);
  return [`Read ${count}, ${plural(states, "state")}: `, make("code", {}, shown.join(", "))];
}

export function account(reading: Reading, column?: string, faultyLine?: string): Node[] {
  if (needsColumn(reading, column)) return [make("p", { className: "request" }, "This is a table. Click the column that holds the words.")];
  if (reading.failure) return failure(reading.failure, faultyLine);
  const notes = reading.notes ?? [];
  const sentence = ({ message, warning }: Note): Node =>
    make("p", { className: warning ? "open" : "note" }, `${warning ? "Warning" : "Note"}: ${message}`);
  return [
    make("p", {}, ...summary(reading)),
    ...notes.slice(0, MOST_NOTES).map(sentence),
    ...(notes.length > MOST_NOTES ? [make("p", { className: "note" }, "The JSON has more notes.")] : []),
  ];
}
