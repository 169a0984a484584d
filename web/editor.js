// The place of one input: a text that is typed, or a file. Editing a file makes it a text.
"use strict";

/** A larger file is not shown, as a text area would crawl. */
const largestShown = 256 << 10;

/** Returns the text of an input, unless it is a file that is long or not in UTF-8. @param {Input} input */
function textOf({ text, file }) {
  if (!file) return text;
  if (file.bytes.length > largestShown || file.bytes.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(file.bytes);
  } catch {
    return undefined;
  }
}

/** Returns what an empty text area says. @param {Input} input */
function placeholderOf({ file }) {
  if (!file) return "Type a set, such as { [x, y] : 0 <= y <= x <= 5 }, or paste or drop a file.";
  const reason = file.bytes.length > largestShown ? "too long to show" : "not text, so it is not shown";
  return file.bytes.length === 0 ? "This file is empty." : `This file is ${reason}. Type to replace it.`;
}

class Editor {
  /** @type {Input | undefined} What the text area has. */
  #shown;

  /** Whether the edit that is under way leaves nothing of the text. */
  #takesAll = false;

  /**
   * @param {string} id
   * @param {{edit: (input: Input, isNew: boolean) => void, open: (files: File[]) => void, clear: () => void}} listener
   */
  constructor(id, listener) {
    const template = select("#editor", HTMLTemplateElement).content;
    this.element = select(".editor", HTMLElement, document.importNode(template, true));
    this.area = Object.assign(select("textarea", HTMLTextAreaElement, this.element), { id });
    this.label = Object.assign(select("label", HTMLLabelElement, this.element), { htmlFor: id });
    this.area.addEventListener("beforeinput", () => {
      const { value, selectionStart, selectionEnd } = this.area;
      this.#takesAll = (value.slice(0, selectionStart) + value.slice(selectionEnd)).trim() === "";
    });
    this.area.addEventListener("input", () => {
      this.#shown = { text: this.area.value };
      listener.edit(this.#shown, this.#takesAll);
    });
    listenForFiles(select(".open", HTMLElement, this.element), listener.open);
    select(".clear", HTMLElement, this.element).addEventListener("click", () => {
      listener.clear();
      this.area.focus();
    });
  }

  /** Shows an input, or hides the editor if it has no label. @param {Input} input @param {string} [label] */
  show(input, label) {
    this.element.hidden = label === undefined;
    this.label.textContent = label ?? "";
    select(".file", HTMLElement, this.element).textContent = input.file?.name ?? "";
    this.area.placeholder = placeholderOf(input);
    if (input !== this.#shown) setText(this.area, textOf(input) ?? "");
    this.#shown = input;
  }
}
