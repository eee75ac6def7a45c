// The start of a table, in which a click chooses the column of the words.

import { button, cut, make, scrolling } from "./dom";
import type { Reading } from "./protocol";
import type { Settings } from "./state";

export interface ColumnChoice {
  column: string;
  hasHeader: boolean;
}

const HEADING = /\b(words?|(code|key) ?words?|(bar)?codes?|index|sequence|token|value|name|symbol|sample|id|pattern|regex|route|answer)\b/i;

/** The narrowest kind of text first. */
const KINDS = [/^[\d.]+$/, /^[ACGTN]+$/, /^[^\p{L}]+$/u, /^[^\p{Lu}]+$/u, /^[^\p{Ll}]+$/u];

/** Whether a row of texts has a usual heading, or has a cell unlike the whole column below it. */
function looksLikeHeader(first: string[], below: string[][]): boolean {
  const standsOut = (cell: string, at: number): boolean =>
    KINDS.some((kind: RegExp): boolean => !kind.test(cell) && below.every((row: string[]): boolean => kind.test(row[at] ?? "")));
  const isHeading = (cell: string): boolean => HEADING.test(cell.replaceAll("_", " "));
  const hasOnlyTexts = first.every((cell: string): boolean => cell === "" || /\p{L}/u.test(cell));
  return below.length > 0 && hasOnlyTexts && (first.some(isHeading) || first.some(standsOut));
}

export function isNumber(column: string): boolean {
  return /^\s*\d+\s*$/.test(column);
}

/** The column of the words, from 0, or else -1. One that the reader chose is recognized by the words that it read. */
function placeOf(column: string, rows: string[][], { language }: Reading): number {
  const [first = []] = rows;
  if (isNumber(column)) return Number(column) - 1;
  if (column) return first.findIndex((cell: string): boolean => cell.toLowerCase() === column.toLowerCase());
  const words = language?.first_words ?? [];
  const holdsWords = (_: string, at: number): boolean => words.every((word: string): boolean => rows.some((row: string[]): boolean => row[at] === word));
  return first.filter(holdsWords).length === 1 ? first.findIndex(holdsWords) : -1;
}

export function preview(reading: Reading, settings: Settings, choose: (choice: ColumnChoice) => void): Node {
  const { table } = reading;
  const width = Math.max(...table.map((row: string[]): number => row.length));
  const start = table.findIndex((row: string[]): boolean => row.length === width);
  const [first = [], ...below] = table.slice(start);
  const { column = "", header } = settings;
  const isNamed = column !== "" && !isNumber(column);
  const place = placeOf(column, table.slice(start), reading);
  const hasHeader = isNamed || (header === undefined ? looksLikeHeader(first, below) : header !== "");

  // Below a title, only its name finds a header.
  const chooser = (at: number) => (): void =>
    choose(start > 0 && hasHeader && first[at] ? { column: first[at], hasHeader: false } : { column: String(at + 1), hasHeader });
  const columnButton = (text: string, at: number): Node =>
    make("th", {}, button(cut(text) || `Column ${at + 1}`, chooser(at), { ariaPressed: String(at === place), value: String(at) }));
  const cell = (text: string, at: number): Node => make("td", { className: at === place ? "chosen" : "", onclick: chooser(at) }, cut(text));

  // Once a column is chosen, the table shows the header that is in effect, and not the one that is likely.
  const showsHeader = column ? isNamed || Boolean(header) : hasHeader;
  const buttons = first.map((text: string, at: number): Node => columnButton(showsHeader ? text : "", at));
  const rows = (showsHeader ? below : [first, ...below]).map((row: string[]): Node => make("tr", {}, ...row.map(cell)));
  return scrolling("The table", make("table", { className: "preview" }, make("tr", {}, ...buttons), ...rows));
}
