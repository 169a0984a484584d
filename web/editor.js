// The place of one input: a text that is typed, or a file. Editing a file makes it a text.
"use strict";

/** A larger file is not shown, as a text area would crawl. */
const largestShown = 256 << 10;

/** Reads a file. One that cannot fit in a worker is refused unread. @param {File} file @returns {Promise<NamedFile>} */
async function readFile(file) {
  const most = memoryCeiling() / 4;
  if (file.size > most) throw new Error(`it has over ${most >> 20} MiB; gzip it, or use the installed command`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Returns the text of a file that is short and in UTF-8. @param {Bytes} bytes */
function plainText(bytes) {
  if (bytes.length > largestShown || bytes.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

class Editor {
  /** @type {NamedFile | undefined} */
  #file;

  /** @param {string} id @param {(files: File[]) => void} onPick */
  constructor(id, onPick) {
    const template = select("#editor", HTMLTemplateElement).content;
    this.element = select(".editor", HTMLElement, document.importNode(template, true));
    this.area = Object.assign(select("textarea", HTMLTextAreaElement, this.element), { id });
    this.label = Object.assign(select("label", HTMLLabelElement, this.element), { htmlFor: id });
    this.area.addEventListener("input", () => this.#attach(undefined));

    const picker = select("input", HTMLInputElement, this.element);
    picker.addEventListener("change", () => {
      onPick([...(picker.files ?? [])]);
      picker.value = "";
    });
    select(".open", HTMLElement, this.element).addEventListener("click", () => picker.click());
    select(".clear", HTMLElement, this.element).addEventListener("click", () => {
      this.input = { text: "" };
      this.area.focus();
    });
    this.input = { text: "" };
  }

  /** @returns {Input} */
  get input() {
    if (!this.#file) return { text: this.area.value };
    return { file: this.#file, text: this.area.value || undefined };
  }

  set input({ text, file }) {
    this.area.value = text ?? (file && plainText(file.bytes)) ?? "";
    this.#attach(file);
  }

  /** @param {NamedFile | undefined} file */
  #attach(file) {
    this.#file = file;
    select(".file", HTMLElement, this.element).textContent = file?.name ?? "";
    this.area.placeholder = file
      ? `This file of ${file.bytes.length} bytes is used as it is, and not shown. Type to replace it.`
      : "Type a formula, or paste or drop a file in any format.";
  }
}
