// A box for one input: its text or file, the controls for reading it, and what was read.

import { Control } from "./control";
import { button, make, plural } from "./dom";
import { type ColumnChoice, isNumber, preview } from "./preview";
import type { Reading } from "./protocol";
import { keyOf, sourceOf } from "./question";
import { account } from "./reading";
import type { NamedSetting, SettingName } from "./settings";
import { type BoxName, type State, boxesInUse, commandOf, isEmpty, isList, isOverridden, nameIn, option, secondBox, settingsOf } from "./state";

const TITLE = "Type a regex or a {set}, paste a list, or drop a file";
const WITHHELD =
  "The box is empty because this link does not hold its words, nor a message or a condition made of them. " +
  "The link’s settings will apply to the first input that you give.";

export interface BoxActions {
  type(box: BoxName, text: string, replacesAll: boolean): void;
  takeFile(box: BoxName, file?: File): void;
  clear(box: BoxName): void;
  set(box: BoxName, name: SettingName, value: string, isTyped: boolean): void;
  chooseColumn(box: BoxName, choice: ColumnChoice): void;
}

/** Whether the columns are only the parts of routes: `/users/:id` cut at its colon, or `GET /users` at its space. */
function isCutInsideRoute({ table, patterns }: Reading): boolean {
  const cell = table[0]?.[0] ?? "";
  const pattern = patterns?.first[0] ?? "";
  return (cell.endsWith("/") && pattern.startsWith(`${cell}:`)) || (/^[A-Z]+$/.test(cell) && pattern.startsWith(`${cell} /`));
}

export class Box {
  readonly node: HTMLElement;
  private readonly title: HTMLElement;
  private readonly textarea: HTMLTextAreaElement;
  private readonly clear: HTMLElement;
  private readonly fileName = make("span", { className: "note" });
  private readonly withheld: HTMLElement;
  private readonly guessed = make("span", { className: "note" }, "The page chose this notation.");
  private readonly further: HTMLDetailsElement;
  private readonly summary = make("summary");
  private readonly account: HTMLElement;
  private readonly table = make("div");
  private readonly controls = new Map<NamedSetting, Control>();

  /** The source whose reading is shown, and the content whose table is. */
  private readSource?: string;
  private tableContent?: unknown;

  constructor(
    readonly name: BoxName,
    private readonly actions: BoxActions,
  ) {
    const id = (part: string): string => nameIn(name, part);
    this.title = make("label", { htmlFor: name, className: "title" });
    this.textarea = this.makeTextarea();
    this.clear = button("Clear", (): void => actions.clear(name), { id: id("clear") });
    this.withheld = make("p", { id: id("withheld"), className: "note" }, WITHHELD);
    this.account = make("div", { ariaLive: "polite" });

    const main = make("div", { className: "row" });
    const others = make("div", { className: "row" });
    for (const setting of settingsOf(name)) {
      const onChange = (value: string, isTyped: boolean): void => actions.set(name, setting.name, value, isTyped);
      const control = new Control(setting, id(setting.name), onChange);
      this.controls.set(setting, control);
      (setting.isMain ? main : others).append(control.node, ...(setting.name === "syntax" ? [this.guessed] : []));
    }
    this.further = make("details", { id: id("settings") }, this.summary, others);

    const files = make("div", { className: "row" }, ...this.makeFileChooser(id("file")), this.fileName, this.clear);
    const reading = make("div", { id: id("reading"), className: "reading" }, this.account, this.table);
    this.node = make("div", { className: "box" }, this.title, this.textarea, files, this.withheld, main, this.further, reading);
  }

