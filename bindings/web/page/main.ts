// Holds the state. Each action makes the next state, and the address, the controls and the answer then show that.

import type { AnswerActions } from "./answer";
import { withCommand, withContent, withGuess, withOption, withSetting } from "./changes";
import type { Task } from "./engine";
import { EXAMPLES } from "./examples";
import { fileFromDisk } from "./files";
import { type Actions, Form } from "./form";
import { guess } from "./guess";
import { amend, arrive, record, writeAddress } from "./history";
import { linkOf, stateOf } from "./link";
import type { ColumnChoice } from "./preview";
import { failure } from "./reading";
import { Responder, reveal } from "./respond";
import type { SettingName } from "./settings";
import { type BoxName, type ChosenFile, type State, hasPrivateInput, isEmpty, nameIn } from "./state";
import * as tasks from "./tasks";

const MILLISECONDS_OF_TYPING = 250;

function stateOfExample(parts?: Record<string, string>): State {
  return { ...stateOf(new URLSearchParams(parts)), chooser: "example" };
}

function stateOfAddress(): State {
  const link = location.hash.slice(1);
  return link ? stateOf(new URLSearchParams(link)) : stateOfExample(Object.values(EXAMPLES)[0]);
}

let state = arrive(stateOfAddress);

/** Changes the state in a way that is no step in the history. */
function adjust(next: State): void {
  state = next;
  amend(state);
  form.show(state);
  writeAddress();
}

async function answer(task: Task): Promise<string | undefined> {
  writeAddress();
  try {
    if (state.isGuessDue && !isEmpty(state.inputs.input)) {
      const guessed = await guess(state, task);
      task.signal.throwIfAborted();
      adjust(withGuess(state, guessed));
      responder.withdraw(state);
    }
    return await responder.respond(state, task);
  } catch (error) {
    return responder.explain(error);
  }
}

/** Shows a state. While the visitor types, the work on its answer waits for a pause. */
function show(next: State, isTyped = false): Promise<boolean> {
  state = next;
  form.show(state);
  responder.withdraw(state);
  return tasks.start(async (task: Task): Promise<string | undefined> => {
    if (isTyped) await new Promise((resolve: (value: unknown) => void): unknown => setTimeout(resolve, MILLISECONDS_OF_TYPING));
    task.signal.throwIfAborted();
    return answer(task);
  });
}

/** Takes a step that Back undoes. Typing on in one control is one step. */
function go(next: State, typedIn?: string, continues = true): Promise<boolean> {
  record(next, typedIn, continues);
  return show(next, typedIn !== undefined);
}

function thenReveal(work: Promise<boolean>): void {
  void work.then((isCurrent: boolean): void => void (isCurrent && reveal(true)));
}

async function takeFile(box: BoxName, file: File, task: Task): Promise<undefined> {
  let chosen: ChosenFile;
  try {
    chosen = await fileFromDisk(file);
  } catch (error) {
    if (task.isCurrent()) responder.replace(...failure({ limit: false, message: `${file.name} cannot be read: ${error}` }));
    return;
  }
  task.signal.throwIfAborted();
  thenReveal(go(withContent(state, box, chosen, true)));
}

async function copyLink(): Promise<void> {
  const omitted = hasPrivateInput(state) && !state.isShared ? " It does not hold your words." : "";
  writeAddress();
  try {
    await navigator.clipboard.writeText(new URL(`#${linkOf(state)}`, location.href).href);
    tasks.tell(`The link is copied.${omitted}`);
  } catch {
    tasks.tell(`The browser did not allow copying. The link is in its address bar.${omitted}`);
  }
}

const actions: Actions & AnswerActions = {
  type(box: BoxName, text: string, replacesAll: boolean): void {
    const losesInput = (replacesAll && !isEmpty(state.inputs[box])) || state.inputs[box].file !== undefined;
    void go(withContent(state, box, text, replacesAll), box, !losesInput);
  },
  takeFile(box: BoxName, file?: File): void {
    if (!file) return;
    responder.replace();
    void tasks.start((task: Task): Promise<undefined> => takeFile(box, file, task));
  },
  clear(box: BoxName): void {
    void go(withContent(state, box, "", true));
  },
  set(box: BoxName, name: SettingName, value: string, isTyped: boolean): void {
    void go(withSetting(state, box, name, value), isTyped ? nameIn(box, name) : undefined);
  },
  chooseColumn(box: BoxName, { column, hasHeader }: ColumnChoice): void {
    void go(withSetting(withSetting(state, box, "header", hasHeader ? "true" : ""), box, "column", column));
  },
  ask(command: string): void {
    void go(withCommand(state, command));
  },
  setOption(name: string, value: string, isTyped: boolean): void {
    void go(withOption(state, name, value), isTyped ? name : undefined);
  },
  chooseFactorization(factorization: number): void {
    void go({ ...state, factorization }, "factorization");
  },
  openExample(parts: Record<string, string>): void {
    thenReveal(go(stateOfExample(parts)));
  },
  share(isShared: boolean): void {
    adjust({ ...state, isShared });
  },
  copyLink(): void {
    void copyLink();
  },
  submit(): void {
    thenReveal(show(state));
  },
};

const form = new Form(actions);
const responder = new Responder(form.boxes, actions);

window.onpopstate = (): void => void show(arrive(stateOfAddress));
void show(state);
