// The command's messages, in the words of the page: they speak of fields, and not of flags.
"use strict";

/** Matches a flag, or else a quotation, which is the user's own text and must stay as it is. */
const flagPattern = /"(?:[^"\\]|\\.)*"|(?<![\w-])--[a-z][a-z-]*/g;

/** Matches NAME:LINE:COLUMN: at the start of a message. */
const positionPattern = /^(.+?):(\d+):(\d+): /;

/** @type {[RegExp, string][]} What only a shell could act on, and what the parser of flags says in terms of Go. */
const rewordings = [
  [/^autohull: /, ""],
  [/; see 'autohull[\w ]* --help'$/, ""],
  [/; to write to a file, use -o$/, ""],
  [/^invalid argument (".*") for "(--[a-z-]+)" flag: /, "$2 cannot be $1: "],
  [/: time: (missing unit|unknown unit|invalid duration) .*/, ": expected a time with its unit, such as 30s or 2m"],
  [/(--[a-z-]+), as in \1 /, "$1, such as "],
  [/^for this command, (save as '.*') what '(\w+) --to (\w+)' writes from the same input and flags/,
    "for this command of Walnut's, $1 the $3 download of the question $2, with the same input and options"],
  [/; formula --at gives/, "; the question formula, with a --at, gives"],
  [/^the input has zero bytes, .*/, "it is not text in UTF-8, nor in a binary format that autohull reads"],
  [/give (--[a-z-]+) ''/, "set $1 to none"],
  [/'(\w+) (--[a-z-]+) FILE'/, "$1 with a $2"],
];

/** Returns what a sentence calls a field. @param {string} name */
function mention(name) {
  const label = name === "--to" ? "Format" : allFields.get(name)?.label;
  return label ? `“${label}”` : name;
}

/** @param {string} line */
const withoutShell = (line) => rewordings.reduce((text, [pattern, words]) => text.replace(pattern, words), line);

/** Returns the flags that one line of a message speaks of. @param {string} line */
const flagsIn = (line) => withoutShell(line).match(flagPattern)?.filter((found) => found.startsWith("--")) ?? [];

/** Rewords one line of a message, or of the help. @param {string} line @returns {string} */
function inWords(line) {
  const [position, name, row, column] = positionPattern.exec(line) ?? [];
  if (!position) return withoutShell(line).replace(flagPattern, mention);
  return `${mention(name ?? "")}, line ${row}, column ${column}: ${inWords(line.slice(position.length))}`;
}

/** Rewords all of standard error. An indented line is an excerpt or a table, and is left. @param {string} stderr */
const allInWords = (stderr) => stderr.replace(/^\S.*/gm, inWords);

/** Joins words as in "a, b and c". @param {string[]} words */
const listed = (words) => new Intl.ListFormat("en-GB").format(words);

/** @param {unknown} error */
const reasonOf = (error) => (error instanceof Error ? error.message : String(error));
