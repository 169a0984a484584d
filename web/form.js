// The form shows a question and reports edits, but keeps none. Its commands, fields and formats come from the catalog.
"use strict";

/**
 * @typedef {object} FormListener
 * @property {(place: Place, change: (question: Question) => Question) => void} edit
 * @property {(input: Input, index: number, isNew: boolean) => void} type hears a text, and if it is new as a whole
 * @property {(files: File[], index: number) => void} open hears the files that are picked for an input
 * @property {(index: number) => void} clear
 */

class QuestionForm {
  #commandList = select("#command", HTMLSelectElement);
  #formatList = select("#format", HTMLSelectElement);
  #listener;

  /** @type {Command | undefined} The one whose rows are laid out. */
  #command;

  /** @type {Map<string, Row>} By the names of their fields. */
  #rows = new Map();

  /** @param {FormListener} listener */
  constructor(listener) {
    this.#listener = listener;
    const length = Math.max(...catalog.commands.map((command) => command.inputs.length));
    this.editors = Array.from({ length }, (_, i) => this.#createEditor(i));
    byId("editors").append(...this.editors.map((editor) => editor.element));
    this.#commandList.append(...catalog.commands.map(({ name, title }) => new Option(`${name}: ${title}`, name)));
    this.#commandList.addEventListener("change", () => {
      const command = catalog.commands[this.#commandList.selectedIndex];
      listener.edit("command", (question) => ({ ...question, command }));
    });
    this.#formatList.addEventListener("change", () => this.#setValue("--to", this.#formatList.value));
  }

  /** Leaves alone each control that shows its part already, and with it the caret. @param {Question} question */
  show(question) {
    const { command, inputs, values, attachments } = question;
    if (command !== this.#command) this.#layOut(command);
    this.editors.forEach((editor, i) => editor.show(inputs[i] ?? noInput, command.inputs[i]));
    this.#rows.forEach((row, name) => row.show(values.get(name)));
    this.#formatList.value = valuesOf(question).get("--to") ?? shownFormats(command)[0];
    byId("attached").replaceChildren(...attachments.map((file) => this.#createRemover(file)));
    this.#summarize(question);
  }

  /** Returns the control at a place, if the command has it. @param {Place} place @returns {Control | undefined} */
  controlAt(place) {
    if (typeof place === "string") return this.#rows.get(place)?.control;
    return this.editors[place].element.hidden ? undefined : this.editors[place].area;
  }

  /** @param {string} name @param {string | undefined} value */
  #setValue(name, value) {
    this.#listener.edit(name, (question) => withValues(question, { [name]: value }));
  }

  /** @param {number} index */
  #createEditor(index) {
    return new Editor(`input-${index + 1}`, {
      edit: (input, isNew) => this.#listener.type(input, index, isNew),
      open: (files) => this.#listener.open(files, index),
      clear: () => this.#listener.clear(index),
    });
  }

  /** @param {NamedFile} file */
  #createRemover(file) {
    const without = (/** @type {readonly NamedFile[]} */ files) => files.filter((other) => other !== file);
    return createButton(`Remove ${file.name}`, () => {
      this.#listener.edit(file.name, (question) => ({ ...question, attachments: without(question.attachments) }));
      byId("attach").focus();
    });
  }

  /** @param {Command} command */
  #layOut(command) {
    this.#command = command;
    this.#commandList.value = command.name;
    byId("summary").textContent = inWords(command.summary);
    this.#formatList.replaceChildren(...shownFormats(command).map((name) => new Option(name)));

    this.#rows.clear();
    const [own, folded] = [byId("own-fields"), byId("folded-fields")];
    own.replaceChildren();
    folded.replaceChildren();
    for (const field of command.fields) {
      const row = new Row(field, (value) => this.#setValue(field.name, value));
      this.#rows.set(field.name, row);
      (field.isFolded ? folded : own).append(row.element);
    }
  }

  /** Names the options that are set, so that none acts unseen while they are folded away. @param {Question} question */
  #summarize(question) {
    const values = valuesOf(question);
    const set = question.command.fields.filter(({ name, isFolded }) => isFolded && values.has(name));
    const options = set.map(({ name, label, type }) => (type === "bool" ? label : `${label}: ${values.get(name)}`));
    byId("options-set").textContent = [...options, ...unusedRemarks(question)].join(" · ");
  }
}
