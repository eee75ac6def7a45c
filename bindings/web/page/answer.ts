// An answer: the verdict, the evidence, the report, the place for pictures, the files, and the terms.

import { SAVE_AS } from "./commands";
import { button, cut, make, scrolling } from "./dom";
import { downloads } from "./downloads";
import type { Task } from "./engine";
import { evidence } from "./evidence";
import { type Subject, fill } from "./pictures";
import type { Answer, Fields, Question, Reading } from "./protocol";
import { warningsOf } from "./reading";
import { type State, commandOf, option } from "./state";

export interface AnswerActions {
  ask(command: string): void;
  chooseFactorization(row: number): void;
}

export class AnswerView {
  readonly nodes: Node[];
  private readonly json: Fields;
  private readonly figures = make("div");
  private readonly choice = make("select", { id: "factorization" });

  constructor(
    state: State,
    private readonly question: Question,
    private readonly readings: Reading[],
    private readonly answer: Answer,
    actions: AnswerActions,
  ) {
    const command = commandOf(state);
    this.json = JSON.parse(answer.json);
    // The library escapes every word in its HTML. The text of `dot` is the source of its picture.
    const report = make("div", { innerHTML: state.command === "dot" ? "" : answer.html });
    const canBePruned = command.isMendedByPruning && answer.verdict === false && readings[0]?.language?.finite !== false;
    const terms = Object.entries(command.terms).flatMap(([term, meaning]: [string, string]): Node[] => [make("dt", {}, term), make("dd", {}, meaning)]);
    this.nodes = [
      this.heading(state, report),
      ...this.warnings(),
      ...(canBePruned ? [button("Find the fewest words to remove", (): void => actions.ask("prune"))] : []),
      ...evidence(state, this.json, readings[0]),
      ...(report.hasChildNodes() ? [scrolling("The report", report)] : []),
      ...this.choiceOfFactorization(actions),
      this.figures,
      downloads(state, question, answer, this.json),
      ...(terms.length ? [make("h3", {}, "Terms"), make("dl", {}, ...terms)] : []),
    ];
    report.classList.add(state.command);
  }

  /** The first line of a report is its answer, and is taken out to be the heading. Good news is not green while a warning stands. */
  private heading(state: State, report: HTMLElement): HTMLElement {
    const first = report.firstElementChild?.firstElementChild;
    if (!first) return make("h2", {}, commandOf(state).label);
    first.remove();
    const titled = (className: string, mark: string): HTMLElement => make("h2", { className }, mark + first.textContent.trim());
    const { verdict } = this.answer;
    if (verdict === null) return titled("open", "? ");
    const isGood = commandOf(state).isGood?.(verdict, this.json) ?? null;
    if (isGood === null) return titled("", "");
    if (!isGood) return titled("no", "✗ ");
    return this.warnings().length ? titled("open", "⚠ ") : titled("yes", "✓ ");
  }

  /** The reader's warnings all stand under their box, which may be out of sight, so the first is repeated. */
  private warnings(): Node[] {
    const sentences = [
      ...this.readings.flatMap(warningsOf).slice(0, 1).map((warning: string): string => `Check the input: ${warning}`),
      ...this.answer.warnings.map((warning: string): string => `Warning: ${warning}`),
    ];
    return sentences.map((sentence: string): Node => make("p", { className: "open" }, sentence));
  }

  /** The factorizations that the report lists. With primes it lists none, though the JSON has them. */
  private factorizations(): NonNullable<Fields["factorizations"]> {
    return this.question.options.primes ? [] : (this.json.factorizations ?? []);
  }

  private choiceOfFactorization(actions: AnswerActions): Node[] {
    for (const [row, { x, y }] of this.factorizations().entries()) {
      this.choice.append(make("option", {}, cut(`${row + 1}: ${x.regex ?? "X"} · ${y.regex ?? "Y"}`)));
    }
    this.choice.onchange = (): void => actions.chooseFactorization(this.choice.selectedIndex);
    return this.choice.length > 1 ? [make("label", {}, "Draw the factorization ", this.choice)] : [];
  }

  private subjects(state: State): Subject[] {
    const { pictures = [], fields } = commandOf(state);
    const count = this.factorizations().length;
    if (state.command === "factor" && count === 0) return [];
    const factorization = count === 0 ? undefined : state.factorization < count ? state.factorization : 0;
    const states = this.readings[0]?.language?.states ?? 0;
    return (state.command === "dot" ? [option(state, "of")] : pictures).map((of: string): Subject => ({
      of,
      question: this.question,
      size: of === "classes" ? 0 : of === "eggbox" ? (this.json.size ?? states) : states,
      word: option(state, "trace"),
      factorization,
      // TikZ cannot be had of a chosen factorization, and a command that saves its language offers it already.
      offersTikz: count < 2 && !fields.includes(SAVE_AS),
    }));
  }

  /** The place keeps its height, so that the page does not jump while another picture is drawn. */
  erasePictures(): void {
    this.figures.style.minHeight = `${this.figures.offsetHeight}px`;
    this.figures.replaceChildren();
  }

  async drawPictures(state: State, task: Task): Promise<void> {
    for (const subject of this.subjects(state)) {
      this.choice.selectedIndex = subject.factorization ?? 0;
      await fill(this.figures.appendChild(make("figure")), subject, task);
    }
    this.figures.style.minHeight = "";
  }
}
