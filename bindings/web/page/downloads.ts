// The files that an answer offers. Those that need more work are made only when they are asked for.

import { SAVE_AS } from "./commands";
import { addressOf, button, make } from "./dom";
import { type Task, perform } from "./engine";
import type { Answer, Fields, Options, Question } from "./protocol";
import { withFormat } from "./question";
import { type State, commandOf, option } from "./state";
import * as tasks from "./tasks";

const EXTENSIONS: Record<string, string> = {
  att: "att",
  dot: "dot",
  fado: "fado",
  grail: "grail",
  jflap: "jff",
  json: "json",
  latex: "tex",
  mata: "mata",
  tikz: "tex",
};

const DRAWN_BY_TIKZ = ["dfa", "factors", "flower"];

/** The content of a file, if there is one, and what the visitor should know of it or of its absence. */
interface Made {
  text: string | null;
  warnings: string[];
}

export function download(label: string, name: string, content: BlobPart, type = "text/plain"): HTMLElement {
  return make("a", { className: "download", download: name, href: addressOf(content, type) }, `Download ${label}`);
}

function later(label: string, name: string, produce: (task: Task) => Promise<Made>): HTMLElement {
  const message = make("p", { className: "open", role: "status" });
  const save = async (task: Task): Promise<undefined> => {
    const { text, warnings } = await produce(task);
    if (text !== null) download(label, name, text).click();
    message.textContent = [...(text === null ? [`${name} could not be made`] : []), ...warnings].join(": ");
    if (message.textContent) node.parentElement?.append(message);
  };
  const node = button(`Download ${label}`, (): void => void tasks.add(save), { className: "download" });
  return node;
}

/** The file that the library makes for these options, from the sources of a question. */
function madeBy(label: string, name: string, question: Question, options: Options): HTMLElement {
  return later(label, name, async (task: Task): Promise<Made> => {
    const made = await perform("file", options, question, task);
    return "failure" in made ? { text: null, warnings: [made.failure.message] } : made;
  });
}

export function tikzOf(of: string, question: Question): Node[] {
  return DRAWN_BY_TIKZ.includes(of) ? [madeBy("TikZ", `${of}.tex`, question, { command: "dot", of, format: "tikz" })] : [];
}

/** Each factorization as a displayed formula. */
function latexOfFactors(question: Question): HTMLElement {
  return later("LaTeX", "factors.tex", async (task: Task): Promise<Made> => {
    const columns: string[][] = [];
    for (const field of question.options.primes ? ["primes"] : ["x", "y"]) {
      const written = await perform("written", { field, format: "latex" }, question, task);
      if ("failure" in written) return { text: null, warnings: [written.failure.message] };
      columns.push(written.texts.map((text: string): string => text.trim()));
    }
    const [firsts = [], seconds] = columns;
    const formula = (first: string, at: number): string =>
      seconds ? `\\[ X = ${first}, \\qquad Y = ${seconds[at]} \\]\n` : `\\[ Z_{${at + 1}} = ${first} \\]\n`;
    return { text: firsts.map(formula).join("") || null, warnings: [] };
  });
}

function filesOfLanguage(format: string, question: Question, { data }: Answer, json: Fields): Node[] {
  const inFormat = (label: string, name: string, format: string): Node => madeBy(label, name, question, withFormat(question.options, format));
  const isFinite = (json.quotient ?? json.language)?.finite === true;
  return [
    ...(data === null ? [] : [download("the file", `language.${EXTENSIONS[format] ?? "txt"}`, data)]),
    ...(isFinite ? [inFormat("the words", "words.txt", "words")] : []),
    inFormat("the regex", "regex.txt", "regex"),
    inFormat("LaTeX", "expression.tex", "latex"),
    inFormat("TikZ", "dfa.tex", "tikz"),
  ];
}

function filesOfPruning(state: State, { data, edited }: Answer): Node[] {
  if (data === null) return [];
  const name = state.inputs.input.file?.name;
  const isOwnFile = edited !== undefined && new TextDecoder().decode(edited) === data;
  const own = `pruned-${name || "list.txt"}`;
  return [
    download("the pruned list", isOwnFile && name ? own : "pruned.txt", data),
    ...(edited && !isOwnFile ? [download("your file without the removed rows", own, edited)] : []),
  ];
}

function filesOfCommand(state: State, question: Question, answer: Answer, json: Fields): Node[] {
  const { data, verdict } = answer;
  switch (state.command) {
    case "prune":
      return filesOfPruning(state, answer);
    case "encode":
      return data === null ? [] : [download("the message", "message.txt", data)];
    case "dot":
      return data === null ? [] : [download("DOT", "picture.dot", data)];
    case "factor":
    case "decompose":
      return verdict ? [latexOfFactors(question)] : [];
    case "compare":
      return option(state, "each") ? [madeBy("CSV", "grades.csv", question, { ...question.options, csv: true })] : [];
    default:
      return commandOf(state).fields.includes(SAVE_AS) && verdict ? filesOfLanguage(option(state, "format"), question, answer, json) : [];
  }
}

export function downloads(state: State, question: Question, answer: Answer, json: Fields): Node {
  const files = filesOfCommand(state, question, answer, json);
  if (commandOf(state).hasCertificate && answer.verdict !== null) {
    files.push(madeBy("the certificate", "certificate.json", question, { ...question.options, certificate: true }));
  }
  return make("div", { className: "row" }, ...files, download("JSON", "answer.json", answer.json, "application/json"));
}
