// A question as the fragment of a link, which a browser sends to no server:
// #input=TEXT, and then perhaps &input=TEXT, &command=NAME and fields such as &--where=TEXT.
"use strict";

/** A link may not make the command line write a file, as somebody will paste that line into a shell. */
const isLinkable = (/** @type {Field} */ field) => field.value !== "file";

/** @param {Command} command */
const linkableNames = (command) => ["--to", ...command.fields.filter(isLinkable).map((field) => field.name)];

/** Returns the fragment for a question, or nothing if an input is not text. @param {Question} question */
function fragmentOf({ command, inputs, values }) {
  const pairs = [];
  for (const { text } of inputs) {
    if (text === undefined) return undefined;
    pairs.push(["input", text]);
  }
  if (command !== catalog.commands[0]) pairs.push(["command", command.name]);
  pairs.push(...[...values].filter(([name]) => linkableNames(command).includes(name)));
  // Programs that find links in a text often take these characters for its end.
  const escapeEnds = (/** @type {string} */ text) => text.replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  return `#${pairs.map(([name, value]) => `${name}=${escapeEnds(encodeURIComponent(value))}`).join("&")}`;
}

/**
 * Returns the question in a fragment, or nothing if it has no input. A plus sign stands for
 * itself, and so does an ampersand that no known name follows. It throws if the link is damaged.
 * @param {string} fragment @returns {Question | undefined}
 */
function questionIn(fragment) {
  const names = new Set(["input", "command", ...catalog.commands.flatMap(linkableNames)]);
  const separator = new RegExp(`(?:^#|&)(${[...names].join("|")}|--[a-z-]+)=`);
  const [, ...parts] = fragment.split(separator);
  const inputs = [];
  /** @type {Map<string, string>} */
  const values = new Map();
  for (let i = 0; i < parts.length; i += 2) {
    const value = decodeURIComponent(parts[i + 1]);
    if (parts[i] === "input") inputs.push({ text: value });
    else if (names.has(parts[i])) values.set(parts[i], value.replace(controlCharacters, " "));
  }
  if (inputs.length === 0) return undefined;
  const command = findCommand(values.get("command") ?? catalog.commands[0].name);
  if (!command) throw new Error(`there is no command "${values.get("command")}"`);
  // A word that starts as a flag does would be taken for one.
  const flagLike = [...values].find(([name, value]) => !name.startsWith("--") && /^\s*--/.test(value));
  if (flagLike) throw new Error(`its ${flagLike[0]} cannot start with --`);
  return { command, inputs, values };
}
