// What passes between the page and its workers.

export type Options = Record<string, unknown>;

/** A file, or else an expression. */
export interface Source {
  content: Uint8Array<ArrayBuffer>;
  name?: string;
}

export interface Failure {
  limit: boolean;
  message: string;
  advice?: string | null;
  line?: number | null;
  /** The expression before, at and after the fault. */
  parts?: [string, string, string] | null;
}

export interface Reading {
  failure?: Failure;
  language?: { size: string | null; finite: boolean; states: number; first_words: string[] };
  notes?: { message: string; warning: boolean }[];
  table: string[][];
}

export interface Answer {
  verdict: boolean | null;
  /** The command's JSON, as text. */
  json: string;
  html: string;
  data: string | null;
  warnings: string[];
}

export type Outcome = Answer | { failure: Failure };

export type Request =
  | { library: WebAssembly.Module }
  | { source: Source; options: Options }
  | { question: Options };

export type Reply = { progress: string } | { draft: unknown } | { result: unknown } | { crash: string };

export interface Witness {
  word?: string;
  left?: string[];
  right?: string[];
}

/** The fields of the commands' JSON that the page looks at. */
export interface Fields {
  code?: boolean;
  strong?: boolean | null;
  ambiguity?: Witness | null;
  factorizations?: unknown[];
  properties?: Record<string, { witness: Witness | null }>;
  witness?: Witness | null;
  kept?: string[];
  removed?: string[];
  optimal?: boolean;
  lower_bound?: number;
  reasons?: Record<string, Witness> | null;
  added?: { size: string | null; finite: boolean } | null;
  distance?: number | null;
  alignment?: [string | null, string | null, string][] | null;
  count?: string | null;
  readings?: string[][];
  size?: number;
  dot?: string;
  nodes?: number;
  edges?: number;
}
