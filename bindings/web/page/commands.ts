// The questions that the page can ask, in groups.

import type { Fields, Options } from "./protocol";

/** A control. Its value is a text, which for a flag is `true` or empty. */
export interface Field {
  /** Its name in a link, and in the question unless it has a `key`. */
  name: string;
  key?: string;
  label: string;
  /** A list is a choice, whose first item is the default. */
  kind: "flag" | "number" | "text" | "column" | "conditions" | string[];
  /** What it shows while it is empty. */
  blank?: string;
  /** Whether the page acts on it, as it is no option of the command. */
  isLocal?: boolean;
  /** Whether it may hold words of the input, and so goes into a link only with them. */
  isPrivate?: boolean;
  /** Whether it is part of the question whatever the input is, so that a new input leaves it as it is. */
  outlivesInput?: boolean;
}

/** The box for a second language. */
export interface SecondBox {
  name: "other" | "then";
  label: string;
  isOptional?: boolean;
}

export interface Command {
  label: string;
  fields: Field[];
  second?: SecondBox;
  fixed?: Options;
  /** How it reads its input, if each line is a pattern. */
  reads?: { patterns: true; as_written?: true; whole_lines?: true };
  /** Whether the answer is good news. Without this, or if it gives null, the answer is a plain fact. */
  isGood?(verdict: boolean, json: Fields): boolean | null;
  terms: Record<string, string>;
  isMendedByPruning?: boolean;
  hasCertificate?: boolean;
  hasLimit?: boolean;
  pictures?: string[];
}

export const FULL: Field = { name: "full", label: "Show long lists whole", kind: "flag", isLocal: true };

/** The operations of `op` that take a second language. */
export const BINARY_OPERATIONS = ["union", "intersect", "minus", "concat", "shuffle", "left-quotient", "right-quotient"];

const AS_THE_VERDICT = (verdict: boolean): boolean => verdict;
const CODE = { code: "A set of words in which every message has one reading. It is also called uniquely decodable." };
const INPUT = { Z: "Your input, as a set of words. A DFA is a diagram of states that accepts exactly those words." };
const CERTIFICATE = { certificate: "A proof of the answer, as a file. The script check_certificate.py, which comes with altre, verifies it." };
const PREFIX = { "prefix code": "No word begins another. In a suffix code no word ends another; a bifix code is both." };
const MAXIMAL = { maximal: "If any word is added, it is no longer a code of that kind." };
const PRODUCT = { "unambiguous product": "Each word of XY splits into a word of X and a word of Y in only one way." };
const TRACE: Field = { name: "trace", label: "Trace a word on the DFA", kind: "text", isLocal: true, isPrivate: true };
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
export const SAVE_AS: Field = {
  name: "format",
  label: "Save as",
  kind: ["", "regex", "textbook", "latex", "tikz", "words", "json", "att", "fado", "grail", "jflap", "mata", "dot"],
  outlivesInput: true,
};
const MESSAGE: Field = { name: "message", label: "Message", kind: "text", isPrivate: true, outlivesInput: true };

