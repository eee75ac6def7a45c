// Joins the controls to the workers: each change reads the input and answers the question again.

import { answerNodes, illustrate } from "./answer";
import { COMMANDS, EXAMPLES } from "./commands";
import { byId, forgetAddresses, make } from "./dom";
import { Engine, Stopped } from "./engine";
import * as form from "./form";
import type { Fields } from "./protocol";
import { account, failure } from "./reading";

const MILLISECONDS_OF_TYPING = 250;
const MAX_FILE_BYTES = 256_000_000;

const reading = byId("reading", HTMLElement);
const answer = byId("answer", HTMLElement);
const progress = byId("progress", HTMLElement);
const stop = byId("stop", HTMLButtonElement);
const engine = new Engine((text: string): void => progress.replaceChildren(text));

let turn = 0;
let wasStopped = false;
let typing: number | undefined;

function chooseColumn(column: string): void {
  form.control("column").value = column;
  form.control("whole_lines").checked = false;
  form.control("column").focus();
  void refresh();
}

async function respond(drawsAnything: boolean): Promise<void> {
  const [source, command, question] = [form.source(), form.command(), form.question()];
  answer.replaceChildren();
  forgetAddresses();
  if (!source) return reading.replaceChildren();
  const read = await engine.read(source, form.readingOptions());
  const lines = read.failure?.line ? new TextDecoder().decode(source.content).split(/\r\n?|\n/, read.failure.line) : [];
  reading.replaceChildren(...account(read, lines, form.control("column").value, chooseColumn));
  const isNamed = ["column", "also", "where"].some((name: string): string => form.control(name).value);
  byId("columns", HTMLElement).hidden = read.table.length === 0 && !isNamed;
  if (!read.language) return;

  const outcome = await engine.ask(question);
  if ("failure" in outcome) return answer.replaceChildren(...failure(outcome.failure));
  const figure = make("figure");
  answer.replaceChildren(...answerNodes(command, outcome, figure, form.control("symbols").checked));
  if (command.isMendedByPruning && outcome.verdict === false && read.language.finite) {
    const onclick = (): void => {
      form.chooseRemedy();
      form.control("command-prune").focus();
      void refresh();
    };
    answer.firstChild?.after(make("button", { onclick }, "Find the fewest words to remove"));
  }
  const { size = read.language.states, factorizations }: Fields = JSON.parse(outcome.json);
  if (command.picture && factorizations?.length !== 0) {
    const insist = (): void => void refresh(true);
    await illustrate(figure, command.picture, engine, size, drawsAnything ? undefined : insist);
  }
}

function writeAddress(): void {
  byId("sharing", HTMLElement).hidden = !form.isPrivate();
  history.replaceState(null, "", `#${form.address()}`);
}

async function refresh(drawsAnything: boolean = false): Promise<void> {
  const own = ++turn;
  clearTimeout(typing);
  engine.stop();
  writeAddress();
  answer.ariaBusy = "true";
  stop.disabled = wasStopped = false;
  progress.textContent = "Working…";
  let status: string;
  try {
    await respond(drawsAnything);
    status = wasStopped ? "Stopped. This is the best answer so far." : "";
  } catch (error) {
    status = error instanceof Stopped ? "Stopped." : `The work failed, perhaps for lack of memory: ${error}`;
  }
  if (own !== turn) return;
  answer.ariaBusy = "false";
  stop.disabled = true;
  progress.textContent = status;
}

function refreshSoon(): void {
  clearTimeout(typing);
  turn++;
  answer.ariaBusy = "true";
  typing = window.setTimeout((): void => void refresh(), MILLISECONDS_OF_TYPING);
}

function open(parts: URLSearchParams): void {
  form.restore(parts);
  void refresh();
}

function openAddress(): void {
  open(new URLSearchParams(location.hash.slice(1) || Object.values(EXAMPLES)[0]));
}

async function take(file?: File): Promise<void> {
  if (!file) return;
  try {
    if (file.size > MAX_FILE_BYTES) throw new Error("it is too large for a browser");
    form.chooseFile({ content: new Uint8Array(await file.arrayBuffer()), name: file.name });
    await refresh();
  } catch (error) {
    answer.replaceChildren();
    reading.replaceChildren(...failure({ limit: false, message: `${file.name} cannot be read: ${error}` }));
  }
}

for (const name of Object.keys(COMMANDS)) {
  const onchange = (): void => {
    form.chooseCommand(name);
    void refresh();
  };
  const radio = make("input", { type: "radio", name: "command", id: `command-${name}`, onchange });
  byId("commands", HTMLElement).append(make("label", {}, radio, ` ${name}`));
}
for (const [label, example] of Object.entries(EXAMPLES)) {
  const onclick = (): void => open(new URLSearchParams(example));
  byId("examples", HTMLElement).append(make("button", { onclick }, label));
}
form.input.oninput = (event: Event): void => {
  form.chooseFile();
  // Columns belong to the table that they were chosen in.
  if ((event as InputEvent).inputType === "insertFromPaste" || form.source()?.name === undefined) {
    for (const name of ["column", "also", "where"]) form.control(name).value = "";
  }
  refreshSoon();
};
for (const id of ["textbook", "symbols", "whole_lines", "columns", "fields"]) byId(id, HTMLElement).oninput = refreshSoon;
form.control("share").onchange = writeAddress;
form.control("file").onchange = (): void => void take(form.control("file").files?.[0]);
byId("question", HTMLFormElement).onsubmit = (event: Event): void => {
  event.preventDefault();
  // On a phone the answer is below the screen.
  void refresh().then((): void => answer.firstElementChild?.scrollIntoView({ block: "center" }));
};
stop.onclick = (): void => {
  wasStopped = true;
  engine.interrupt();
};
document.ondragover = (event: DragEvent): void => event.preventDefault();
document.ondrop = (event: DragEvent): void => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void take(event.dataTransfer.files[0]);
};
window.onhashchange = openAddress;
openAddress();
