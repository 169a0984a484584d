// From an error of the command to its place in the form.
"use strict";

/** @typedef {{control: HTMLInputElement | HTMLTextAreaElement, line: number, column: number}} Fault */

/** Matches NAME:LINE:COLUMN: and a message at the end of a text, with the excerpt below them if there is one. */
const faultPattern = /^(.+?):(\d+):(\d+): .*(?:\n {2}(.*)\n +\^)?\n(?![^])/m;

/**
 * Returns the place that the last message points at, if the form shows it.
 * @param {string} stderr @param {Invocation} invocation @param {QuestionForm} form @returns {Fault | undefined}
 */
function findFault(stderr, { names }, form) {
  const match = faultPattern.exec(stderr);
  if (!match) return undefined;
  const [, name, line, column, excerpt = ""] = match;
  const named = [form.controls.get(name), ...form.editors.filter((_, i) => names[i] === name).map((editor) => editor.area)];
  const shown = named.flatMap((control) => (!control?.value || control instanceof HTMLSelectElement ? [] : [control]));
  // Two typed inputs are both called -e, so the excerpt tells them apart.
  const linesOf = (/** @type {Control} */ control) => control.value.replaceAll("\t", " ").split("\n");
  const control =
    shown.find((one) => linesOf(one)[+line - 1] === excerpt) ??
    shown.find((one) => linesOf(one)[+line - 1]?.includes(excerpt)) ??
    shown[0];
  return control && { control, line: +line, column: +column };
}

/** Selects the character at a fault. Its column counts code points, and a selection UTF-16 units. @param {Fault} fault */
function goToFault({ control, line, column }) {
  const lines = control.value.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const start = [...lines.slice(0, line - 1), characters.slice(0, column - 1).join("")].join("\n").length;
  control.closest("details")?.setAttribute("open", "");
  control.blur();
  control.setSelectionRange(start, start); // a browser scrolls to a caret as it takes the focus, but not to a range
  control.focus();
  control.setSelectionRange(start, start + (characters[column - 1] ?? "").length);
}

/** Marks a fault and goes there, or else takes the marks away. @param {Fault | undefined} fault */
function showFault(fault) {
  for (const marked of document.querySelectorAll("[aria-invalid]")) marked.ariaInvalid = null;
  showText("fault", fault ? `Go to line ${fault.line}, column ${fault.column}` : "");
  if (!fault) return;
  fault.control.ariaInvalid = "true";
  byId("fault").onclick = () => goToFault(fault);
  goToFault(fault);
}
