// The pictures of an answer, and a word traced on the DFA.

import { addressOf, button, make, scrolling } from "./dom";
import { download, tikzOf } from "./downloads";
import { type Task, paint, perform } from "./engine";
import type { Question } from "./protocol";
import * as tasks from "./tasks";
import { enlarge } from "./viewer";

const MOST_NODES = 40;
const MOST_EDGES = 120;
const MOST_TRACED = 200;
const ORANGE = "#e6a141";

const CAPTIONS: Record<string, string> = {
  dfa: "The minimal DFA. Words end at the double rings.",
  factors: "The automaton, with a box around X and a box around Y.",
  flower: "The automaton of all messages.",
  cayley: "The Cayley graph: each class, times each letter.",
  eggbox: "The egg-box diagram has a box for each J-class. Groups are shaded, and idempotents have a star.",
  classes: "The language is in the orange classes.",
};

export interface Subject {
  of: string;
  question: Question;
  /** The number of nodes, as far as it is known before the graph is made. */
  size: number;
  /** The word to trace, if this is the DFA. */
  word: string;
  /** One of the factorizations in the answer, to draw in place of what `dot` would choose. */
  factorization?: number;
  offersTikz: boolean;
}

/** The states that a word passes, in words, and as statements that colour them in the DOT. */
async function traced({ of, word, question }: Subject, task: Task): Promise<{ path: Node[]; colours: string }> {
  const trace = of === "dfa" && word ? await perform("trace", word, question, task) : undefined;
  if (!trace || "failure" in trace) return { path: [], colours: "" };
  const { letters, states, accepted } = trace;
  const steps = states.slice(0, MOST_TRACED).map((state: number, at: number): string => (at ? ` –${letters[at - 1]}→ ${state}` : `${state}`));
  const stuck = letters[states.length - 1];
  const ending = stuck === undefined ? `it ends in state ${states.at(-1)}, which is ${accepted ? "" : "not "}final` : `there is no transition on ${stuck}`;
  const path = [
    make("p", { id: "path" }, make("code", {}, steps.join("") + (states.length > MOST_TRACED ? " …" : ""))),
    make("p", {}, `The word is ${accepted ? "" : "not "}in the language: ${ending}. The states that it passes are orange.`),
  ];
  return { path, colours: [...new Set(states)].map((state: number): string => `q${state} [fillcolor="${ORANGE}"];`).join("") };
}

/** Fills a figure. A large one is drawn only if the visitor insists, as its layout may take long. */
export async function fill(figure: HTMLElement, subject: Subject, task: Task, insists = false): Promise<undefined> {
  const { of, question, factorization } = subject;
  const { path, colours } = await traced(subject, task);
  const insist = (): void => void tasks.add((task: Task): Promise<undefined> => fill(figure, subject, task, true));
  const offer = (): undefined => void figure.replaceChildren(...path, button("Draw the picture, though it is large", insist));
  if (!insists && subject.size > MOST_NODES) return offer();
  const graph = await perform("graph", { of, factorization }, question, task);
  if ("failure" in graph) return void figure.replaceChildren(make("p", { className: "note" }, `No picture: ${graph.failure.message}`));
  if (!insists && (graph.edges > MOST_EDGES || graph.nodes > 2 * MOST_NODES)) return offer();

  // Graphviz cannot measure the browser's font, so a caption needs room to be wider than expected.
  const svg = await paint(graph.dot.replace(/\}\s*$/, `${colours}pad="0.25,0.06";}`), task);
  // As an image, an SVG can run nothing and load nothing.
  const image = make("img", { src: addressOf(svg, "image/svg+xml"), alt: `A graph of ${graph.nodes} nodes and ${graph.edges} arrows` });
  await image.decode();
  task.signal.throwIfAborted();
  image.style.setProperty("--natural-width", `${image.naturalWidth}px`);
  image.onclick = (): void => enlarge(image);
  const files = [download("SVG", `${of}.svg`, svg, "image/svg+xml"), ...(subject.offersTikz ? tikzOf(of, question) : [])];
  figure.replaceChildren(
    ...path,
    scrolling(`The picture: ${of}`, image),
    make("figcaption", {}, CAPTIONS[of] ?? "", make("div", { className: "row" }, button("Enlarge", (): void => enlarge(image)), ...files)),
  );
}
