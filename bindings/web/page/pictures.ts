// The pictures of an answer, a word traced on the DFA, and the choice of a factorization to draw.

import { addressOf, download, make, scrolling } from "./dom";
import type { Engine } from "./engine";
import type { Fields } from "./protocol";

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
  /** The number of nodes, as far as it is known before the graph is made. */
  size: number;
  word: string;
  factorizations: NonNullable<Fields["factorizations"]>;
}

/** Runs some work as the page's current task, so that it can be stopped. */
export type Task = (work: () => Promise<void>) => void;

/** The states that a word passes, in words, and as statements that colour them in the DOT. */
async function traced(engine: Engine, word: string): Promise<[Node[], string]> {
  const trace = word ? await engine.trace(word) : undefined;
  if (!trace || "failure" in trace) return [[], ""];
  const { letters, states, accepted } = trace;
  const steps = states.slice(0, MOST_TRACED).map((state: number, at: number): string => (at ? ` –${letters[at - 1]}→ ${state}` : `${state}`));
  const stuck = letters[states.length - 1];
  const ending = stuck === undefined ? `it ends in state ${states.at(-1)}, which is ${accepted ? "" : "not "}final` : `there is no transition on ${stuck}`;
  const nodes = [
    make("p", { id: "path" }, make("code", {}, steps.join("") + (states.length > MOST_TRACED ? " …" : ""))),
    make("p", {}, `The word is ${accepted ? "" : "not "}in the language: ${ending}. The states that it passes are orange.`),
  ];
  return [nodes, [...new Set(states)].map((state: number): string => `q${state} [fillcolor="${ORANGE}"];`).join("")];
}

/** Fills a figure. One that is too large to read is drawn only if the visitor insists. */
async function fill(figure: HTMLElement, subject: Subject, engine: Engine, task: Task, row: number, insists: boolean): Promise<void> {
  const [path, colours] = subject.of === "dfa" ? await traced(engine, subject.word) : [[], ""];
  const onclick = (): void => task((): Promise<void> => fill(figure, subject, engine, task, row, true));
  const offer = (): void => figure.replaceChildren(...path, make("button", { onclick }, "Draw the picture, though it is too large to read"));
  if (!insists && subject.size > MOST_NODES) return offer();
  const graph = await engine.graph(subject.of, subject.factorizations.length ? row : undefined);
  if ("failure" in graph) return figure.replaceChildren(make("p", { className: "note" }, `No picture: ${graph.failure.message}`));
  if (!insists && (graph.edges > MOST_EDGES || graph.nodes > 2 * MOST_NODES)) return offer();
  // Graphviz cannot measure the browser's font, so a caption needs room to be wider than expected.
  const dot = graph.dot.replace(/\}\s*$/, `${colours}pad="0.25,0.06";}`);
  // As an image, an SVG can run nothing and load nothing.
  const src = addressOf(await engine.draw(dot), "image/svg+xml");
  figure.replaceChildren(
    ...path,
    scrolling(`The picture: ${subject.of}`, make("img", { src, alt: `A graph of ${graph.nodes} nodes and ${graph.edges} arrows` })),
    make("figcaption", { className: "row" }, CAPTIONS[subject.of] ?? "", download("SVG", `${subject.of}.svg`, src)),
  );
}

export async function illustrate(place: HTMLElement, subject: Subject, engine: Engine, task: Task): Promise<void> {
  const figure = make("figure");
  if (subject.factorizations.length > 1) {
    const name = ({ x, y }: Subject["factorizations"][number], row: number): Node =>
      make("option", {}, `${row + 1}: ${x.regex ?? "X"} · ${y.regex ?? "Y"}`.slice(0, 60));
    const choice = make("select", { id: "factorization" }, ...subject.factorizations.map(name));
    choice.onchange = (): void => task((): Promise<void> => fill(figure, subject, engine, task, choice.selectedIndex, false));
    place.append(make("label", {}, "Draw the factorization ", choice));
  }
  place.append(figure);
  await fill(figure, subject, engine, task, 0, false);
}
