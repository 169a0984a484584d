// The form that holds a question. Its commands, fields and formats all come from the catalog.
"use strict";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {Field} field @returns {Control} */
function createControl({ type, choices }) {
  if (choices) return create("select", {}, new Option("default", ""), ...choices.map((choice) => new Option(choice)));
  if (type === "bool") return create("input", { type: "checkbox" });
  const verbatim = { spellcheck: false, autocapitalize: "off" };
  return type === "stringArray" ? create("textarea", { rows: 1, ...verbatim }) : create("input", { type: "text", ...verbatim });
}

/** @param {Control} control @returns {control is HTMLInputElement & {type: "checkbox"}} */
const isSwitch = (control) => control.type === "checkbox";

class QuestionForm {
  #commandList = select("#command", HTMLSelectElement);
  #formatList = select("#format", HTMLSelectElement);

  /** @type {Map<string, Control>} The controls of the chosen command, by the names of their fields. */
  controls = new Map();

  /** @type {NamedFile[]} */
  attachments = [];

  /** @param {(files: File[], editor: Editor) => void} onPick */
  constructor(onPick) {
    const most = Math.max(...catalog.commands.map((command) => command.inputs.length));
    /** @type {Editor[]} */
    this.editors = Array.from({ length: most }, (_, i) => new Editor(`input-${i + 1}`, (files) => onPick(files, this.editors[i])));
    byId("editors").append(...this.editors.map((editor) => editor.element));
    this.#commandList.append(...catalog.commands.map(({ name, title }) => new Option(`${name}: ${title}`, name)));
    this.#commandList.addEventListener("change", () => this.#layOut(this.#values()));
    this.#layOut(new Map());
  }

  get #command() {
    return catalog.commands[this.#commandList.selectedIndex];
  }

  /** @returns {Question} */
  get question() {
    const inputs = this.#command.inputs.map((_, i) => this.editors[i].input);
    return { command: this.#command, inputs, values: this.#values(), attachments: this.attachments };
  }

  set question({ command, inputs, values }) {
    this.#commandList.value = command.name;
    this.editors.forEach((editor, i) => (editor.input = inputs[i] ?? { text: "" }));
    this.#layOut(values);
    this.#summarize();
  }

  #values() {
    /** @type {Map<string, string>} */
    const values = new Map();
    for (const [name, control] of this.controls) {
      const value = isSwitch(control) ? (control.checked ? "true" : "") : control.value.trim();
      if (value !== "") values.set(name, value);
    }
    if (this.#formatList.selectedIndex > 0) values.set("--to", this.#formatList.value);
    return values;
  }

  /** Shows the controls of the chosen command, with those of the values that suit it. @param {Map<string, string>} values */
  #layOut(values) {
    const { summary, inputs, fields, formats } = this.#command;
    byId("summary").textContent = summary;
    this.editors.forEach(({ element, label }, i) => {
      element.hidden = i >= inputs.length;
      if (!element.hidden) label.textContent = inputs[i][0] + inputs[i].slice(1).toLowerCase();
    });

    this.controls.clear();
    const row = (/** @type {Field} */ field) => this.#createRow(field, values.get(field.name) ?? "");
    byId("own-fields").replaceChildren(...fields.filter((field) => !field.isShared).map(row));
    byId("shared-fields").replaceChildren(...fields.filter((field) => field.isShared).map(row));

    const shown = formats.filter((format) => !format.isBinary).map((format) => format.name);
    this.#formatList.replaceChildren(...shown.map((name) => new Option(name, name, false, name === values.get("--to"))));
  }

  /** @param {Field} field @param {string} value */
  #createRow(field, value) {
    const control = Object.assign(createControl(field), { name: field.name, onchange: () => this.#summarize() });
    if (isSwitch(control)) control.checked = value === "true";
    else control.value = value;
    this.controls.set(field.name, control);
    const className = isSwitch(control) ? "field switch" : "field";
    return create("label", { className }, create("span", {}, field.name), control, create("small", {}, field.usage));
  }

  /** Names the options that are set, so that none acts unseen while they are folded away. */
  #summarize() {
    const values = this.#values();
    const names = this.#command.fields.filter((field) => field.isShared && values.has(field.name)).map((field) => field.name);
    select("#options summary", HTMLElement).replaceChildren("Options ", create("small", {}, names.join(" ")));
  }
}
