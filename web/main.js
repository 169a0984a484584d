// What the page does on each event, and when it opens.
"use strict";

const form = new QuestionForm(openFiles);
const picture = new Picture(followView);
const exampleList = select("#example", HTMLSelectElement);

/**
 * Answers the question in the form, and then draws its set.
 * @param {{scrolls?: boolean}} options whether to bring the answer into view, which on a phone is below the form
 */
function ask({ scrolls = true } = {}) {
  const { question } = form;
  activity.stop();
  picture.hide();
  return activity.during(async (signal) => {
    activity.say(typeof program === "undefined" ? "Loading the program…" : "Working…");
    const outcome = await showAnswer(question, form, signal);
    if (outcome.status === null || outcome.status >= ExitStatus.badInput) return;
    if (scrolls) byId("answer-section").scrollIntoView({ block: "nearest" });
    await (question.command.draws ? picture.show(question, outcome, signal) : picture.draw(question, signal));
  });
}

/** Where the picture is itself the answer, its view goes into the form and the command line. @param {Question} question */
function followView(question) {
  const control = form.controls.get("--view");
  if (!control || !byId("answer-bar").hidden) return;
  control.value = question.values.get("--view") ?? "";
  showText("line", shellLine(invocationOf(question)));
}

/** Reads files, or says why it cannot. @param {File[]} files */
async function readFiles(files) {
  const read = [];
  for (const file of files) {
    try {
      read.push(await readFile(file));
    } catch (error) {
      activity.say(`Cannot read ${file.name}: ${error instanceof Error ? error.message : error}`);
      return [];
    }
  }
  return read;
}

/** Puts files in an editor and those after it, and asks once every input is there. @param {File[]} files @param {Editor} first */
async function openFiles(files, first) {
  const editors = form.editors.slice(form.editors.indexOf(first));
  const read = await readFiles(files.slice(0, editors.length));
  read.forEach((file, i) => (editors[i].input = { file }));
  if (read.length === 0) return;
  exampleList.value = "";
  if (form.question.inputs.every(({ text, file }) => text || file)) await ask();
}

/** @param {number} index */
function openExample(index) {
  exampleList.value = String(index);
  form.question = exampleQuestion(index);
  ask({ scrolls: false });
}

/** Asks the question in the page's address, and reports whether that has one, sound or not. */
function openLink() {
  try {
    const question = questionIn(location.hash);
    if (!question) return false;
    exampleList.value = "";
    form.question = question;
    ask();
  } catch (error) {
    const reason = error instanceof Error && !(error instanceof URIError) ? error.message : "its percent-encoding is damaged";
    activity.stop();
    activity.say(`This link cannot be opened: ${reason}.`);
  }
  return true;
}

async function copyLink() {
  const fragment = fragmentOf(form.question);
  if (!fragment) return activity.say("A link can carry only a text, and not a binary or a large file.");
  history.replaceState(null, "", fragment);
  activity.say((await copyText(location.href)) ? "The link is copied." : "The link is in the address bar.");
}

async function copyLine() {
  const line = byId("line");
  if (await copyText(line.textContent ?? "")) return activity.say("The command line is copied.");
  getSelection()?.selectAllChildren(line);
  activity.say("The command line is selected, to be copied.");
}

/** Takes the files that are dropped anywhere on the page, and leaves a dragged text to the browser. @param {DragEvent} event */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type !== "drop") return;
  const under = form.editors.find(({ element }) => event.composedPath().includes(element));
  openFiles([...event.dataTransfer.files], under ?? form.editors[0]);
}

byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  ask();
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") activity.stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  ask();
});
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, onDrag);
addEventListener("hashchange", openLink);
byId("stop").addEventListener("click", () => activity.stop());
byId("format").addEventListener("change", () => ask());
byId("copy-link").addEventListener("click", copyLink);
byId("copy-line").addEventListener("click", copyLine);
byId("editors").addEventListener("input", () => (exampleList.value = ""));
byId("attachments").addEventListener("change", async () => {
  form.attachments = await readFiles([...(select("#attachments", HTMLInputElement).files ?? [])]);
});
exampleList.addEventListener("change", () => exampleList.value && openExample(+exampleList.value));

exampleList.append(...examples.map(({ title }, i) => new Option(title, String(i))));
byId("version").textContent = catalog.version;
if (!openLink()) openExample(0);
