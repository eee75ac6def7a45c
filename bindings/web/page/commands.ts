// The questions that the page can ask, and their answers in one line.

import { plural } from "./dom";
import type { Fields, Options } from "./protocol";

export interface Field {
  name: string;
  label: string;
  /** A list is a choice, whose first item is the default. */
  kind: "flag" | "number" | "text" | string[];
}

export interface Command {
  fields: Field[];
  fixed?: Options;
  headline(verdict: boolean, json: Fields): string;
  terms: Record<string, string>;
  isMendedByPruning?: boolean;
  picture?: { of: string; caption: string };
}

const CODE = { code: "A set of words in which every message has one reading." };
const PREFIX = { "prefix code": "No word begins another. In a suffix code none ends another; a bifix code is both." };
const MAXIMAL = { maximal: "No word can be added without spoiling it." };
const DFA = { of: "dfa", caption: "The minimal DFA. Words end at the double rings." };
const CLOSENESS: Field[] = [
  { name: "metric", label: "Metric", kind: ["levenshtein", "damerau", "hamming", "prefix-hamming", "sequence"] },
  { name: "within", label: "Too close within", kind: "number" },
];

export const COMMANDS: Record<string, Command> = {
  factor: {
    fields: [
      { name: "strong", label: "Strong only", kind: "flag" },
      { name: "more", label: "List more", kind: "flag" },
      { name: "explain", label: "Explain a “no”", kind: "flag" },
    ],
    headline(verdict: boolean, json: Fields): string {
      if (!json.code) return "Not a code";
      if (verdict) return json.strong ? "A strong alt-induced code" : "An alt-induced code";
      return "A code with no such factorization";
    },
    terms: {
      ...CODE,
      "alt-induced": "A code Z = XY in which each word splits into X and Y in one way.",
      strong: "X can be a prefix code and Y a suffix code.",
      ...PREFIX,
    },
    picture: { of: "factors", caption: "The DFA, with a box round X and one round Y." },
  },
  check: {
    fields: [{ name: "all", label: "All 14 properties", kind: "flag" }],
    headline: (verdict: boolean): string => (verdict ? "A code" : "Not a code"),
    terms: {
      ...CODE,
      ...PREFIX,
      ...MAXIMAL,
      thin: "Some word stands inside no word of the set.",
      "Kraft sum": "The share of all messages that the words use. For a code it is at most 1.",
      delay: "The words that must follow a word before it is certain.",
      infix: "No word stands inside another. Outfix allows it no gap, and hypercode no gaps at all.",
      "comma-free": "No word stands across two others.",
      circular: "A message on a circle has one reading too.",
    },
    picture: DFA,
    isMendedByPruning: true,
  },
  prune: {
    fields: [
      { name: "to", label: "To", kind: ["code", "prefix", "suffix", "bifix"] },
      ...CLOSENESS,
      { name: "rows", label: "Keep whole rows", kind: "flag" },
    ],
    headline(_: boolean, { kept = [], removed = [], optimal, lower_bound }: Fields): string {
      const bound = optimal ? "the fewest possible" : `at least ${lower_bound} must go`;
      return `Keep ${plural(kept.length, "word")} and remove ${removed.length}: ${bound}`;
    },
    terms: { ...CODE, ...PREFIX },
  },
  extend: {
    fields: [{ name: "to", label: "To a maximal", kind: ["code", "prefix", "suffix"] }],
    headline(verdict: boolean, { added }: Fields): string {
      if (!verdict) return "Not a code of that kind, so it cannot be extended";
      if (added?.size === "0") return "Maximal already";
      return added?.size ? `Add ${plural(added.size, "word")}` : "It extends to an infinite maximal code";
    },
    terms: { ...CODE, ...PREFIX, ...MAXIMAL },
  },
  distance: {
    fields: CLOSENESS,
    isMendedByPruning: true,
    headline(verdict: boolean, { distance, count }: Fields): string {
      if (!verdict) return count ? `${plural(count, "pair")} too close` : "Infinitely many pairs too close";
      return distance === null ? "No two words can be compared" : `The least distance is ${distance}`;
    },
    terms: {
      levenshtein: "Changed, inserted and deleted letters. Damerau adds swaps of two neighbours.",
      hamming: "Changed letters only. Prefix-hamming counts them over the shorter word.",
      sequence: "Edits when more text follows the word, as in a read of DNA.",
      within: "To correct M errors, no two words may be within 2M.",
    },
  },
  decode: {
    fields: [{ name: "message", label: "Message", kind: "text" }],
    headline: (_: boolean, { count }: Fields): string =>
      count === "0" ? "No reading" : plural(count ?? 0, "reading"),
    terms: { reading: "A way to split the message into words." },
  },
  monoid: {
    fields: [{ name: "regex", label: "Each class as a regex", kind: "flag" }],
    fixed: { green: true },
    headline: (_: boolean, { size }: Fields): string => `A monoid of ${plural(size ?? 0, "element")}`,
    terms: {
      class: "Words that no context can tell apart. The classes are the elements of the syntactic monoid.",
      idempotent: "A class that is its own square.",
      "J, R, L, H": "Classes that are multiples of each other: at all, on the right, on the left, or both.",
    },
    picture: { of: "eggbox", caption: "The egg-box: a box for each J-class. Groups are shaded and idempotents starred." },
  },
};

export const EXAMPLES: Record<string, Record<string, string>> = {
  "a+b(b|bab)": { command: "factor", input: "a+b(b|bab)" },
  Passphrases: { command: "prune", input: "sun\nsunset\nset\nsetup\nup\nupset\nmoon" },
  "Huffman table": { command: "extend", input: "{0, 100, 110}", to: "prefix" },
  "Sample sheet": {
    command: "distance",
    input: "sample,index\nliver,ACGTACGT\nlung,ACGACGTA\nskin,GGCATTCG",
    column: "index",
    within: "2",
  },
  Morse: { command: "decode", input: "{., -, .-, -.}", message: ".-." },
};
