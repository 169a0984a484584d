// The row of one field in the form: its label, its control and its help.
"use strict";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {Field} field @returns {Control} */
function createControl({ type, choices }) {
  if (choices) return create("select", {}, new Option("default", ""), ...choices.map((choice) => new Option(choice)));
  if (type === "bool") return create("input", { type: "checkbox" });
  const verbatim = { spellcheck: false, autocapitalize: "off" };
  if (type === "stringArray") return create("textarea", { rows: 1, ...verbatim });
  return create("input", { type: "text", ...verbatim });
}

/** @param {Control} control @returns {control is HTMLInputElement & {type: "checkbox"}} */
const isSwitch = (control) => control.type === "checkbox";

/** Returns the event by which a control tells of each change. @param {Control} control */
const editEventOf = (control) => (control instanceof HTMLSelectElement ? "change" : "input");

class Row {
  /** @type {HTMLInputElement | undefined} Gives the field an empty value, where that differs from giving it none. */
  #none;

  /** @param {Field} field @param {(value: string | undefined) => void} onEdit */
  constructor(field, onEdit) {
    const id = `field${field.name}`;
    const control = Object.assign(createControl(field), { id, name: field.name });
    const help = create("small", { id: `${id}-help` }, inWords(field.usage));
    control.setAttribute("aria-describedby", help.id);
    control.addEventListener(editEventOf(control), () => {
      const value = isSwitch(control) ? (control.checked ? "true" : "") : control.value;
      onEdit(value || undefined);
    });
    this.control = control;
    const className = isSwitch(control) ? "field switch" : "field";
    this.element = create("div", { className }, create("label", { htmlFor: id }, field.label), control, help);
    if (!field.takesNone) return;

    const none = create("input", { type: "checkbox", id: `${id}-none` });
    none.addEventListener("input", () => onEdit(none.checked ? "" : undefined));
    this.#none = none;
    this.element.append(create("label", { className: "none" }, none, "none, not even the parameters"));
  }

  /** @param {string | undefined} value */
  show(value) {
    const { control } = this;
    if (isSwitch(control)) control.checked = value !== undefined;
    else if (control instanceof HTMLSelectElement) control.value = value ?? "";
    else setText(control, value ?? "");
    if (this.#none) this.#none.checked = value === "";
  }
}
