// The few things that every part of the page does with the document. Text enters it only
// as text nodes, and the page's security policy refuses any string as markup.
"use strict";

/**
 * Returns the element that a selector finds, which must be of a class.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 */
function select(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`${selector} is no ${type.name}`);
  return found;
}

/** @param {string} id */
const byId = (id) => select(`#${id}`, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function create(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** @param {string} label @param {() => void} onclick */
const createButton = (label, onclick) => create("button", { type: "button", onclick }, label);

/** Shows a text in an element, or hides the element if there is none. @param {string} id @param {string} text */
function showText(id, text) {
  Object.assign(byId(id), { textContent: text, hidden: text === "" });
}

/** Has a button pick files. @param {Element} button @param {(files: File[]) => void} onPick */
function listenForFiles(button, onPick) {
  const picker = create("input", { type: "file", hidden: true, multiple: true });
  picker.addEventListener("change", () => {
    onPick([...(picker.files ?? [])]);
    picker.value = "";
  });
  button.after(picker);
  button.addEventListener("click", () => picker.click());
}

/** Puts a text on the clipboard, and reports whether the browser allowed it. @param {string} text */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Gives a control a text. If the user is in it, the caret goes to the end of what has changed.
 * @param {HTMLInputElement | HTMLTextAreaElement} control @param {string} text
 */
function setText(control, text) {
  const earlier = control.value;
  if (text === earlier) return;
  control.value = text;
  if (control !== document.activeElement) return;
  const shorter = Math.min(earlier.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && earlier[head] === text[head]) head++;
  while (head + tail < shorter && earlier.at(-1 - tail) === text.at(-1 - tail)) tail++;
  control.setSelectionRange(text.length - tail, text.length - tail);
}
