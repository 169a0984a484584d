// The answer to a question, with its messages and its command line.
"use strict";

/** More characters of a stream are not shown, as the page would crawl. */
const longestShown = 100_000;

/** What each exit status means. */
const verdicts = ["Answered.", "Answered: the check does not hold.", "The input or an option is at fault.", "A limit was reached."];

/** Shows the end of standard error. An excerpt does not wrap, so its caret stays in place. @param {string} stderr @param {boolean} failed */
function showMessages(stderr, failed) {
  const parts = stderr.slice(-longestShown).split(/^( {2}.*\n +\^\n)/m);
  const messages = byId("messages");
  messages.replaceChildren(...parts.map((part, i) => (i % 2 ? create("span", { className: "excerpt" }, part) : part)));
  messages.classList.toggle("failed", failed);
  messages.hidden = stderr === "";
}

/** Empties the answer, and returns a function that adds to it. */
function startAnswer() {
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
 * Runs a question and shows all that comes of it, but for a picture.
 * @param {Question} question @param {QuestionForm} form @param {AbortSignal} signal
 */
async function showAnswer(question, form, signal) {
  const invocation = invocationOf(question);
  const append = startAnswer();
  showMessages("", false);
  showFault(undefined);
  showText("line", shellLine(invocation));
  offerFiles("line-files", invocation.files);
  byId("answer-downloads").replaceChildren();
  byId("answer-bar").hidden = question.command.draws;
  byId("answer-section").hidden = false;

  const outcome = await activity.run(invocation, signal, question.command.draws ? undefined : append);
  const { status, stdout, stderr, written } = outcome;
  if (status === null) return outcome;
  const failed = status >= ExitStatus.badInput;
  activity.say(verdicts[status]);
  showMessages(stderr, failed);
  if (failed) showFault(findFault(stderr, invocation, form));
  if (!question.command.draws && (!failed || stdout.size > 0)) offerFormats("answer-downloads", question);
  offerFiles("line-files", new Map([...invocation.files, ...written]));
  return outcome;
}
