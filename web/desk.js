// The state of the page is one question. Only this file changes it, and each change goes to the form,
// to the answer, which may then be old, and to the history.
"use strict";

class Desk {
  #question = blankQuestion;

  /** The last question that was asked, or came from the history. */
  #earlier = blankQuestion;

  #steps = new Steps();
  #journal = new Journal();
  #picture = new Picture((view) => this.#turn(view));
  #answer;
  #onChange;

  /** @param {(question: Question) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.form = new QuestionForm({
      edit: (place, change) => this.#change(place, change(this.#question)),
      type: (input, index, isNew) => this.#type(input, index, isNew),
      open: (files, index) => this.open(files, index),
      clear: (index) => this.#clear(index),
    });
    this.#answer = new Answer(this.form);
  }

  get question() {
    return this.#question;
  }

  get #present() {
    return { question: this.#question, wasAsked: this.#journal.isAsked };
  }

  /** Takes up the question that the browser has come to. @param {Question} fallback for a bare address */
  arrive(fallback) {
    if (this.#question !== blankQuestion) this.#steps.record(this.#present);
    const arrival = this.#journal.arrive();
    const { question, isAsked, remarks } = arrival ?? { question: fallback, isAsked: true, remarks: [] };
    activity.stop();
    this.#earlier = question;
    this.#show(question);
    notify(remarks);
    if (isAsked) this.ask({ scrolls: arrival !== undefined });
  }

  /**
   * Answers the question, and then draws its set.
   * @param {{scrolls?: boolean}} options whether to bring the answer into view, which on a phone is below the form
   */
  ask({ scrolls = true } = {}) {
    const question = this.#question;
    activity.stop();
    this.#picture.hide();
    this.#earlier = question;
    this.#journal.markAsked(question);
    this.#steps.close();
    return activity.during(async (signal) => {
      const outcome = await this.#answer.find(question, signal);
      if (!outcome) return;
      if (scrolls) this.#answer.reveal();
      await (question.command.draws ? this.#picture.show(question, outcome) : this.#picture.draw(question, signal));
    });
  }

  /** Replaces the question, which can be had back. @param {Question} after @param {string[]} remarks */
  replace(after, remarks = []) {
    if (!isSameQuestion(after, this.#question)) {
      this.#steps.record(this.#present);
      this.#journal.add(after);
    }
    this.#edit(after);
    notify(remarks);
  }

  /** Undoes or redoes one step. A question that had an answer gets it again. @param {Way} way */
  retrace(way) {
    const step = this.#steps.take(way, this.#present);
    if (!step) return;
    if (step.place === undefined) this.#journal.add(step.question);
    this.#edit(step.question);
    notify([]);
    if (!step.wasAsked) return;
    if (this.#answer.isOld) this.ask({ scrolls: false });
    else this.#journal.markAsked(step.question);
  }

  /**
   * Opens files in one input and those after it, and asks once all are there. A property takes no input.
   * @param {File[]} picked @param {number} index
   */
  open(picked, index) {
    const { name, inputs } = this.#question.command;
    const spare = picked.filter((file) => !isProperty(file)).slice(inputs.length - index);
    const names = listed(spare.map((file) => file.name));
    const excess = names ? [`Not opened, as ${name} has no input left: ${names}.`] : [];
    activity.stop();
    return activity.during(async (signal) => {
      const { read, failures } = await readFiles(picked.filter((file) => !spare.includes(file)));
      if (failures.length > 0 || read.length === 0) return notify(failures);
      activity.say(`Reading ${read[0].name}…`);
      const files = read.filter((file) => !isProperty(file));
      const opened = files.length > 0 ? withInput(this.#question, 0, { file: files[0] }) : this.#question;
      const description = index === 0 ? await describe(opened, signal) : undefined;
      if (signal.aborted) return this.#answer.compareWith(this.#question);
      const filled = withFiles(this.#question, this.#earlier, { files, index, description });
      const question = withAttachments(filled.question, read.filter(isProperty));
      const awaitsModel = files.length === 0 && !description?.isModel;
      const hint = awaitsModel ? [`${read[0].name} is now the ${mention(propertyField)}. Open its model.`] : [];
      this.replace(question, [...excess, ...filled.remarks, ...unusedRemarks(question), ...hint]);
      if (!awaitsModel && !inputsOf(question).some(isEmpty)) await this.ask();
    });
  }

  /** Adds files for flags to name. @param {File[]} picked */
  async attach(picked) {
    const { read, failures } = await readFiles(picked);
    const question = withAttachments(this.#question, read);
    this.replace(question, [...failures, ...unusedRemarks(question)]);
  }

  /** Brings the address up to date, which otherwise lags a moment behind the keys. */
  save() {
    this.#journal.flush();
  }

  /**
   * An example's folded options go with its text, lest they act unseen on another.
   * @param {Input} input @param {number} index @param {boolean} isNew nothing is left of the text before
   */
  #type(input, index, isNew) {
    const before = this.#question;
    const typed = withInput(before, index, input);
    const { lent = [] } = before;
    const keepsOptions = !isNew || index > 0 || lent.length === 0 || input.text === textOf(before.inputs[0]);
    if (isNew) this.#steps.close();
    this.#change(index, keepsOptions ? typed : withoutOrphans(before, withoutValues(typed, lent)));
    if (!keepsOptions) notify([`Cleared with the example: ${listed(lent.map(mention))}. Back undoes that.`]);
  }

  /** The folded options go with the first input, lest they act unseen on the next. @param {number} index */
  #clear(index) {
    const cleared = withInput(this.#question, index, noInput);
    const mayGo = (/** @type {Field} */ field) => field.isFolded && index === 0;
    const { question, remarks } = withoutEarlierValues(cleared, this.#earlier, mayGo);
    this.replace(withoutOrphans(this.#question, question), remarks);
  }

  /** A view is part of the question, but needs no new run. @param {string | undefined} view */
  #turn(view) {
    const question = withValues(this.#question, { "--view": view });
    this.#earlier = question;
    this.#answer.passTo(question);
    this.#show(question);
    this.#journal.amend(question);
  }

  /** @param {Place} place the control that was edited @param {Question} question */
  #change(place, question) {
    this.#steps.record({ ...this.#present, place });
    this.#edit(question);
  }

  /** @param {Question} question */
  #edit(question) {
    this.#show(question);
    this.#journal.edit(question);
  }

  /** @param {Question} question */
  #show(question) {
    this.#question = question;
    this.form.show(question);
    this.#answer.compareWith(question);
    this.#onChange(question);
  }
}
