// A question is all that the user has put in. It never changes: an edit makes another.
// It also holds what only other commands take, so that choosing one and coming back loses nothing.
"use strict";

/** @type {Input} */
const noInput = { text: "" };

/** @type {Question} */
const blankQuestion = { command: catalog.commands[0], inputs: [], values: new Map(), attachments: [] };

/** @param {string | undefined} name */
const findCommand = (name) => catalog.commands.find((command) => command.name === name);

/** Every field of every command, by its name. */
const allFields = new Map(catalog.commands.flatMap(({ fields }) => fields.map((field) => [field.name, field])));

/** @param {Field} field */
const isFlag = (field) => field.name.startsWith("--");

/** @param {Input} input */
const isEmpty = ({ text, file }) => !file && text.trim() === "";

/** Returns the name of a file without its extension. @param {string} name */
const stemOf = (name) => name.replace(/(\.[^.]*)?(\.gz)?$/i, "");

/** @param {string} name @param {string} text @returns {NamedFile} */
const textFile = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

/**
 * Returns a question with other values for some fields, or with none where a change is undefined.
 * @param {Question} question @param {Record<string, string | undefined>} changes @returns {Question}
 */
function withValues(question, changes) {
  const values = new Map(question.values);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) values.delete(name);
    else values.set(name, value);
  }
  return { ...question, values, lent: question.lent?.filter((name) => !(name in changes)) };
}

/** @param {Question} question @param {readonly string[]} names */
const withoutValues = (question, names) =>
  withValues(question, Object.fromEntries(names.map((name) => [name, undefined])));

/** @param {Question} question @param {number} index @param {Input} input @returns {Question} */
function withInput(question, index, input) {
  const length = Math.max(question.inputs.length, index + 1);
  const inputs = Array.from({ length }, (_, i) => (i === index ? input : (question.inputs[i] ?? noInput)));
  return { ...question, inputs };
}

/** Returns the inputs that a question's command takes. @param {Question} question */
const inputsOf = ({ command, inputs }) => command.inputs.map((_, i) => inputs[i] ?? noInput);

/** Returns the formats in which a page can show an answer, the default first. @param {Command} command */
const shownFormats = ({ formats }) => formats.filter((format) => !format.isBinary).map((format) => format.name);

/** Returns the values that a question's command takes, in the order of its fields. @param {Question} question */
function valuesOf({ command, values }) {
  /** @type {Map<string, string>} */
  const taken = new Map();
  for (const { name, takesNone } of command.fields) {
    const value = values.get(name);
    if (value?.trim() || (value === "" && takesNone)) taken.set(name, value.trim());
  }
  const format = values.get("--to") ?? "";
  if (shownFormats(command).indexOf(format) > 0) taken.set("--to", format);
  return taken;
}

/**
 * @template T
 * @param {ArrayLike<T>} x @param {ArrayLike<T>} y @param {(x: T, y: T) => boolean} isEqual
 */
function isSameList(x, y, isEqual = Object.is) {
  return x === y || (x.length === y.length && Array.prototype.every.call(x, (one, i) => isEqual(one, y[i])));
}

/** @param {NamedFile} x @param {NamedFile} y */
const isSameFile = (x, y) => x.name === y.name && isSameList(x.bytes, y.bytes);

/** @param {Input} x @param {Input} y */
const isSameInput = (x, y) => (x.file && y.file ? isSameFile(x.file, y.file) : x.file === y.file && x.text === y.text);

/** Reports whether two questions have one command line, and so one answer. @param {Question} x @param {Question} y */
function isSameQuestion(x, y) {
  return (
    x.command === y.command &&
    isSameList([...valuesOf(x)].flat(), [...valuesOf(y)].flat()) &&
    isSameList(inputsOf(x), inputsOf(y), isSameInput) &&
    isSameList(x.attachments, y.attachments, isSameFile)
  );
}
