// The evidence of an answer, drawn.

import { type Block, MOST_LETTERS, blocks } from "./blocks";
import { cut, make, scrolling } from "./dom";
import type { Fields, ParsedRegex, Reading, Witness } from "./protocol";
import type { State } from "./state";

const MOST_REGEXES = 5;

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

/** A regex with the cause of its ambiguity marked, and under it two parses of one word. */
function parses({ pattern, word, parses, cause }: ParsedRegex): Node[] {
  if (word === null || !parses || !cause || pattern.length > MOST_LETTERS) return [];
  const part = (text: string, start?: number, end?: number): string => [...text].slice(start, end).join("");
  const context = (text: string): Block[] => (text ? [{ text, label: "", isContext: true }] : []);
  const row = (pieces: (typeof parses)[number]): Block[] => {
    // The rounds of a star may be none at all.
    const all = pieces.length ? pieces : parses.flat();
    const block = ({ letters, span }: (typeof pieces)[number]): Block => ({ text: part(word, ...letters), label: cut(part(pattern, ...span)) });
    const inside = pieces.length ? pieces.map(block) : [{ text: "", label: "no round" }];
    return [...context(part(word, 0, all[0]?.letters[0])), ...inside, ...context(part(word, all.at(-1)?.letters[1]))];
  };
  const [start, end] = cause.span;
  const regex = make("p", { className: "regex" }, part(pattern, 0, start), make("mark", {}, part(pattern, start, end)), part(pattern, end));
  return [regex, ...blocks(`Two parses by ${cut(pattern)}`, parses.map(row), false)];
}

function titled(title: string, parts: Node[]): Node[] {
  return parts.length ? [make("h3", {}, title), ...parts] : [];
}

/** The title, the witness with two sides, and the labels that the parts of each side have in turn. */
function witnessOf(command: string, json: Fields, reading?: Reading): [string, (Witness | null)?, (string | null)[]?] {
  if (command === "fields") {
    const { count = 0, first = [] } = reading?.patterns ?? {};
    return ["One text, two splits into the fields", json.witness, count === first.length ? first : []];
  }
  if (json.witnesses) return ["One message, two readings", json.witnesses.alternative, ["X", "Y"]];
  const [removed] = json.removed ?? [];
  if (removed !== undefined) return ["Why the first word was removed", json.reasons?.[removed]];
  return ["One message, two readings", json.ambiguity ?? json.witness ?? json.properties?.code?.witness];
}

export function evidence(state: State, json: Fields, reading?: Reading): Node[] {
  const inSymbols = Boolean(state.inputs.input.settings.symbols);
  const splits = (title: string, rows: string[][], labels: (string | null)[] = []): Node[] => {
    const block = (text: string, at: number): Block => ({ text, label: labels.length ? cut(labels[at % labels.length] ?? "") : undefined });
    return titled(title, blocks(title, rows.map((row: string[]): Block[] => row.map(block)), inSymbols));
  };
  if (json.alignment) return titled("The two closest words", edits(json.alignment));
  if (json.readings?.length) return splits("Readings", json.readings);
  if (Array.isArray(json.patterns)) {
    const ambiguous = json.patterns.filter((regex: ParsedRegex): boolean => regex.parses !== null);
    return titled("One word, two parses of the marked part", ambiguous.slice(0, MOST_REGEXES).flatMap(parses));
  }
  const [title, witness, labels] = witnessOf(state.command, json, reading);
  return witness?.left && witness.right ? splits(title, [witness.left, witness.right], labels) : [];
}
