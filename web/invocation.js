// From a question to its command line. The page runs exactly the line that it shows.
"use strict";

/** A longer text goes in a file, as it would swamp the line, and a shell may refuse it. */
const longestInline = 4000;

/** What a terminal would obey if it were pasted there: every control character but tabs and line ends. */
const controlCharacters = /[^\P{Cc}\t\n]/gu;

/** @type {Record<string, number>} The units of a duration of Go's, in milliseconds. */
const timeUnits = { h: 3_600_000, m: 60_000, s: 1000, ms: 1, us: 1e-3, µs: 1e-3, ns: 1e-6 };

/** Returns a time such as 1m30s in milliseconds. Whether it is sound is for the command to say. @param {string} text */
function milliseconds(text) {
  const terms = [...text.matchAll(/([\d.]+)([muµn]s|[hms])/g)];
  return terms.reduce((sum, [, amount, unit]) => sum + Number(amount) * timeUnits[unit], 0);
}

/** Returns the arguments that give a field a value. @param {Field} field @param {string | undefined} value */
function fieldArguments(field, value) {
  if (value === undefined) return [];
  if (!isFlag(field)) return [value];
  if (field.type === "bool") return [field.name];
  const values = field.type === "stringArray" ? value.split("\n").filter(Boolean) : [value];
  return values.flatMap((one) => [field.name, one]);
}

/** Adds an input to a command line. @param {Invocation} invocation @param {Input} input @param {string} label */
function addInput({ args, files, names, labels }, { text = "", file }, label) {
  if (!file && text.length <= longestInline && text.search(controlCharacters) < 0) {
    const name = label.length === 1 ? `input ${label}` : `the ${label.toLowerCase()}`;
    args.push("-e", text);
    names.push(name);
    labels.push(name);
    return;
  }
  let { name, bytes } = file ?? textFile("input", text);
  name = name.replace(/[\p{C}/]/gu, "_");
  while (files.has(name)) name = `other-${name}`;
  files.set(name, bytes);
  const path = name.startsWith("-") ? `./${name}` : name;
  args.push(path);
  names.push(path);
}

/** @param {Question} question @returns {Invocation} */
function invocationOf(question) {
  const { command, attachments } = question;
  const values = valuesOf(question);
  const argumentsOf = (/** @type {Field} */ field) => fieldArguments(field, values.get(field.name));
  const invocation = {
    args: [command.name, ...command.fields.filter((field) => !isFlag(field)).flatMap(argumentsOf)],
    files: new Map(attachments.map(({ name, bytes }) => [name, bytes])),
    names: [],
    labels: [],
    timeLimit: milliseconds(values.get("--timeout") ?? ""),
  };
  inputsOf(question).forEach((input, i) => addInput(invocation, input, command.inputs[i]));
  invocation.args.push(...command.fields.filter(isFlag).flatMap(argumentsOf));
  const format = values.get("--to");
  if (format) invocation.args.push("--to", format);
  return invocation;
}

/** Returns a command line as a POSIX shell reads it. @param {Invocation} invocation */
function shellLine({ args }) {
  const quote = (/** @type {string} */ arg) => (/^[\w.,:/+-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`);
  return ["autohull", ...args.map(quote)].join(" ");
}
