// What passes between the page and its workers.

export type Options = Record<string, unknown>;

/** An input, with the options for reading it. Two sources with the same JSON are the same. */
export interface Source {
  role: "First" | "Second" | "Answers";
  content: string | Blob;
  /** Tells one file from another, since JSON does not show a blob. */
  serial?: number;
  /** The name of a file, which is empty for a pasted list. An expression has none. */
  name?: string;
  options: Options;
}

export interface Question {
  sources: Source[];
  options: Options;
  isFull: boolean;
}

/** An option that the library advises, by its name on the command line, with its value if one is advised. */
export type Advised = [string, string | null];

export interface Failure {
  limit: boolean;
  message: string;
  advice?: string | null;
  settings?: Advised[];
  line?: number | null;
  /** The expression before, at and after the fault. */
  parts?: [string, string, string] | null;
}

export type Fallible<Value> = Value | { failure: Failure };

export interface Note {
  kind: string;
  message: string;
  warning: boolean;
  settings: Advised[];
}

export interface Reading {
  failure?: Failure;
  kind?: "list" | "sheet" | "answers" | "other";
  /** The format, as a noun. */
  format?: string;
  language?: { size: string | null; finite: boolean | null; states: number | null; first_words: string[] | null };
  patterns?: { count: number; first: (string | null)[] };
  notes?: Note[];
  table: string[][];
}

export interface Answer {
  verdict: boolean | null;
  /** The command's JSON, as text. */
  json: string;
  html: string;
  data: string | null;
  warnings: string[];
  /** The visitor's own file, without the rows that were pruned. */
  edited?: Uint8Array<ArrayBuffer>;
}

/** What can be had of a question: for each job, what it needs and what it gives. */
export interface Jobs {
  answer: [null, Answer];
  graph: [{ of: string; factorization?: number }, { dot: string; nodes: number; edges: number }];
  trace: [string, { letters: string[]; states: number[]; accepted: boolean }];
  /** The certificate or the data of another question about the same sources. */
  file: [Options, { text: string | null; warnings: string[] }];
  /** The languages that the answer has under a field of its JSON. */
  written: [{ field: string; format: string }, { texts: string[] }];
}

export type Job = { [Name in keyof Jobs]: { job: Name; detail: Jobs[Name][0]; question: Question } }[keyof Jobs];

export type Request = { library: WebAssembly.Module } | { source: Source } | Job;

export type Reply = { progress: string } | { draft: Answer } | { result: unknown } | { crash: string };

export interface Witness {
  word?: string;
  left?: string[];
  right?: string[];
}

export interface ParsedRegex {
  pattern: string;
  word: string | null;
  parses: { letters: number[]; span: number[] }[][] | null;
  cause: { span: number[] } | null;
}

/** The fields of the commands' JSON that the page looks at. A test checks them against the schemas. */
export interface Fields {
  ambiguity?: Witness | null;
  factorizations?: Record<"x" | "y", { regex: string | null }>[];
  properties?: Record<string, { witness: Witness | null }>;
  witness?: Witness | null;
  removed?: string[] | null;
  optimal?: boolean;
  reasons?: Record<string, Witness | null> | null;
  distance?: number | null;
  alignment?: [string | null, string | null, string][] | null;
  count?: string | null;
  readings?: string[][];
  size?: number;
  /** `overlap` counts its patterns, and `ambiguity` lists them. */
  patterns?: number | ParsedRegex[];
  witnesses?: { alternative: Witness | null };
  language?: { finite: boolean | null } | null;
  quotient?: { finite: boolean } | null;
}
