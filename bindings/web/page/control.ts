// The control for one option. It holds nothing of its own: it reports each change, and shows what it is told.

import type { Field } from "./commands";
import { make } from "./dom";

export class Control {
  readonly node: HTMLElement;
  private readonly element: HTMLInputElement | HTMLSelectElement;

  constructor({ label, kind, blank }: Field, id: string, onChange: (value: string, isTyped: boolean) => void) {
    if (kind === "flag") {
      const box = make("input", { id, type: "checkbox", onchange: (): void => onChange(box.checked ? "true" : "", false) });
      this.element = box;
      this.node = make("label", {}, box, ` ${label}`);
      return;
    }
    if (Array.isArray(kind)) {
      const choices = kind.map((value: string): Node => make("option", { value }, value || (blank ?? "default")));
      this.element = make("select", { id, onchange: (): void => onChange(this.element.value, false) }, ...choices);
    } else {
      this.element = make("input", { id, className: kind, spellcheck: false, autocapitalize: "off", placeholder: blank ?? "" });
      this.element.oninput = (): void => onChange(this.element.value, true);
      if (kind === "number") this.element.inputMode = "numeric";
    }
    this.node = make("label", {}, `${label} `, this.element);
  }

  show(value: string, isVisible = true, isFixed = false): void {
    const { element } = this;
    if (element instanceof HTMLInputElement && element.type === "checkbox") element.checked = value !== "";
    else if (element.value !== value) element.value = value;
    element.disabled = isFixed;
    // A control does not vanish while it is being cleared.
    this.node.hidden = !isVisible && document.activeElement !== element;
  }
}
