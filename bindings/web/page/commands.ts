// The questions that the page can ask, in groups.

import type { Fields, Options } from "./protocol";

export interface Field {
  /** Its name in a link, and in the question unless it has a `key`. */
  name: string;
  key?: string;
  label: string;
  /** A list is a choice, whose first item is the default. A language is the second input, and a trace a word to follow on the DFA. */
  kind: "flag" | "number" | "text" | "language" | "optional language" | "trace" | string[];
}

export interface Command {
  label: string;
  fields: Field[];
  fixed?: Options;
  /** Whether the answer is good news. Without this, or if it gives null, the answer is a plain fact. */
  isGood?(verdict: boolean, json: Fields): boolean | null;
  terms: Record<string, string>;
  isMendedByPruning?: boolean;
  hasLimit?: boolean;
  pictures?: string[];
}

const AS_THE_VERDICT = (verdict: boolean): boolean => verdict;
const CODE = { code: "A set of words in which every message has one reading. It is also called uniquely decodable." };
const PREFIX = { "prefix code": "No word begins another. In a suffix code no word ends another; a bifix code is both." };
const MAXIMAL = { maximal: "If any word is added, it is no longer a code of that kind." };
const PRODUCT = { "unambiguous product": "Each word of XY splits into a word of X and a word of Y in only one way." };
const TRACE: Field = { name: "trace", label: "Trace a word on the DFA", kind: "trace" };
const KIND: Field = { name: "to", label: "Kind of code", kind: ["code", "prefix", "suffix", "bifix"] };
const SEPARATOR: Field = { name: "separator", label: "Separator between words", kind: "text" };
const BYTES: Field[] = [
  { name: "hex", label: "Bytes in hexadecimal", kind: "flag" },
  { name: "padding", label: "Padding bit", kind: "number" },
];
const STEPS: Field = { name: "explain", label: "Show the steps", kind: "flag" };
const CLOSENESS: Field[] = [
  { name: "metric", label: "Metric", kind: ["", "levenshtein", "damerau", "hamming", "prefix-hamming", "sequence"] },
  { name: "within", label: "Too close within", kind: "number" },
  { name: "mismatches", label: "Mismatches allowed", kind: "number" },
  { name: "iupac", label: "IUPAC codes are sets", kind: "flag" },
];
const SAVED_FORMATS = ["", "regex", "textbook", "latex", "tikz", "words", "json", "att", "fado", "grail", "jflap", "mata"];
const other = (label: string, kind: Field["kind"] = "language"): Field => ({ name: "other", label, kind });

