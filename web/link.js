// A question as the fragment of a link, which a browser sends to no server: #input=TEXT, and then perhaps
// &file=NAME for that input, another &input=TEXT, &command=NAME and fields such as &--where=TEXT.
// An attachment is &attachment=TEXT&file=NAME, or only &missing=NAME if it is long or not text.
"use strict";

/** Browsers refuse an address of about twice as many characters. */
const longestFragment = 500_000;

/** The names that a link may have. */
const linkNames = ["input", "attachment", "file", "missing", "command", "--to", ...allFields.keys()];

/** A link may not make the command line write a file, as somebody will paste that line into a shell. */
const isLinkable = (/** @type {string} */ name) => !allFields.get(name)?.writes;

/** @param {string} text */
function percentEncoded(text) {
  const encoded = encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"));
  // Programs that find links in a text often take these characters for its end.
  return encoded.replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
}

/** @param {string[][]} pairs */
const encodedPairs = (pairs) => pairs.map(([name, value]) => `${name}=${percentEncoded(value)}`).join("&");

/**
 * Returns the fragment for a question, and the names of the attachments that it needs and cannot carry.
 * There is none if an input is long or not text.
 * @param {Question} question
 */
function linkOf(question) {
  const pairs = [];
  for (const input of inputsOf(question)) {
    const text = textOf(input);
    if (text === undefined || text.length > longestFragment) return undefined;
    pairs.push(["input", text]);
    if (input.file) pairs.push(["file", input.file.name]);
  }
  if (question.command !== catalog.commands[0]) pairs.push(["command", question.command.name]);
  pairs.push(...[...valuesOf(question)].filter(([name]) => isLinkable(name)));
  let fragment = `#${encodedPairs(pairs)}`;
  if (fragment.length > longestFragment) return undefined;

  const missing = [];
  for (const file of usedAttachments(question)) {
    const text = textOf({ file });
    const longer = `${fragment}&${encodedPairs([["attachment", text ?? ""], ["file", file.name]])}`;
    const fits = text !== undefined && longer.length <= longestFragment;
    fragment = fits ? longer : `${fragment}&${encodedPairs([["missing", file.name]])}`;
    if (!fits) missing.push(file.name);
  }
  return { fragment, missing };
}

/** Returns the name of a link that a word is but for its dashes or one slip of the finger. @param {string} word */
function nearestName(word) {
  const bare = (/** @type {string} */ name) => name.replace(/^-+/, "").toLowerCase();
  const shortened = (/** @type {string} */ x) => [x, ...[...x].map((_, i) => x.slice(0, i) + x.slice(i + 1))];
  const variants = new Set(shortened(bare(word)));
  const isNear = (/** @type {string} */ name) => shortened(bare(name)).some((variant) => variants.has(variant));
  return linkNames.find((name) => bare(name) === bare(word)) ?? linkNames.find(isNear);
}

/** Says why a command cannot take a value from a link. @param {Command} command @param {string[]} pair */
function objectionTo(command, [name, value]) {
  const field = command.fields.find((one) => one.name === name);
  if (!linkNames.includes(name)) {
    const near = nearestName(name);
    return `there is no such option${near ? `; did you mean ${near}?` : "."}`;
  }
  if (!field && name !== "--to") return `${command.name} does not take it.`;
  if (!isLinkable(name)) return "a link may not write a file.";
  if (field && !isFlag(field) && /^\s*--/.test(value)) return "it would be taken for a flag.";
  const choices = !field ? shownFormats(command) : field.type === "bool" ? ["true"] : field.choices;
  return choices && !choices.includes(value) ? `it cannot be "${value}", but only ${choices.join(", ")}.` : undefined;
}

/** Warns of what was read as part of a value, but looks like a misspelt name. @param {string} value still encoded */
function doubtsIn(value) {
  return [...value.matchAll(/&([a-z-]{5,})=/gi)].flatMap(([whole, word]) => {
    const near = nearestName(word);
    return near ? [`The link's ${whole} was read as part of the text before it; did you mean &${near}=?`] : [];
  });
}

/**
 * Reads a fragment. A plus sign stands for itself, and so does an ampersand that no known name and no flag follows.
 * It throws if the link is damaged.
 * @param {string} fragment @returns {Arrival}
 */
function readLink(fragment) {
  const separator = new RegExp(`(?:^#|&)(${linkNames.join("|")}|--[\\w-]+)(?:=|(?<=--[\\w-]+)(?=&|$))`);
  const [start, ...parts] = fragment.split(separator);
  const remarks = start ? [`The link's ${start.slice(0, 40)} was left out: it is no name with a value.`] : [];
  /** @type {Input[]} */
  const inputs = [];
  /** @type {Map<string, string>} */
  const values = new Map();
  /** @type {Input[]} */
  const attached = [];
  /** @type {string[]} */
  const missing = [];
  let latest = inputs;
  for (let i = 0; i < parts.length; i += 2) {
    const [name, value] = [parts[i], decodeURIComponent(parts[i + 1])];
    remarks.push(...doubtsIn(parts[i + 1]));
    if (name === "input") (latest = inputs).push({ text: value });
    else if (name === "attachment") (latest = attached).push({ text: value });
    else if (name === "file") latest.push({ file: textFile(value || "input", textOf(latest.pop() ?? noInput) ?? "") });
    else if (name === "missing") missing.push(value);
    else values.set(name, value.replace(controlCharacters, " "));
  }
  if (inputs.length === 0) throw new Error("it has no input=");
  const command = findCommand(values.get("command") ?? catalog.commands[0].name);
  if (!command) throw new Error(`there is no command "${values.get("command")}"`);
  values.delete("command");

  if (inputs.length > command.inputs.length) remarks.push(`The link has more inputs than ${command.name} takes.`);
  for (const pair of values) {
    const objection = objectionTo(command, pair);
    if (!objection) continue;
    remarks.push(`The link's ${pair[0]} was left out: ${objection}`);
    values.delete(pair[0]);
  }
  const attachments = attached.flatMap(({ file }) => file ?? []);
  if (attachments.length < attached.length) remarks.push("The link's attachment was left out: it has no file=.");
  if (missing.length > 0) {
    const advice = "Ask its sender, and use “Add a file…” under Options.";
    remarks.push(`The link could not carry ${listed(missing)}. ${advice}`);
  }
  const question = { command, inputs, values, attachments };
  const lent = exampleQuestions.find((example) => isSameQuestion(example, question))?.lent;
  return { question: { ...question, lent }, isAsked: missing.length === 0, remarks };
}

/** Returns what a fragment holds, or a blank question if it is damaged. @param {string} fragment @returns {Arrival} */
function arrivalBy(fragment) {
  try {
    return readLink(fragment);
  } catch (error) {
    const reason = error instanceof URIError ? "its percent-encoding is damaged" : reasonOf(error);
    return { question: blankQuestion, isAsked: false, remarks: [`This link cannot be opened: ${reason}.`] };
  }
}
