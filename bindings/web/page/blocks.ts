// Splits of one text, one above the other, with a block for each part. Equal places in the text are aligned.

import { make, scrolling } from "./dom";

/** Longer texts are left to the report, which cuts them. */
export const MOST_LETTERS = 400;

export interface Block {
  text: string;
  /** What takes this part: a field, or a part of a regex. */
  label?: string;
  /** Whether it only surrounds the parts that differ. */
  isContext?: boolean;
}

function lengthOf({ text }: Block, inSymbols: boolean): number {
  return text === "" ? 0 : (inSymbols ? text.split(" ") : [...text]).length;
}

/** For each place between two letters, the most empty blocks that one row has there. Each needs a column of its own. */
function emptyColumns(rows: Block[][], inSymbols: boolean): number[] {
  const most: number[] = [];
  for (const row of rows) {
    let place = 0;
    let run = 0;
    for (const block of row) {
      const length = lengthOf(block, inSymbols);
      run = length === 0 ? run + 1 : 0;
      most[place] = Math.max(most[place] ?? 0, run);
      place += length;
    }
  }
  return most;
}

export function blocks(title: string, rows: Block[][], inSymbols: boolean): Node[] {
  const size = rows.flat().reduce((sum: number, block: Block): number => sum + Math.max(1, block.text.length), 0);
  if (size > MOST_LETTERS * rows.length) return [];
  const empties = emptyColumns(rows, inSymbols);
  /** The first column of a place, which has its empty blocks and then its letter. */
  const columnOf = (place: number): number => empties.slice(0, place).reduce((sum: number, count: number): number => sum + count, place + 1);

  const spoken = ({ text, label }: Block): string => `${text || "nothing"}${label ? ` by ${label}` : ""}`;
  const grid = make("div", { className: "blocks", role: "img" });
  grid.ariaLabel = rows.map((row: Block[]): string => row.map(spoken).join(", ")).join("; or ");
  for (const [rowIndex, row] of rows.entries()) {
    let place = 0;
    let column = 1;
    for (const [index, block] of row.entries()) {
      const length = lengthOf(block, inSymbols);
      const start = length === 0 ? column : columnOf(place) + (empties[place] ?? 0);
      place += length;
      column = length === 0 ? column + 1 : columnOf(place);

      // Where blocks have labels, a space is a letter that must be seen.
      const text = block.label === undefined || inSymbols ? block.text : block.text.replaceAll(" ", "␣");
      const className = block.isContext ? "context" : (index + rowIndex) % 2 ? "even" : "";
      const node = make("span", { className }, text || "ε", ...(block.label ? [make("small", {}, block.label)] : []));
      node.style.gridArea = `${rowIndex + 1} / ${start} / auto / ${column}`;
      grid.append(node);
    }
  }
  return [scrolling(title, grid)];
}