export const GROUPS: Record<string, Record<string, Command>> = {
  "Read messages": {
    check: {
      label: "Does every message have one reading?",
      fields: [{ name: "all", label: "All properties", kind: "flag" }, STEPS, SEPARATOR, TRACE],
      isGood: AS_THE_VERDICT,
      terms: {
        ...CODE,
        ...PREFIX,
        ...MAXIMAL,
        thin: "Some word occurs inside no word of the set.",
        "Kraft sum": "The sum of k⁻ⁿ over the words, for k letters and a word of length n. For a code it is at most 1.",
        delay: "The number of words that must follow a word before it is certain.",
        "U₁, U₂, …": "The steps of Sardinas and Patterson: what is left over when one reading is ahead of another.",
      },
      pictures: ["dfa"],
      isMendedByPruning: true,
      hasLimit: true,
    },
    decode: {
      label: "How can this message be read?",
      fields: [
        { name: "message", label: "Message", kind: "text" },
        SEPARATOR,
        { name: "then", label: "Then a word of Y", kind: "optional language" },
        { name: "any_ends", label: "Begin and end in either set", kind: "flag" },
        ...BYTES,
      ],
      isGood: AS_THE_VERDICT,
      terms: { reading: "A way to split the message into words." },
      hasLimit: true,
    },
    encode: {
      label: "What is the message for this text?",
      fields: [{ name: "message", key: "text", label: "Text", kind: "text" }, SEPARATOR, ...BYTES],
      terms: { text: "The names of symbols. Give a table above, and say which column has the names." },
    },
    sync: {
      label: "Does a lost decoder recover?",
      fields: [],
      isGood: AS_THE_VERDICT,
      terms: {
        degree: "Whatever part of a message a decoder sees, at least this many positions within a word stay possible.",
        group: "The ways in which further text permutes those positions.",
        "synchronization delay": "How many words on each side always show where a word ends.",
      },
      pictures: ["flower"],
    },
  },
  "Repair a set of words": {
    prune: {
      label: "Which words should be removed?",
      fields: [KIND, ...CLOSENESS, SEPARATOR, { name: "rows", label: "Keep whole rows", kind: "flag" }],
      terms: { ...CODE, ...PREFIX },
    },
    hull: { label: "Which code spells all the words?", fields: [KIND], terms: { ...CODE, ...PREFIX } },
    extend: {
      label: "Which words can be added?",
      fields: [{ ...KIND, kind: ["code", "prefix", "suffix", "bifix"] }],
      isGood: (verdict: boolean): boolean | null => verdict && null,
      terms: { ...CODE, ...PREFIX, ...MAXIMAL },
      hasLimit: true,
    },
  },
  "Keep barcodes and patterns apart": {
    distance: {
      label: "Are barcodes or samples too close?",
      fields: CLOSENESS,
      isGood: (verdict: boolean, { distance, count }: Fields): boolean | null =>
        verdict && distance !== 0 && (count === undefined ? null : true),
      isMendedByPruning: true,
      terms: {
        levenshtein: "Counts changed, inserted and deleted letters. Damerau also counts a swap of two neighbours as one.",
        hamming: "Counts changed letters only. Prefix-hamming counts them over the length of the shorter word.",
        sequence: "Counts edits when more text follows the word, as in a read of DNA.",
        mismatches: "To correct M errors, no two words may be within distance 2M.",
      },
      hasLimit: true,
    },
    overlap: {
      label: "Which patterns overlap?",
      fields: [
        { name: "prefix", label: "Also where one begins another", kind: "flag" },
        { name: "lexer", label: "As a lexer, in which this match wins", kind: ["", "first", "longest"] },
        { name: "fail_on", label: "Count as a fault", kind: ["overlap", "hidden"] },
      ],
      isGood: AS_THE_VERDICT,
      terms: { overlap: "Two patterns match a common word. Write one pattern on each line." },
      hasLimit: true,
    },
    ambiguity: {
      label: "Is this regex ambiguous, or slow?",
      fields: [{ name: "fail_on", label: "Count as a fault", kind: ["ambiguous", "slow"] }],
      isGood: AS_THE_VERDICT,
      terms: {
        parse: "One way in which a regex matches a word. Write one regex on each line.",
        ambiguous: "Some word has two parses.",
        backtracking: "Trying the parses one after another, as the matchers of Python, JavaScript, Java and PCRE do.",
        ...CODE,
      },
    },
  },
  "Split a code into parts": {
    factor: {
      label: "Is it an unambiguous product XY?",
      fields: [
        { name: "strong", label: "Strong only", kind: "flag" },
        { name: "more", label: "List more", kind: "flag" },
        { name: "primes", label: "Split into primes", kind: "flag" },
        STEPS,
      ],
      terms: {
        ...CODE,
        ...PRODUCT,
        "alt-induced": "A code that is an unambiguous product.",
        strong: "X is a prefix code and Y is a suffix code.",
        ...PREFIX,
      },
      pictures: ["factors"],
      hasLimit: true,
    },
    pair: {
      label: "Is (X, Y) an alternative code?",
      fields: [other("Y")],
      isGood: AS_THE_VERDICT,
      terms: { ...PRODUCT, "alternative code": "XY is a code and an unambiguous product. X is the input above." },
    },
    fields: {
      label: "Does each text split into these fields in one way?",
      fields: [{ name: "repeat", label: "Records in a row", kind: "flag" }],
      isGood: AS_THE_VERDICT,
      terms: {
        field: "A part of a record, given as a regex. Write one field on each line, and a space as [ ].",
        record: "A word of each field, in order, with nothing between them.",
      },
    },
    divide: {
      label: "What is the other factor?",
      fields: [other("Known factor"), { name: "left", label: "It is the left one", kind: "flag" }],
      terms: PRODUCT,
    },
    decompose: { label: "Is it a product of any kind?", fields: [], terms: {} },
    composition: { label: "Is it a code over a coarser code?", fields: [], terms: CODE },
  },
  "Study a language": {
    classify: {
      label: "Which classes is it in?",
      fields: [{ name: "identity", label: "Or test an identity", kind: "text" }],
      terms: { identity: "An equation such as x^w y = y x^w, in which each variable is a non-empty word." },
      pictures: ["classes"],
      hasLimit: true,
    },
    measure: {
      label: "What are its series, entropy and measure?",
      fields: [{ name: "probabilities", label: "Probabilities, as in a=1/3,b=2/3", kind: "text" }],
      terms: {
        series: "The coefficient of zⁿ in its expansion is the number of words of length n.",
        growth: "The factor by which the number of words grows with each letter. The entropy is its logarithm to base 2.",
        measure: "The sum of the probabilities of the words. For a code it is at most 1.",
        ...CODE,
        ...MAXIMAL,
      },
    },
    monoid: {
      label: "What is its syntactic monoid?",
      fields: [
        { name: "regex", label: "Each class as a regex", kind: "flag" },
        { name: "table", label: "Multiplication table", kind: "flag" },
        TRACE,
      ],
      fixed: { green: true },
      terms: {
        class: "Words that no context can tell apart. The classes are the elements of the syntactic monoid.",
        idempotent: "A class that is its own square.",
        "J, R, L, H": "Classes that are multiples of each other: at all, on the right, on the left, or both.",
      },
      pictures: ["dfa", "eggbox"],
      hasLimit: true,
    },
    show: {
      label: "What are its words and its DFA?",
      fields: [{ name: "format", label: "Save as", kind: SAVED_FORMATS }, TRACE],
      terms: {},
      pictures: ["dfa"],
      hasLimit: true,
    },
    dot: {
      label: "What does it look like?",
      fields: [{ name: "of", label: "Draw", kind: ["dfa", "flower", "factors", "cayley", "eggbox", "classes"] }],
      terms: {},
    },
    compare: { label: "Is it the same as another?", fields: [other("B")], terms: {} },
    op: {
      label: "What does an operation give?",
      fields: [
        {
          name: "operation",
          key: "name",
          label: "Operation",
          kind: [
            "star", "complement", "reverse", "prefixes", "suffixes", "factors", "subwords", "image", "preimage",
            "union", "intersect", "minus", "concat", "shuffle", "left-quotient", "right-quotient",
          ],
        },
        other("Second language", "optional language"),
        { name: "map", label: "Map of an image or preimage, as in a=ab,b=ba", kind: "text" },
      ],
      terms: {},
    },
  },
};

