// The labels of controls, for the library's advice and errors, which know options by their names.

import { COMMANDS, type Command, type Field, FULL } from "./commands";
import { SETTINGS } from "./settings";

const ALL_FIELDS: Field[] = [
  ...SETTINGS,
  FULL,
  ...Object.values(COMMANDS).flatMap(({ fields }: Command): Field[] => fields.filter(({ isLocal }: Field): boolean => !isLocal)),
];

function fieldWithKey(key: string): Field | undefined {
  return ALL_FIELDS.find((field: Field): boolean => (field.key ?? field.name) === key);
}

/** The control for the option `--name`, with its value if that is a choice. Undefined if the page has no such control. */
export function labelOfOption(name: string, value?: string): string | undefined {
  if (name === "then") return `“${COMMANDS.decode?.second?.label}”`;
  const key = name === "as" ? "format" : name === "limit" && value === "0" ? "full" : name.replaceAll("-", "_");
  const field = fieldWithKey(key);
  const isChoice = value !== undefined && Array.isArray(field?.kind) && field.kind.includes(value);
  return field && `“${field.label}${isChoice ? `: ${value}` : ""}”`;
}

export function labelOfCommand(name: string): string | undefined {
  return COMMANDS[name] && `“${COMMANDS[name].label}”`;
}

/** Rewords the error for two options that exclude each other. */
export function withLabels(message: string): string {
  const [first, second] = /^`(\w+)` and `(\w+)` .*together/.exec(message)?.slice(1).map(fieldWithKey) ?? [];
  return first && second ? `“${first.label}” and “${second.label}” cannot be used together. Clear one of them.` : message;
}
