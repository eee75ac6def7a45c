// From a state to its answer. Whatever the answer's place shows belongs to the present state.

import { type AnswerActions, AnswerView } from "./answer";
import type { Box } from "./box";
import { byId, forgetAddresses, make } from "./dom";
import { type Task, perform, read } from "./engine";
import type { Answer, Question, Reading } from "./protocol";
import { Malformed, keyOf, questionOf, sourceOf } from "./question";
import { failure, needsColumn } from "./reading";
import { type BoxName, type State, boxesInUse } from "./state";
import { closeViewer } from "./viewer";

const place = byId("answer", HTMLElement);

function keyOfQuestion(state: State): string | undefined {
  return keyOf((): Question | undefined => questionOf(state));
}

function note(text: string): Node {
  return make("p", { className: "note" }, text);
}

export class Responder {
  /** The finished answer that is shown. Only its pictures change while the question stays the same. */
  private shown?: { key?: string; view: AnswerView };

  constructor(
    private readonly boxes: Record<BoxName, Box>,
    private readonly actions: AnswerActions,
  ) {}

  /** Puts something else in place of the answer. */
  replace(...nodes: Node[]): void {
    // While it is empty, the place keeps its height, so that the page does not jump.
    place.style.minHeight = nodes.length ? "" : `${place.offsetHeight}px`;
    place.replaceChildren(...nodes);
    this.shown = undefined;
  }

  /** Takes away, at once, all that may not hold in this state. */
  withdraw(state: State): void {
    closeViewer();
    if (this.shown && this.shown.key === keyOfQuestion(state)) return this.shown.view.erasePictures();
    this.replace();
    forgetAddresses();
  }

  /** Answers a state that has been given to `withdraw`. It may end with a message for the status line. */
  async respond(state: State, task: Task): Promise<string | undefined> {
    const readings = await this.readBoxes(state, task);
    const question = readings && questionOf(state);
    if (!readings || !question) return;
    if (!this.shown) {
      const show = (answer: Answer): AnswerView => {
        const view = new AnswerView(state, question, readings, answer, this.actions);
        this.replace(...view.nodes);
        reveal(false);
        return view;
      };
      let draft: Answer | undefined;
      try {
        const answer = await perform("answer", null, question, { ...task, onDraft: (early: Answer): void => void (draft = early) });
        if ("failure" in answer) return void this.replace(...failure(answer.failure));
        const view = show(answer);
        this.shown = { key: keyOfQuestion(state), view };
      } catch (error) {
        if (!task.signal.aborted || !draft || !task.isCurrent()) throw error;
        show(draft);
        return "Stopped. This is the best answer so far.";
      }
    }
    await this.shown.view.drawPictures(state, task);
  }

  /** Shows a question that cannot be asked as it stands. Any other error is passed on. */
  explain(error: unknown): undefined {
    if (!(error instanceof Malformed)) throw error;
    this.replace(make("p", { className: "open", role: "alert" }, error.message));
  }

  /** Reads each box and shows what was read. It gives the readings if the question can be asked of them. */
  private async readBoxes(state: State, task: Task): Promise<Reading[] | undefined> {
    const readings: Reading[] = [];
    let obstacle = sourceOf(state, "input") ? undefined : "The answer will stand here.";
    for (const box of boxesInUse(state)) {
      const source = sourceOf(state, box);
      if (!source) continue;
      const reading = await read(source, task);
      await this.boxes[box].showReading(state, reading, task.signal);
      readings.push(reading);
      if (needsColumn(reading, state.inputs[box].settings.column)) obstacle ??= "The answer will stand here once you have chosen a column.";
      else if (reading.failure) obstacle ??= "There is no answer, since an input cannot be read. The reason stands under its box.";
    }
    return obstacle === undefined ? readings : void this.replace(note(obstacle));
  }
}

/** Brings the start of the answer into view. Beside the question that is always done, and below it only `onRequest`. */
export function reveal(onRequest: boolean): void {
  const isBeside = getComputedStyle(byId("asking", HTMLElement)).position === "sticky";
  const { top } = place.getBoundingClientRect();
  if (isBeside && top < 0) scrollTo(0, 0);
  else if (!isBeside && onRequest && place.querySelector("h2") && (top < 0 || top > innerHeight * 0.6)) place.scrollIntoView();
}