export const GROUPS: Record<string, Record<string, Command>> = {
  "Read messages": {
    check: {
      label: "Does every message have one reading?",
      fields: [{ name: "all", label: "All properties", kind: "flag" }, STEPS, SEPARATOR, TRACE],
      isGood: AS_THE_VERDICT,
      terms: {
        ...INPUT,
        ...CODE,
        ...PREFIX,
        ...MAXIMAL,
        thin: "Some word occurs inside no word of the set.",
        "Kraft sum": "The sum of k⁻ⁿ over the words, for k letters and a word of length n. For a code it is at most 1.",
        delay: "The number of words that must follow a word before it is certain.",
        "U₁, U₂, …": "With “Show the steps”: what is left over when one reading is ahead of another.",
        ...CERTIFICATE,
      },
      pictures: ["dfa"],
      hasCertificate: true,
      isMendedByPruning: true,
      hasLimit: true,
    },
    decode: {
      label: "How can this message be read?",
      fields: [MESSAGE, SEPARATOR, { name: "any_ends", label: "Begin and end in either set", kind: "flag" }, ...BYTES],
      second: { name: "then", label: "Then a word of Y", isOptional: true },
      isGood: AS_THE_VERDICT,
      terms: { reading: "A way to split the message into words." },
      hasLimit: true,
    },
    encode: {
      label: "What is the message for this text?",
      fields: [{ ...MESSAGE, key: "text", label: "Text" }, SEPARATOR, ...BYTES],
      terms: { text: "The names of symbols. Give a table above, and say which column has the names." },
    },
    sync: {
      label: "Does a decoder recover from an error?",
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
    hull: { label: "Which code spells all the words?", fields: [KIND, SAVE_AS], terms: { ...CODE, ...PREFIX } },
    extend: {
      label: "Which words can be added?",
      fields: [KIND, SAVE_AS],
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
        { name: "prefix", label: "Include matches that begin other matches", kind: "flag" },
        { name: "lexer", label: "Lexer: which match wins", kind: ["", "first", "longest"], blank: "no lexer" },
        { name: "fail_on", label: "Fail on", kind: ["overlap", "hidden"] },
      ],
      reads: { patterns: true },
      isGood: AS_THE_VERDICT,
      terms: { overlap: "Two patterns match a common word. Write one pattern on each line." },
      hasLimit: true,
    },
    ambiguity: {
      label: "Is this regex ambiguous, or slow?",
      fields: [{ name: "fail_on", label: "Fail on", kind: ["ambiguous", "slow"] }],
      reads: { patterns: true, as_written: true },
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
        ...INPUT,
        "X, Y": "Two sets of words such that each word of Z is a word of X followed by a word of Y.",
        ...CODE,
        ...PRODUCT,
        "alt-induced": "A code that is an unambiguous product.",
        strong: "X is a prefix code and Y is a suffix code.",
        ...PREFIX,
        ...CERTIFICATE,
      },
      pictures: ["factors"],
      hasCertificate: true,
      hasLimit: true,
    },
    pair: {
      label: "Is (X, Y) an alternative code?",
      fields: [],
      second: { name: "other", label: "Y" },
      isGood: AS_THE_VERDICT,
      terms: { ...PRODUCT, "alternative code": "XY is a code and an unambiguous product. X is the input above." },
    },
    fields: {
      label: "Do these fields split a text in one way?",
      fields: [{ name: "repeat", label: "Several records may follow each other", kind: "flag" }],
      // Each line is a field, even if it holds a comma or a tab.
      reads: { patterns: true, whole_lines: true },
      isGood: AS_THE_VERDICT,
      terms: {
        field: "A part of a record, given as a regex. Write one field on each line, and a space as [ ].",
        record: "A word of each field, in order, with nothing between them.",
      },
    },
    divide: {
      label: "What is the other factor?",
      fields: [{ name: "left", label: "The known factor is the left one", kind: "flag", outlivesInput: true }, SAVE_AS],
      second: { name: "other", label: "The known factor" },
      terms: PRODUCT,
    },
    decompose: { label: "Is it a product of any kind?", fields: [], terms: {} },
    composition: { label: "Is it a code over a coarser code?", fields: [], terms: CODE },
  },
  "Study a language": {
    classify: {
      label: "Which classes is it in?",
      fields: [{ name: "identity", label: "Or test an identity", kind: "text", outlivesInput: true }],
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
      fields: [SAVE_AS, TRACE],
      terms: {},
      pictures: ["dfa"],
      hasLimit: true,
    },
    dot: {
      label: "What does it look like?",
      fields: [{ name: "of", label: "Draw", kind: ["dfa", "flower", "factors", "cayley", "eggbox", "classes"], outlivesInput: true }],
      terms: {},
    },
    compare: {
      label: "Is it the same as another?",
      fields: [{ name: "each", label: "Grade each row of B as an answer", kind: "flag", isLocal: true, outlivesInput: true }],
      second: { name: "other", label: "B" },
      terms: {},
    },
    op: {
      label: "What does an operation give?",
      fields: [
        {
          name: "operation",
          key: "name",
          label: "Operation",
          kind: ["star", "complement", "reverse", "prefixes", "suffixes", "factors", "subwords", "image", "preimage", ...BINARY_OPERATIONS],
          outlivesInput: true,
        },
        { name: "map", label: "Map of an image or preimage", kind: "text", blank: "a=ab,b=ba", outlivesInput: true },
        SAVE_AS,
      ],
      second: { name: "other", label: "The second language" },
      terms: {},
    },
  },
};

export const COMMANDS: Record<string, Command> = Object.assign({}, ...Object.values(GROUPS));
