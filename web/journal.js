// Keeps the question in the browser's history, so that a reload and Back lose nothing.
//
// An entry has in its address all that a link can carry, and in its state the whole question.
// Edits overwrite an entry until it is asked. The next edit then starts another.
"use strict";

/** The most bytes of inputs and files in the state of an entry, which a browser writes to its disk. */
const mostStored = 1 << 20;

/** How many questions with more are held in memory, for as long as the page is open. */
const mostHeld = 8;

/** The least time between two writes while the user types, in milliseconds. Safari allows 100 in 30 seconds. */
const writingPause = 350;

/**
 * @typedef {Omit<Question, "command"> & {command: string, key: string, isAsked: boolean, lost: string[]}} Stored
 * The state of an entry. It names the inputs and files that did not fit.
 */

/** Returns what fits of a question, and the names of the rest. @param {Question} question */
function lightened({ command, inputs, values, attachments, lent }) {
  /** @type {string[]} */
  const lost = [];
  let room = mostStored;
  const fits = (/** @type {Input} */ { text, file }) => {
    const size = file ? file.bytes.length : text.length;
    const hasRoom = size <= room;
    if (hasRoom) room -= size;
    else lost.push(file?.name ?? "the text");
    return hasRoom;
  };
  return {
    command: command.name,
    values,
    lent,
    inputs: inputs.map((input) => (fits(input) ? input : noInput)),
    attachments: attachments.filter((file) => fits({ file })),
    lost,
  };
}

class Journal {
  /** @type {Map<string, Question>} By the keys of their entries, the oldest first. */
  #held = new Map();

  #entry = { key: "", question: blankQuestion, isAsked: false };
  #keys = 0;
  #timer = 0;
  #isBehind = false;

  get isAsked() {
    return this.#entry.isAsked;
  }

  /**
   * Returns what the entry holds to which the browser has come, or nothing if it is bare.
   * @returns {Arrival | undefined}
   */
  arrive() {
    this.#isBehind = false;
    const stored = /** @type {Stored | null} */ (history.state);
    const arrival = (stored && this.#restore(stored)) ?? (location.hash ? arrivalBy(location.hash) : undefined);
    const { question = blankQuestion, isAsked = false } = arrival ?? {};
    this.#entry = { key: stored?.key ?? this.#newKey(), question, isAsked };
    return arrival;
  }

  /** Starts an entry, so that Back leads to the question before. @param {Question} question */
  add(question) {
    this.flush();
    this.#entry = { key: this.#newKey(), question, isAsked: false };
    this.#write("pushState");
  }

  /** @param {Question} question */
  edit(question) {
    if (this.#entry.isAsked && !isSameQuestion(question, this.#entry.question)) this.add(question);
    else this.amend(question);
  }

  /** Overwrites the entry, now or after a pause. @param {Question} question */
  amend(question) {
    this.#entry.question = question;
    this.#isBehind = true;
    if (!this.#timer) this.#catchUp();
  }

  /** @param {Question} question */
  markAsked(question) {
    this.#entry = { ...this.#entry, question, isAsked: true };
    this.#write("replaceState");
  }

  /** Writes now what waits for the end of a pause. */
  flush() {
    if (this.#isBehind) this.#write("replaceState");
  }

  #catchUp() {
    this.#timer = this.#isBehind ? setTimeout(() => this.#catchUp(), writingPause) : 0;
    this.flush();
  }

  #newKey() {
    return `${performance.timeOrigin}/${this.#keys++}`;
  }

  /** @param {"pushState" | "replaceState"} method */
  #write(method) {
    const { key, question, isAsked } = this.#entry;
    /** @type {Stored} */
    const stored = { ...lightened(question), key, isAsked };
    this.#held.delete(key);
    if (stored.lost.length > 0) this.#held.set(key, question);
    if (this.#held.size > mostHeld) this.#held.delete([...this.#held.keys()][0]);
    try {
      history[method](stored, "", linkOf(question)?.fragment ?? "#");
      this.#isBehind = false;
    } catch {
      this.#isBehind = true; // the browser has had too many writes, so the next makes up for this
    }
  }

  /** @param {Stored} stored @returns {Arrival | undefined} */
  #restore({ key, isAsked, lost, command: name, ...parts }) {
    const held = this.#held.get(key);
    if (held) return { question: held, isAsked, remarks: [] };
    const command = findCommand(name);
    const remarks = lost.map((what) => `The history could not keep ${what}, as it is too large. Open it again.`);
    return command && { question: { ...parts, command }, isAsked: isAsked && lost.length === 0, remarks };
  }
}
