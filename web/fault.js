// From an error to its place in the form. It is shown there, and leaves the focus and the selection
// alone: it may come while the user is typing.
"use strict";

/** Matches the last message of standard error, and the excerpt below it if there is one. */
const lastMessagePattern = /^(\S.*)\n(?:( {2}.*\n +\^)\n)?(?![^])/m;

/** Returns the first thing that a question needs and lacks. @param {Question} question @returns {Fault | undefined} */
function findOmission(question) {
  const place = inputsOf(question).findIndex(isEmpty);
  if (place >= 0) return { place, message: "This input is empty. Type it, or open a file." };
  const values = valuesOf(question);
  const field = question.command.fields.find(({ name, isRequired }) => isRequired && !values.has(name));
  return field && { place: field.name, message: `This question needs the field ${mention(field.name)}.` };
}

/**
 * Returns the field that a message with no position is about: one that it names and that is set, if there is one.
 * @param {string} message @param {Question} question
 */
function fieldNamedIn(message, question) {
  const { fields } = question.command;
  const words = message.split(/\W+/);
  const flags = flagsIn(message).filter((flag) => fields.some(({ name }) => name === flag));
  const main = fields.filter((field) => field.isRequired || !isFlag(field));
  const named = [...flags, ...main.filter(({ label }) => words.includes(label.toLowerCase())).map(({ name }) => name)];
  const values = valuesOf(question);
  return named.find((name) => values.has(name)) ?? named[0];
}

/**
 * Takes the last message off standard error, if it is about a place in the form.
 * @param {string} stderr @param {Question} question @param {Invocation} invocation @returns {Messages}
 */
function takeFault(stderr, question, { names }) {
  const last = lastMessagePattern.exec(stderr);
  if (!last) return { rest: stderr };
  const [, whole, excerpt] = last;
  const rest = stderr.slice(0, last.index);
  const [prefix = "", name = "", line, column] = positionPattern.exec(whole) ?? [];
  const text = whole.slice(prefix.length);
  const message = inWords(text);

  // A reader blames the start of its input for a flag that does not suit it.
  if (prefix && !text.startsWith("--")) {
    const field = question.command.fields.find((one) => [one.name, `the ${one.name}`].includes(name));
    const place = names.includes(name) ? names.indexOf(name) : field?.name;
    if (place === undefined) return { rest: stderr };
    const isAboutTheWhole = line === "1" && column === "1" && !excerpt;
    const position = isAboutTheWhole ? undefined : { line: Number(line), column: Number(column) };
    return { fault: { place, message, excerpt, position }, rest };
  }
  const input = names.findIndex((one) => text.startsWith(`autohull: ${one}: `));
  const place = input >= 0 ? input : fieldNamedIn(text, question);
  return place === undefined ? { rest: stderr } : { fault: { place, message }, rest };
}

/**
 * Selects the character at a position. Its column counts code points, and a selection UTF-16 units.
 * @param {HTMLInputElement | HTMLTextAreaElement} control @param {Position} position
 */
function goTo(control, { line, column }) {
  const lines = control.value.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const start = [...lines.slice(0, line - 1), characters.slice(0, column - 1).join("")].join("\n").length;
  control.blur();
  control.setSelectionRange(start, start); // a browser scrolls to a caret as it takes the focus, but not to a range
  control.focus();
  control.setSelectionRange(start, start + (characters[column - 1] ?? "").length);
}

/** The message of a fault, below its control. */
class FaultNote {
  #element = byId("fault");
  #message = byId("fault-message");
  #excerpt = byId("fault-excerpt");
  #button = byId("fault-place");
  #form;

  /** @type {Fault | undefined} */
  #fault;

  /** @type {Control | undefined} */
  #control;

  /** @param {QuestionForm} form */
  constructor(form) {
    this.#form = form;
  }

  /**
   * Shows a fault, or none. An old one can still be read while it is mended, but its position may have moved.
   * @param {Fault | undefined} fault @param {boolean} isOld
   */
  show(fault, isOld) {
    const control = fault && this.#form.controlAt(fault.place);
    if (fault !== this.#fault || control !== this.#control) this.#attach(fault, control);
    this.#element.classList.toggle("old", isOld);
    if (control) control.ariaInvalid = String(!isOld);

    const position = fault?.position;
    this.#button.hidden = true;
    if (isOld || !position || !control?.value || control instanceof HTMLSelectElement) return;
    this.#button.hidden = false;
    this.#button.textContent = `Go to line ${position.line}, column ${position.column}`;
    this.#button.onclick = () => goTo(control, position);
  }

  /** Brings the message into view, and as much of its field as fits. */
  reveal() {
    this.#element.closest("details")?.setAttribute("open", "");
    this.#element.parentElement?.scrollIntoView({ block: "nearest" });
    this.#element.scrollIntoView({ block: "nearest" });
  }

  /** @param {Fault | undefined} fault @param {Control | undefined} control */
  #attach(fault, control) {
    this.#control?.removeAttribute("aria-invalid");
    this.#control?.removeAttribute("aria-errormessage");
    this.#fault = fault;
    this.#control = control;
    this.#element.hidden = !control;
    this.#message.textContent = fault?.message ?? "";
    this.#excerpt.textContent = fault?.excerpt ?? "";
    this.#excerpt.hidden = !fault?.excerpt;
    control?.setAttribute("aria-errormessage", this.#message.id);
    (control?.closest(".field, .editor") ?? byId("form")).append(this.#element);
  }
}
