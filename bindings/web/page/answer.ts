// An answer: the verdict, the evidence, the report, and the terms.

import type { Command } from "./commands";
import { addressOf, download, make, scrolling } from "./dom";
import type { Engine } from "./engine";
import { evidence } from "./evidence";
import type { Answer, Fields } from "./protocol";

const MOST_NODES = 40;
const MOST_EDGES = 120;

export function answerNodes(command: Command, answer: Answer, figure: Node, inSymbols: boolean): Node[] {
  const json: Fields = JSON.parse(answer.json);
  const { verdict } = answer;
  const heading =
    verdict === null
      ? make("h2", { className: "open" }, "? Undecided")
      : make("h2", { className: verdict ? "yes" : "no" }, `${verdict ? "✓" : "✗"} ${command.headline(verdict, json)}`);
  const files = [download("JSON", "answer.json", addressOf(answer.json, "application/json"))];
  if (answer.data !== null) files.unshift(download("the pruned list", "pruned.txt", addressOf(answer.data, "text/plain")));
  const terms = Object.entries(command.terms).flatMap(([term, meaning]: [string, string]): Node[] => [
    make("dt", {}, term),
    make("dd", {}, meaning),
  ]);
  return [
    heading,
    ...answer.warnings.map((warning: string): Node => make("p", { className: "open" }, `Warning: ${warning}`)),
    ...evidence(json, inSymbols),
    // The library escapes every word in its HTML.
    scrolling("The report", make("div", { innerHTML: answer.html })),
    figure,
    make("div", { className: "row" }, ...files),
    make("h3", {}, "Terms"),
    make("dl", {}, ...terms),
  ];
}

/** Fills the figure. One that is too large to read gets a button that calls `insist` instead. */
export async function illustrate(
  figure: HTMLElement,
  { of, caption }: NonNullable<Command["picture"]>,
  engine: Engine,
  size: number,
  insist?: () => void,
): Promise<void> {
  const offer = (): void =>
    figure.replaceChildren(make("button", { onclick: insist }, "Draw the picture, though it is too large to read"));
  if (insist && size > MOST_NODES) return offer();
  const outcome = await engine.ask({ command: "dot", of });
  if ("failure" in outcome) {
    return figure.replaceChildren(make("p", { className: "note" }, `No picture: ${outcome.failure.message}`));
  }
  const { dot = "", edges = 0 }: Fields = JSON.parse(outcome.json);
  if (insist && edges > MOST_EDGES) return offer();
  // As an image, an SVG can run nothing and load nothing.
  const src = addressOf(await engine.draw(dot), "image/svg+xml");
  figure.replaceChildren(
    make("img", { src, alt: `A graph of ${edges} arrows` }),
    make("figcaption", { className: "row" }, caption, download("SVG", `${of}.svg`, src)),
  );
}
