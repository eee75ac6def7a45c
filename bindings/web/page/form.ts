// The controls of the question, and the boxes.

import { Box, type BoxActions } from "./box";
import { type Command, type Field, GROUPS } from "./commands";
import { Control } from "./control";
import { button, byId, make } from "./dom";
import { EXAMPLES } from "./examples";
import { type BoxName, type State, canBeShared, fieldsOf, hasPrivateInput, option } from "./state";

export interface Actions extends BoxActions {
  ask(command: string): void;
  setOption(name: string, value: string, isTyped: boolean): void;
  openExample(parts: Record<string, string>): void;
  share(isShared: boolean): void;
  copyLink(): void;
  submit(): void;
}

const commands = byId("command", HTMLSelectElement);
const share = byId("share", HTMLInputElement);

export class Form {
  readonly boxes: Record<BoxName, Box>;
  private fields = new Map<Field, Control>();
  private commandOfFields?: string;

  constructor(private readonly actions: Actions) {
    this.boxes = { input: new Box("input", actions), other: new Box("other", actions), then: new Box("then", actions) };
    byId("first", HTMLElement).append(this.boxes.input.node);
    byId("second", HTMLElement).append(this.boxes.other.node, this.boxes.then.node);

    for (const [label, group] of Object.entries(GROUPS)) {
      const choice = ([value, command]: [string, Command]): Node => make("option", { value }, command.label);
      commands.append(make("optgroup", { label }, ...Object.entries(group).map(choice)));
    }
    for (const [label, parts] of Object.entries(EXAMPLES)) {
      byId("examples", HTMLElement).append(button(label, (): void => actions.openExample(parts)));
    }
    commands.onchange = (): void => actions.ask(commands.value);
    share.onchange = (): void => actions.share(share.checked);
    byId("copy", HTMLButtonElement).onclick = (): void => actions.copyLink();
    byId("question", HTMLFormElement).onsubmit = (event: Event): void => {
      event.preventDefault();
      actions.submit();
    };
    document.ondragover = (event: DragEvent): void => event.preventDefault();
    document.ondrop = (event: DragEvent): void => this.drop(event);
  }

  /** A file goes to the box that it is dropped on, and from anywhere else to the first. */
  private drop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    const target = Object.values(this.boxes).find(({ node }: Box): boolean => node.contains(event.target as Node));
    this.actions.takeFile(target?.name ?? "input", file);
  }

  show(state: State): void {
    for (const box of Object.values(this.boxes)) box.show(state);
    commands.value = state.command;
    if (this.commandOfFields !== state.command) this.makeFields(state);
    for (const [{ name }, control] of this.fields) control.show(option(state, name));

    byId("sharing", HTMLElement).hidden = !hasPrivateInput(state);
    byId("unshareable", HTMLElement).hidden = canBeShared(state);
    share.disabled = !canBeShared(state);
    share.checked = state.isShared;
  }

  private makeFields(state: State): void {
    const entry = (field: Field): [Field, Control] => {
      const onChange = (value: string, isTyped: boolean): void => this.actions.setOption(field.name, value, isTyped);
      return [field, new Control(field, field.name, onChange)];
    };
    this.commandOfFields = state.command;
    this.fields = new Map(fieldsOf(state).map(entry));
    byId("fields", HTMLElement).replaceChildren(...Array.from(this.fields.values(), ({ node }: Control): Node => node));
  }
}
