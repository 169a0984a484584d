// From a question to its command line. The page runs exactly the line that it shows.
"use strict";

/** A longer text goes in a file, as it would swamp the line, and a shell may refuse it. */
const longestInline = 4000;

/** What a terminal would obey if it were pasted there: every control character but tabs and line ends. */
const controlCharacters = /[^\P{Cc}\t\n]/gu;

const ExitStatus = Object.freeze({ answered: 0, doesNotHold: 1, badInput: 2, limitReached: 3 });

/** @param {string | undefined} name */
const findCommand = (name) => catalog.commands.find((command) => command.name === name);

/** @param {string} name @param {string} text @returns {NamedFile} */
const textFile = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

/**
 * Returns a question with other values for some of its fields.
 * @param {Question} question @param {Record<string, string>} changes @returns {Question}
 */
function withValues(question, changes) {
  return { ...question, values: new Map([...question.values, ...Object.entries(changes)]) };
}

/** Returns the arguments that give a field a value. @param {Field} field @param {string} value */
function fieldArguments({ name, type }, value) {
  if (value === "") return [];
  if (!name.startsWith("--")) return [value];
  if (type === "bool") return [name];
  const values = type === "stringArray" ? value.split("\n").filter(Boolean) : [value];
  return values.flatMap((one) => [name, one]);
}

/** Adds an input to a command line. @param {Invocation} invocation @param {Input} input */
function addInput({ args, files, names }, { text = "", file }) {
  if (!file && text.length <= longestInline && text.search(controlCharacters) < 0) {
    args.push("-e", text);
    names.push("-e");
    return;
  }
  let { name, bytes } = file ?? textFile("input", text);
  name = name.replace(/\p{C}/gu, "_");
  while (files.has(name)) name = `other-${name}`;
  files.set(name, bytes);
  const path = name.startsWith("-") ? `./${name}` : name;
  args.push(path);
  names.push(path);
}

/** @param {Question} question @returns {Invocation} */
function invocationOf({ command, inputs, values, attachments = [] }) {
  const argumentsOf = (/** @type {Field} */ field) => fieldArguments(field, values.get(field.name) ?? "");
  const isFlag = (/** @type {Field} */ field) => field.name.startsWith("--");
  const invocation = {
    args: [command.name, ...command.fields.filter((field) => !isFlag(field)).flatMap(argumentsOf)],
    files: new Map(attachments.map(({ name, bytes }) => [name, bytes])),
    names: [],
  };
  for (const input of inputs) addInput(invocation, input);
  invocation.args.push(...command.fields.filter(isFlag).flatMap(argumentsOf));
  for (const flag of ["--to", "--out"]) {
    const value = values.get(flag);
    if (value) invocation.args.push(flag, value);
  }
  return invocation;
}

/** Returns a command line as a POSIX shell reads it. @param {Invocation} invocation */
function shellLine({ args }) {
  const quote = (/** @type {string} */ arg) => (/^[\w.,:/+-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`);
  return ["autohull", ...args.map(quote)].join(" ");
}
