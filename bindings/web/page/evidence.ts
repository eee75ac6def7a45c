// The evidence of an answer, drawn.

import { make, scrolling } from "./dom";
import type { Fields } from "./protocol";

/** Longer words are left to the text of the report, which cuts them. */
const MOST_LETTERS = 400;

/** Readings of one message, one above the other, with a block for each word. */
function blocks(readings: string[][], inSymbols: boolean): Node[] {
  const length = (word: string): number => Math.max(1, (inSymbols ? word.split(" ") : [...word]).length);
  if (readings.flat().join("").length > MOST_LETTERS * readings.length) return [];
  const grid = make("div", { className: "blocks", role: "img" });
  grid.ariaLabel = readings.map((reading: string[]): string => reading.join(", ")).join("; or ");
  for (const [row, reading] of readings.entries()) {
    let column = 1;
    for (const [index, word] of reading.entries()) {
      const block = make("span", { className: (index + row) % 2 ? "even" : "" }, word || "ε");
      block.style.gridArea = `${row + 1} / ${column} / auto / span ${length(word)}`;
      column += length(word);
      grid.append(block);
    }
  }
  return [scrolling("Readings", grid)];
}

const MARKS: Record<string, string> = { changed: "×", deleted: "−", inserted: "+", swapped: "~" };

function edits(alignment: NonNullable<Fields["alignment"]>): Node[] {
  if (alignment.length > MOST_LETTERS) return [];
  const rows = [make("tr"), make("tr"), make("tr")];
  const legend = new Set<string>();
  for (const [above, below, edit] of alignment) {
    const mark = MARKS[edit];
    if (mark) legend.add(`${mark} ${edit}`);
    for (const [row, text] of [above, below, mark].entries()) {
      rows[row]?.append(make("td", { className: mark && row < 2 ? "edit" : "" }, text ?? " "));
    }
  }
  const table = make("table", { className: "edits" }, ...rows);
  return [scrolling("The closest words", table), make("p", { className: "note" }, [...legend].join(", "))];
}

export function evidence(json: Fields, inSymbols: boolean): Node[] {
  const titled = (title: string, parts: Node[]): Node[] => (parts.length ? [make("h3", {}, title), ...parts] : []);
  if (json.alignment) return titled("The two closest words", edits(json.alignment));
  if (json.readings?.length) return titled("Readings", blocks(json.readings, inSymbols));
  const [removed] = json.removed ?? [];
  const reason = removed === undefined ? undefined : json.reasons?.[removed];
  const { left, right } = reason ?? json.ambiguity ?? json.witness ?? json.properties?.code?.witness ?? {};
  const title = reason ? "Why the first word was removed" : "One message, two readings";
  return left && right ? titled(title, blocks([left, right], inSymbols)) : [];
}
