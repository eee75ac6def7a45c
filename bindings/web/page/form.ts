// The controls, as named texts. The address and the examples are the same names and texts.

import { COMMANDS, type Command, type Field } from "./commands";
import { byId, make } from "./dom";
import type { Options, Source } from "./protocol";

export const input = byId("input", HTMLTextAreaElement);
const fields = byId("fields", HTMLElement);
const share = byId("share", HTMLInputElement);
const READING = ["textbook", "symbols", "whole_lines", "column", "also", "where"];

/** A longer line is more likely a pasted list than an expression. */
const LONGEST_PUBLIC_LINE = 200;

let file: Required<Source> | undefined;
let commandName = "factor";

export function control(name: string): HTMLInputElement {
  return byId(name, HTMLInputElement);
}

function textOf(id: string): string {
  const element = document.getElementById(id) as HTMLInputElement;
  return element.type === "checkbox" ? (element.checked ? "true" : "") : element.value;
}

function setText(id: string, text: string): void {
  Object.assign(byId(id, HTMLElement), { value: text, checked: text === "true" });
}

export function command(): Command {
  return COMMANDS[commandName] as Command;
}

function fieldNode({ name, label, kind }: Field): Node {
  if (kind === "flag") return make("label", {}, make("input", { id: name, type: "checkbox" }), ` ${label}`);
  const element = Array.isArray(kind)
    ? make("select", { id: name }, ...kind.map((choice: string): Node => make("option", {}, choice)))
    : make("input", kind === "number" ? { id: name, type: "number", min: "0", max: "999" } : { id: name });
  return make("label", {}, `${label} `, element);
}

export function chooseCommand(name: string): void {
  commandName = Object.hasOwn(COMMANDS, name) ? name : "factor";
  control(`command-${commandName}`).checked = true;
  fields.replaceChildren(...command().fields.map(fieldNode));
}

/** The command that mends a "no" from this one, with the same options. */
export function chooseRemedy(): void {
  const kept = command().fields.map(({ name }: Field): [string, string] => [name, textOf(name)]);
  chooseCommand("prune");
  for (const [name, text] of kept) if (document.getElementById(name)) setText(name, text);
}

/** Takes a file in place of the text, or with none goes back to the text. */
export function chooseFile(chosen?: Required<Source>): void {
  file = chosen;
  share.checked = false;
  input.placeholder = file ? `The file ${file.name}. Type here to put it aside.` : "";
  if (!file) control("file").value = "";
  if (file) for (const id of ["input", "column", "also", "where"]) setText(id, "");
}

export function source(): Source | undefined {
  if (file || input.value === "") return file;
  const isList = input.value.trim().includes("\n");
  const content = new TextEncoder().encode(isList ? input.value : input.value.replace(/^\n+|\n+$/g, ""));
  return isList ? { content, name: "" } : { content };
}

export function isPrivate(): boolean {
  return source()?.name !== undefined || input.value.length > LONGEST_PUBLIC_LINE || /^\s*[[{]\s*["']/.test(input.value);
}

export function readingOptions(): Options {
  const options: Options = { symbols: control("symbols").checked, whole_lines: control("whole_lines").checked };
  if (control("textbook").checked) options.syntax = "textbook";
  if (options.whole_lines) return options;
  for (const name of ["column", "also"].filter(textOf)) {
    options[name] = /^\d+$/.test(textOf(name)) ? Number(textOf(name)) : textOf(name);
  }
  const [, column, value] = /^(.+?)=(.*)$/.exec(textOf("where")) ?? [];
  return column ? { ...options, where: { [column.trim()]: value?.trim() } } : options;
}

export function question(): Options {
  const options: Options = { command: commandName, ...command().fixed };
  for (const { name, kind } of command().fields.filter(({ name }: Field): string => textOf(name))) {
    options[name] = kind === "flag" || (kind === "number" ? Number(textOf(name)) : textOf(name));
  }
  return options;
}

/** The question for the address. A list, and a message in it, go in only on request. */
export function address(): string {
  const isOpen = !isPrivate() || share.checked;
  const parts = new URLSearchParams({ command: commandName });
  if (isOpen && file) {
    parts.set("name", file.name);
    parts.set("file", btoa(Array.from(file.content, (byte: number): string => String.fromCharCode(byte)).join("")));
  }
  for (const name of ["input", ...READING, ...command().fields.map(({ name }: Field): string => name)]) {
    if (textOf(name) && (isOpen || !["input", "message", "where"].includes(name))) parts.set(name, textOf(name));
  }
  return parts.toString();
}

export function restore(parts: URLSearchParams): void {
  const encoded = parts.get("file");
  const isWhole = encoded !== null && encoded.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(encoded);
  const content = Uint8Array.from(isWhole ? atob(encoded) : "", (byte: string): number => byte.charCodeAt(0));
  chooseFile(encoded === null ? undefined : { content, name: parts.get("name") ?? "" });
  chooseCommand(parts.get("command") ?? "");
  for (const name of ["input", ...READING]) setText(name, parts.get(name) ?? "");
  for (const { name } of command().fields) if (parts.has(name)) setText(name, parts.get(name) ?? "");
  share.checked = encoded !== null || parts.has("input");
}
