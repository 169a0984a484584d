// An answer, with its messages and its command line. It belongs to the question that gave it:
// while the form has another, it is marked as old, and nothing of it can be saved.
"use strict";

/** More characters of a stream are not shown, as the page would crawl. */
const longestShown = 100_000;

/** What each exit status means. */
const verdicts = [
  "Answered.",
  "Answered: the check does not hold.",
  "The input or an option is at fault.",
  "A limit was reached.",
  "The program failed.",
];

/** Matches a proof that a set has no formula. It is an answer, though it has the exit status of a limit. */
const noFormulaPattern = /^autohull: the set has no formula:/m;

/** Matches the steps of a model's run: indented lines, with columns. */
const runPattern = /((?:^ {2}(?=.*\S {2,}\S).*\n)+)/m;

/** Splits a text, so that what a pattern's group matches does not wrap. @param {string} text @param {RegExp} pattern */
const withRigidParts = (text, pattern) =>
  text.split(pattern).map((part, i) => (i % 2 ? create("span", { className: "rigid" }, part) : part));

/**
 * Shows the end of standard error. An excerpt does not wrap, so its caret stays in place.
 * @param {string} stderr @param {boolean} failed
 */
function showMessages(stderr, failed) {
  const messages = byId("messages");
  messages.replaceChildren(...withRigidParts(allInWords(stderr.slice(-longestShown)), /^( {2}.*\n +\^\n)/m));
  messages.classList.toggle("failed", failed);
  messages.hidden = stderr === "";
}

/** Empties the text of the answer, and returns a function that adds to it. */
function startText() {
  const [answer, note] = [byId("answer"), byId("answer-note")];
  const decoder = new TextDecoder();
  let room = longestShown;
  showText("answer", "");
  note.hidden = true;
  return (/** @type {Bytes} */ bytes) => {
    if (room < 0 || bytes.length === 0) return;
    const text = decoder.decode(bytes, { stream: true });
    answer.append(text.slice(0, room));
    room -= text.length;
    answer.hidden = false;
    note.hidden = room >= 0;
  };
}

/**
 * Helps to read a whole answer, whose text stays the command's own: a run keeps its columns, and a flag in the
 * first line is explained.
 * @param {Question} question
 */
function finishText(question) {
  const answer = byId("answer");
  const text = answer.textContent ?? "";
  const { needsModel, fields } = question.command;
  if (needsModel) answer.replaceChildren(...withRigidParts(text, runPattern));
  const flags = flagsIn(text.split("\n", 1)[0]);
  const named = fields.filter(({ name }) => flags.includes(name));
  const glosses = named.map(({ name }) => `${name} is the option ${mention(name)}.`);
  showText("answer-remarks", [...unusedRemarks(question), ...glosses].join(" "));
}

/** Lets any format be chosen but some. @param {string[]} names */
function barFormats(names) {
  for (const option of select("#format", HTMLSelectElement).options) option.disabled = names.includes(option.value);
}

class Answer {
  #note;
  #verdict = "";
  #isOld = false;

  /** @type {Question | undefined} */
  #question;

  /** @type {Fault | undefined} */
  #fault;

  /** @type {AbortSignal | undefined} That of the latest run. An earlier one has nothing more to say. */
  #signal;

  /** @param {QuestionForm} form */
  constructor(form) {
    this.#note = new FaultNote(form);
  }

  get isOld() {
    return this.#isOld;
  }

  /** Marks the answer as old, or as current again. @param {Question} current */
  compareWith(current) {
    this.#isOld = this.#question !== undefined && !isSameQuestion(this.#question, current);
    this.#update();
  }

  /** Brings the answer into view, unless its start is there, or the user has gone on. */
  reveal() {
    const section = byId("answer-section");
    const { top } = section.getBoundingClientRect();
    if (!this.#isOld && (top < 0 || top > innerHeight / 2)) section.scrollIntoView({ block: "nearest" });
  }

  /** Passes the answer on to another question, as when its picture is turned. @param {Question} question */
  passTo(question) {
    this.#question = question;
    showText("line", shellLine(invocationOf(question)));
  }

  /**
   * Runs the form's question, and shows all that comes of it but a picture.
   * @param {Question} question @param {AbortSignal} signal
   * @returns {Promise<Outcome | undefined>} that of a run which gave an answer
   */
  async find(question, signal) {
    const { draws, needsModel } = question.command;
    const invocation = invocationOf(question);
    this.#signal = signal;
    this.#begin(question, invocation);
    const output = startText();
    const omission = findOmission(question);
    if (omission) return void this.#conclude(ExitStatus.badInput, { fault: omission, rest: "" });

    loadedProgram.then(() => signal.aborted || this.#tell("Working…", signal), () => {}); // a failure ends the run
    const { lacks = [] } = (needsModel && (await describe(question, signal))) || {};
    if (!signal.aborted) barFormats(lacks);
    const outcome = await activity.run(invocation, signal, draws ? { task: "draw" } : { output });
    const { status, stdout, stderr, written } = outcome;
    if (status === null) return void this.#tell("Stopped.", signal);
    const failed = status >= ExitStatus.badInput;
    finishText(question);
    if (!draws && (!failed || stdout.size > 0)) offerFormats("answer-downloads", question, lacks);
    offerFiles("line-files", new Map([...invocation.files, ...written]));
    this.#conclude(status, status === ExitStatus.badInput ? takeFault(stderr, question, invocation) : { rest: stderr });
    return failed ? undefined : outcome;
  }

  /** @param {Question} question @param {Invocation} invocation */
  #begin(question, invocation) {
    this.passTo(question);
    this.#fault = undefined;
    this.#verdict = "Loading the program…";
    this.compareWith(question);
    showMessages("", false);
    showText("answer-remarks", unusedRemarks(question).join(" "));
    offerFiles("line-files", invocation.files);
    byId("answer-downloads").replaceChildren();
    byId("answer-bar").hidden = question.command.draws;
    byId("answer-section").hidden = false;
  }

  /** A failure comes into view, unless the user has gone on. @param {number} status @param {Messages} messages */
  #conclude(status, { fault, rest }) {
    const failed = status >= ExitStatus.badInput;
    this.#fault = fault;
    const isProof = status === ExitStatus.limitReached && noFormulaPattern.test(rest);
    this.#verdict = isProof ? "Answered: the set has no formula." : verdicts[status];
    showMessages(rest, failed && !fault && !isProof);
    this.#update();
    if (this.#isOld || !failed) return;
    if (fault) this.#note.reveal();
    else byId(rest ? "messages" : "answer-section").scrollIntoView({ block: "nearest" });
  }

  /** @param {string} verdict @param {AbortSignal} signal that of the run which it is about */
  #tell(verdict, signal) {
    if (signal !== this.#signal) return;
    this.#verdict = verdict;
    this.#update();
  }

  #update() {
    const isOld = this.#isOld;
    activity.say(isOld ? "The question has changed. Run it for its answer." : this.#verdict);
    byId("results").classList.toggle("old", isOld);
    byId("old-note").hidden = !isOld;
    byId("figure").inert = isOld;
    byId("no-answer").hidden = !this.#fault || !byId("answer").hidden;
    this.#note.show(this.#fault, isOld);
  }
}
