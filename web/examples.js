// The examples to pick from. An input is the name of a file in examples/, or else a text.
"use strict";

/** @type {{title: string, command: string, inputs: string[], values?: Record<string, string>, attachments?: string[]}[]} */
const examples = [
  { title: "Formula: a cone of integer points", command: "hull", inputs: ["{ [x, y] : 3x > y and y >= 0 }"] },
  { title: "Formula: the loads of a van, in three variables", command: "hull", inputs: ["crates.isl"] },
  {
    title: "Formula: the largest sum that two coins cannot pay",
    command: "maximize",
    inputs: ["{ [n] : n >= 0 and forall a, b :\n  a, b >= 0 implies 31a + 53b != n }"],
    values: { objective: "n" },
  },
  { title: "Formula: the tiles of a loop nest", command: "count", inputs: ["tiles.isl"] },
  { title: "Parameters: the last write before each read", command: "lexmax", inputs: ["dataflow.isl"] },
  { title: "Automaton: the paper's example, as a formula", command: "formula", inputs: ["paper.aut"] },
  { title: "Automaton: the Sierpiński triangle", command: "hull", inputs: ["sierpinski.aut"] },
  {
    title: "Walnut: the critical exponent of the Fibonacci word",
    command: "maximize",
    inputs: ["fibonacci-periods.txt"],
    values: { objective: "n / p", "--names": "n,p" },
  },
  { title: "SMT-LIB: the invariant of a loop", command: "hull", inputs: ["loop.smt2"] },
  { title: "Integer program: a workshop's best plan", command: "maximize", inputs: ["workshop.lp"] },
  { title: "Polyhedron: the integer points of an octahedron", command: "hull", inputs: ["octahedron.ine"] },
  { title: "Table: measurements", command: "hull", inputs: ["trials.csv"] },
  {
    title: "Counter system: a train that brakes",
    command: "reach",
    inputs: ["train.fst"],
    values: { "--at": "onbrake" },
  },
  {
    title: "Timed automata: the safe parameters of a protocol",
    command: "reach",
    inputs: ["fischer.imi"],
    values: { "--property": "fischer.imiprop", "--parameters": "safe" },
    attachments: ["fischer.imiprop"],
  },
  { title: "Two inputs: an automaton and a formula", command: "equal", inputs: ["paper.aut", "{ [x, y] : 3x >= y >= 0 }"] },
];

/** @param {number} index @returns {Question} */
function exampleQuestion(index) {
  const { command, inputs, values = {}, attachments = [] } = examples[index];
  const isFile = (/** @type {string} */ text) => Object.hasOwn(catalog.examples, text);
  return {
    command: findCommand(command) ?? catalog.commands[0],
    inputs: inputs.map((text) => (isFile(text) ? { file: textFile(text, catalog.examples[text]) } : { text })),
    values: new Map(Object.entries(values)),
    attachments: attachments.map((name) => textFile(name, catalog.examples[name])),
    lent: Object.keys(values).filter((name) => allFields.get(name)?.isFolded),
  };
}

const exampleQuestions = examples.map((_, i) => exampleQuestion(i));