  private makeTextarea(): HTMLTextAreaElement {
    const area = make("textarea", { id: this.name, rows: 2, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    let replacesAll = false;
    area.onbeforeinput = (): void => {
      replacesAll = area.value.slice(0, area.selectionStart).trim() === "" && area.value.slice(area.selectionEnd).trim() === "";
    };
    area.oninput = (): void => {
      this.actions.type(this.name, area.value, replacesAll);
      // An insertion of several lines may be reported line by line.
      replacesAll = false;
    };
    return area;
  }

  private makeFileChooser(id: string): Node[] {
    const chooser = make("input", { id, type: "file", hidden: true });
    chooser.onchange = (): void => {
      this.actions.takeFile(this.name, chooser.files?.[0]);
      // Otherwise the browser reports no change when the same file is chosen again.
      chooser.value = "";
    };
    return [chooser, button("Choose a file", (): void => chooser.click())];
  }

  /** Shows a state, and takes away whatever was read in another. */
  show(state: State): void {
    const { text, file, emptiness } = state.inputs[this.name];
    const second = secondBox(state);
    this.node.hidden = !boxesInUse(state).includes(this.name);
    this.title.textContent = this.name === "input" ? TITLE : `${second?.label}${second?.isOptional ? " (optional)" : ""}`;
    if (this.textarea.value !== text) this.textarea.value = text;
    this.textarea.placeholder = file ? `The file ${file.name}. Type here to put it aside.` : "";
    this.fileName.textContent = file ? `${file.name}, ${plural(file.content.size, "byte")}` : "";
    this.withheld.hidden = emptiness !== "withheld";
    this.clear.hidden = !file && emptiness !== "withheld";
    this.guessed.hidden = !state.isNotationGuessed;

    if (this.readSource !== this.keyIn(state)) this.account.replaceChildren();
    if (this.tableContent !== (file ?? text)) this.table.replaceChildren();
    this.showSettings(state);
  }

  async showReading(state: State, reading: Reading, signal: AbortSignal): Promise<void> {
    const { text, file, settings } = state.inputs[this.name];
    const line = reading.failure?.line;
    const faultyLine = line ? ((await file?.content.text()) ?? text).split(/\r\n?|\n/, line)[line - 1] : undefined;
    signal.throwIfAborted();
    this.readSource = this.keyIn(state);
    this.account.replaceChildren(...account(reading, settings.column, faultyLine));

    const focused = this.table.querySelector<HTMLButtonElement>("button:focus");
    const isTable = reading.table.length > (reading.patterns ? 1 : 0) && reading.kind !== "sheet" && !isCutInsideRoute(reading);
    const hasColumns = isTable && !commandOf(state).reads?.whole_lines;
    const choose = (choice: ColumnChoice): void => this.actions.chooseColumn(this.name, choice);
    this.tableContent = file ?? text;
    this.table.replaceChildren(...(hasColumns ? [preview(reading, settings, choose)] : []));
    if (focused) this.table.querySelector<HTMLElement>(`button[value="${focused.value}"]`)?.focus();
    this.showSettings(state);
  }

  private keyIn(state: State): string | undefined {
    return keyOf((): ReturnType<typeof sourceOf> => sourceOf(state, this.name));
  }

  private mattersIn(state: State, { scope, commands }: NamedSetting): boolean {
    const input = state.inputs[this.name];
    const isExpression = (box: BoxName): boolean => !isList(state.inputs[box]) && (box === "input" || !isEmpty(state.inputs[box]));
    const hasPatterns = Boolean(commandOf(state).reads || option(state, "each") || input.settings.patterns || input.settings.from);
    const scopes: Record<NamedSetting["scope"], boolean> = {
      anything: true,
      expressions: hasPatterns || boxesInUse(state).some(isExpression),
      routes: input.settings.syntax === "route",
      files: isList(input),
      tables: this.table.hasChildNodes(),
    };
    return scopes[scope] && (commands?.includes(state.command) ?? true);
  }

  /** Every setting that has an effect is shown, or else named in the heading of the further ones. */
  private showSettings(state: State): void {
    const { settings } = state.inputs[this.name];
    const isName = ({ kind, name }: NamedSetting): boolean => kind === "column" && Boolean(settings[name]) && !isNumber(settings[name] ?? "");
    const impliesHeader = [...this.controls.keys()].some((setting: NamedSetting): boolean => isName(setting) && !isOverridden(state, setting));
    const inEffect: string[] = [];
    let hasFurther = false;
    for (const [setting, control] of this.controls) {
      const isImplied = setting.name === "header" && impliesHeader;
      const value = isImplied ? "true" : (settings[setting.name] ?? "");
      const isVisible = !isOverridden(state, setting) && (value !== "" || this.mattersIn(state, setting));
      control.show(value, isVisible, isImplied);
      if (setting.isMain || !isVisible) continue;
      hasFurther = true;
      if (value) inEffect.push(setting.kind === "flag" ? setting.label : `${setting.label} ${value}`);
    }
    this.further.hidden = !hasFurther;
    this.summary.replaceChildren("How to read the input", ...(inEffect.length ? [": ", make("b", {}, inEffect.join("; "))] : []));
  }
}
