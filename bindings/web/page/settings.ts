// The options for reading an input. The name of each is its key in the library and in a link.

import type { Field } from "./commands";

export interface Setting extends Field {
  /** What it matters to. A setting that has a value is shown whatever the input is. */
  scope: "anything" | "expressions" | "routes" | "files" | "tables";
  /** The commands that it matters to, unless it matters to all. */
  commands?: string[];
  /** Whether it stands under the box, and not among the further options. */
  isMain?: boolean;
}

/** How expressions and letters are written. These are shared by the inputs of a question. */
const OF_NOTATION = [
  {
    name: "syntax",
    label: "Notation",
    kind: ["", "regex", "textbook", "glob", "route", "bits", "dial", "iupac", "gitignore", "codeowners"],
    blank: "regex or set",
    scope: "expressions",
    isMain: true,
  },
  {
    name: "router",
    label: "Router",
    kind: ["", "express", "axum", "go", "starlette", "flask", "django", "next", "openapi"],
    blank: "none",
    scope: "routes",
    isMain: true,
  },
  { name: "alphabet", label: "Alphabet", kind: "text", scope: "anything" },
  { name: "symbols", label: "Letters are whole symbols", kind: "flag", scope: "anything" },
  { name: "ignore_case", label: "Ignore case", kind: "flag", scope: "anything" },
  { name: "search", label: "Search within a text", kind: "flag", scope: "expressions" },
  { name: "ascii", label: "ASCII classes", kind: "flag", scope: "expressions" },
] as const satisfies Setting[];

/** Where the words stand in a file. Each input has its own. */
const OF_LAYOUT = [
  { name: "column", label: "Column", kind: "column", blank: "automatic", scope: "tables", isMain: true },
  { name: "also", label: "Second index", kind: "column", scope: "tables", commands: ["distance", "prune"], isMain: true },
  {
    name: "names",
    label: "Names",
    kind: "column",
    scope: "tables",
    commands: ["decode", "encode", "overlap", "ambiguity", "measure", "compare"],
    isMain: true,
  },
  { name: "weights", label: "Weights", kind: "column", scope: "tables", commands: ["measure"], isMain: true },
  { name: "header", label: "The first row is a header", kind: "flag", scope: "files", isMain: true },
  { name: "code_lengths", label: "Code lengths", kind: "column", scope: "tables", commands: ["decode", "encode", "measure"] },
  { name: "where", label: "Only rows where", kind: "conditions", blank: "Lane=1", scope: "tables", isPrivate: true },
  { name: "code_points", label: "Name the words by code point", kind: "flag", scope: "files", commands: ["decode", "encode"] },
  { name: "whole_lines", label: "Each line is one word", kind: "flag", scope: "files" },
  { name: "patterns", label: "Each line is a pattern", kind: "flag", scope: "files" },
  { name: "skip", label: "Lines to skip", kind: "number", scope: "files" },
  { name: "sheet", label: "Sheet of a workbook", kind: "text", scope: "files" },
  { name: "encoding", label: "Encoding", kind: "text", scope: "files" },
  {
    name: "from",
    label: "Format",
    kind: ["", "regex", "words", "att", "fado", "grail", "jflap", "mata", "dot", "json", "sample-sheet"],
    blank: "automatic",
    scope: "files",
  },
] as const satisfies Setting[];

export type SettingName = (typeof OF_NOTATION | typeof OF_LAYOUT)[number]["name"];
export type NamedSetting = Setting & { name: SettingName };

export const NOTATION: NamedSetting[] = OF_NOTATION;
export const LAYOUT: NamedSetting[] = OF_LAYOUT;
export const SETTINGS = [...NOTATION, ...LAYOUT];