export const COMMANDS: Record<string, Command> = Object.assign({}, ...Object.values(GROUPS));

/** The reading options that have a control, by type. The id of a control is the key of its option. */
export const READING_OPTIONS = {
  choice: ["syntax", "router"],
  flag: ["symbols", "whole_lines", "ignore_case", "search", "ascii", "code_points"],
  text: ["alphabet"],
  column: ["column", "also", "names", "code_lengths", "weights"],
  conditions: ["where"],
};

/** The library names conflicting options by their keys, but the visitor knows the labels of their controls. */
export function withLabels(message: string, { fields }: Command): string {
  const keys = /^`(\w+)` and `(\w+)` cannot be given together$/.exec(message)?.slice(1) ?? [];
  const [first, second] = keys.map((key: string): Field | undefined => fields.find((field: Field): boolean => (field.key ?? field.name) === key));
  return first && second ? `“${first.label}” and “${second.label}” cannot be used together. Clear one of them.` : message;
}

export const EXAMPLES: Record<string, Record<string, string>> = {
  "a+b(b|bab)": { command: "factor", input: "a+b(b|bab)" },
  Passphrases: { command: "check", input: "sun\nsunset\nset\nsetup\nup\nupset\nmoon" },
  "Huffman table": { command: "sync", input: "{00, 01, 10, 110, 111}" },
  "Sample sheet": { command: "distance", input: "[Data]\nSample_ID,index\nliver,ACGTACGT\nlung,ACGTTCGA\nskin,GGCATTCG" },
  Routes: { command: "overlap", input: "/users/:id\n/users/new\n/files/*path", syntax: "route" },
  "Code table": { command: "decode", input: "symbol,word\na,0\nn,10\nb,11", names: "symbol", message: "110100100" },
  Morse: { command: "decode", input: "{., -, .-, -.}", message: ".-." },
};
