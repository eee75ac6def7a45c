// The work under way, its progress, and the button that stops it.

import { byId } from "./dom";
import type { Task } from "./engine";

/** Some work. It may end with a message for the status line. */
export type Work = (task: Task) => Promise<string | undefined>;

const answer = byId("answer", HTMLElement);
const status = byId("progress", HTMLElement);
const stop = byId("stop", HTMLButtonElement);
const running = new Set<AbortController>();

export function tell(message: string): void {
  status.textContent = message;
}

function showWhetherBusy(): void {
  answer.ariaBusy = String(running.size > 0);
  stop.disabled = running.size === 0;
}

/** Runs some work beside whatever is running. It gives false if newer work has replaced it. */
export async function add(work: Work): Promise<boolean> {
  const controller = new AbortController();
  const { signal } = controller;
  running.add(controller);
  showWhetherBusy();
  tell("Working…");
  const isCurrent = (): boolean => running.has(controller);
  const onProgress = (text: string): void => void (signal.aborted || tell(text));
  let message: string;
  try {
    message = (await work({ signal, isCurrent, onProgress })) ?? "";
  } catch (error) {
    message = signal.aborted ? "Stopped." : `The work failed, perhaps for lack of memory: ${error}`;
  }
  if (!running.delete(controller)) return false;
  showWhetherBusy();
  tell(message);
  return true;
}

/** Runs some work in place of whatever is running. */
export function start(work: Work): Promise<boolean> {
  for (const controller of running) controller.abort();
  running.clear();
  return add(work);
}

stop.onclick = (): void => {
  for (const controller of running) controller.abort();
};
