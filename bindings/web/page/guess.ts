// The question and the notation that suit an input, where the visitor has chosen none.

import { type Guess, withGuess } from "./changes";
import { type Task, read } from "./engine";
import type { Advised, Note, Reading } from "./protocol";
import { sourceOf } from "./question";
import { needsColumn } from "./reading";
import { type State, commandOf, isList } from "./state";

async function readAs(state: State, guess: Guess, task: Task): Promise<Reading> {
  const source = sourceOf(withGuess(state, guess), "input");
  return source ? read(source, task) : { table: [] };
}

function doubtAboutPatterns({ notes = [] }: Reading): Note | undefined {
  return notes.find(({ kind }: Note): boolean => kind === "patterns");
}

function advisedSyntax(reading: Reading): string | undefined {
  const settings = (reading.failure ?? doubtAboutPatterns(reading))?.settings ?? [];
  return settings.find(([name]: Advised): boolean => name === "syntax")?.[1] ?? undefined;
}

/** As words, `a{1,3}` and `GET /users/:id` each pass for a row of two columns. */
async function arePatternsTakenForTable(state: State, words: Reading, task: Task): Promise<boolean> {
  if (!needsColumn(words, state.inputs.input.settings.column)) return false;
  const isSplitCount = (cell: string): boolean => /\{\d+$/.test(cell);
  return words.table.flat().some(isSplitCount) || (await suitableSyntax(state, "overlap", task)) !== undefined;
}

async function suitableCommand(state: State, task: Task): Promise<string> {
  if (state.chooser !== "page") return state.command;
  const { input } = state.inputs;
  if (!isList(input)) return state.command === "overlap" ? "check" : state.command;

  // As patterns, nearly anything can be read, so the input is read as words.
  const words = await readAs(state, { command: "check" }, task);
  const takesPatterns = commandOf(state).reads !== undefined;
  if (words.kind === "sheet") return "distance";
  if (words.patterns || doubtAboutPatterns(words) || (await arePatternsTakenForTable(state, words, task))) return takesPatterns ? state.command : "overlap";
  return words.kind === "other" && !takesPatterns ? state.command : "check";
}

/** The notation that the reader advises for a list of patterns, if the whole list can be read in it. */
async function suitableSyntax(state: State, command: string, task: Task): Promise<string | undefined> {
  const regexes = await readAs(state, { command }, task);
  let syntax = advisedSyntax(regexes);
  if (!syntax && regexes.failure) syntax = advisedSyntax(await readAs(state, { command: "check" }, task));
  // The rules of a gitignore file look like globs, but some of them are not.
  for (const candidate of syntax === "glob" ? [syntax, "gitignore"] : syntax ? [syntax] : []) {
    if (!(await readAs(state, { command, syntax: candidate }, task)).failure) return candidate;
  }
  return undefined;
}

export async function guess(state: State, task: Task): Promise<Guess> {
  const command = await suitableCommand(state, task);
  const needsSyntax = command === "overlap" && state.inputs.input.settings.syntax === undefined;
  return { command, syntax: needsSyntax ? await suitableSyntax(state, command, task) : undefined };
}
