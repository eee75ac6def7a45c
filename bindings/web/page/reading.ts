// What was read, or why nothing was.

import { make, plural, scrolling } from "./dom";
import type { Failure, Reading } from "./protocol";

const MOST_NOTES = 8;
const MOST_CHARACTERS = 60;

function cut(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

/** A failure, with its place marked in the expression or in the `lines` of the list. */
export function failure({ limit, message, advice, parts, line }: Failure, lines: string[] = []): Node[] {
  const nodes = [make("p", { className: limit ? "open" : "no" }, `${limit ? "Limit" : "Error"}: ${message}`)];
  const faulty = line ? lines[line - 1] : undefined;
  const [before, at, after] = parts ?? [`${line}: `, faulty, ""];
  const place = at === undefined ? [] : [make("pre", {}, before.slice(-MOST_CHARACTERS), make("mark", {}, cut(at) || " "), cut(after))];
  const help = limit ? "This page has a fixed limit on its work. The altre program can be given a larger one." : advice && `What may help: ${advice}.`;
  return [...nodes, ...place, ...(help ? [make("p", { className: "note" }, help)] : [])];
}

/** The start of a table. A column is chosen by its name in the header, or by its number. */
function preview(table: string[][], chosen: string, choose: (column: string) => void): Node[] {
  const width = Math.max(...table.map((row: string[]): number => row.length));
const header = table.find((row: string[]): boolean => row.length === width) ?? [];
  const place = /^\d+$/.test(chosen) ? Number(chosen) - 1 : header.indexOf(chosen);
  const button = (column: string): Node =>
    make("button", { ariaPressed: String(column === chosen), onclick: (): void => choose(column) }, cut(column));
  const numbers = header.map((_: string, at: number): Node => make("th", {}, button(String(at + 1))));
  const rows = table.slice(table.indexOf(header)).map((row: string[]): Node => {
    const cell = (text: string, at: number): Node => {
      const isName = row === header && /\D/.test(text);
      const onclick = isName ? null : (): void => choose(/\D/.test(chosen) ? (header[at] ?? "") : String(at + 1));
      return make("td", { className: at === place ? "chosen" : "", onclick }, isName ? button(text) : cut(text));
    };
    return make("tr", {}, ...row.map(cell));
  });
  return [
    make("p", { className: "note" }, "Click the name of the column of words, or its number if there is no header."),
    scrolling("The table", make("table", { className: "preview" }, make("tr", {}, ...numbers), ...rows)),
  ];
}

export function account(reading: Reading, lines: string[], column: string, choose: (column: string) => void): Node[] {
  const nodes = reading.failure ? failure(reading.failure, lines) : [];
  if (reading.patterns !== undefined) nodes.push(make("p", {}, `Read ${plural(reading.patterns, "pattern")}.`));
  const { size = null, finite, states, first_words: words } = reading.language ?? {};
  if (words && states) {
    const count = size === null ? `${finite ? "very" : "infinitely"} many words` : plural(size, "word");
    const shown = words.map((word: string): string => cut(word) || "ε").concat(size === String(words.length) ? [] : ["…"]);
    nodes.push(make("p", {}, `Read ${count}, ${plural(states, "state")}: `, make("code", {}, shown.join(", "))));
  }
  const notes = reading.notes ?? [];
  for (const { message, warning } of notes.slice(0, MOST_NOTES)) {
    nodes.push(make("p", { className: warning ? "open" : "note" }, `${warning ? "Warning" : "Note"}: ${message}`));
  }
  if (notes.length > MOST_NOTES) nodes.push(make("p", { className: "note" }, "The JSON has more notes."));
  return reading.table.length ? nodes.concat(preview(reading.table, column, choose)) : nodes;
}
