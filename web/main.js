// What the page does on each event, and when it opens.
"use strict";

const exampleList = select("#example", HTMLSelectElement);
const desk = new Desk((question) => {
  exampleList.selectedIndex = 1 + exampleQuestions.findIndex((example) => isSameQuestion(example, question));
});

function askAnew() {
  notify([]);
  desk.ask();
}

function openExample() {
  if (exampleList.value === "") return;
  desk.replace(exampleQuestions[Number(exampleList.value)]);
  desk.ask();
}

async function copyLink() {
  const link = linkOf(desk.question);
  if (!link) return notify(["A link can carry only a text, and not a binary or a large file."]);
  desk.save();
  activity.say((await copyText(location.href)) ? "The link is copied." : "The link is in the address bar.");
  if (link.missing.length > 0) notify([`The link cannot carry ${listed(link.missing)}, which you must send with it.`]);
}

async function copyLine() {
  const line = byId("line");
  if (await copyText(line.textContent ?? "")) return activity.say("The command line is copied.");
  getSelection()?.selectAllChildren(line);
  activity.say("The command line is selected, to be copied.");
}

/** Takes files that are dropped anywhere on the page, and leaves a text to the browser. @param {DragEvent} event */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type !== "drop") return;
  const under = desk.form.editors.findIndex(({ element }) => event.composedPath().includes(element));
  desk.open([...event.dataTransfer.files], Math.max(under, 0));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === "Escape") activity.stop();
  if (["Control", "Meta", "Alt", "F5"].includes(event.key)) desk.save(); // a reload or Back may follow
  if (!event.ctrlKey && !event.metaKey) return;
  if (event.key === "Enter") {
    event.preventDefault();
    askAnew();
  }
  if (event.altKey) return; // with Ctrl, it types a letter on some keyboards
  if (event.key.toLowerCase() === "z") retrace(event, event.shiftKey ? "redo" : "undo");
  if (event.key === "y" && event.ctrlKey) retrace(event, "redo");
}

/** Undoes or redoes in the browser's place. @param {Event} event @param {Way} way */
function retrace(event, way) {
  event.preventDefault();
  desk.retrace(way);
}

byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  askAnew();
});
addEventListener("keydown", onKey);
addEventListener("beforeinput", (event) => {
  if (event.inputType === "historyUndo") retrace(event, "undo");
  if (event.inputType === "historyRedo") retrace(event, "redo");
});
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, onDrag);
addEventListener("popstate", () => desk.arrive(exampleQuestions[0]));
addEventListener("focusout", () => desk.save());
byId("stop").addEventListener("click", () => activity.stop());
byId("format").addEventListener("change", askAnew);
byId("dismiss").addEventListener("click", () => notify([]));
byId("copy-link").addEventListener("click", copyLink);
byId("copy-line").addEventListener("click", copyLine);
listenForFiles(byId("attach"), (files) => desk.attach(files));
exampleList.addEventListener("change", openExample);

exampleList.append(...examples.map(({ title }, i) => new Option(title, String(i))));
byId("version").textContent = catalog.version;
desk.arrive(exampleQuestions[0]);
