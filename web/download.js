// Saving results. Each format is written by a run of its own, as it would be from a shell.
"use strict";

/** How long a browser is given to start a download, in milliseconds. */
const downloadTime = 60_000;

/** @param {string} name @param {Bytes} bytes */
function saveFile(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), downloadTime);
}

/** Returns a name such as workshop-hull.lp, after the first input. @param {Question} question @param {Format} format */
function downloadName({ command, inputs }, { extension }) {
  const stem = stemOf(inputs[0].file?.name ?? "").replace(/[\p{C}/]/gu, "_");
  return `${stem || "set"}-${command.name}${extension}`;
}

/** @param {Question} question @param {Format} format @param {HTMLElement} note says how it goes */
function download(question, format, note) {
  const name = downloadName(question, format);
  const invocation = invocationOf(withValues(question, { "--to": undefined }));
  invocation.args.push("--to", format.name, "--out", name);
  return activity.during(async (signal) => {
    note.classList.remove("failed");
    note.textContent = `Writing ${name}…`;
    const { stderr, written } = await activity.run(invocation, signal);
    const bytes = written.get(name);
    if (bytes) saveFile(name, bytes);
    const result = bytes ? `Saved ${name}.` : `${name} was not written.`;
    note.textContent = `${result}\n${allInWords(stderr)}`.trim();
    if (bytes || signal.aborted) return;
    note.classList.add("failed");
    note.scrollIntoView({ block: "nearest" });
  });
}

/**
 * Fills a row with a button for each format of a question's command.
 * @param {string} id @param {Question} question @param {string[]} lacks the formats that its input does not have
 */
function offerFormats(id, question, lacks = []) {
  const note = create("p", { role: "status" });
  const button = (/** @type {Format} */ format) => createButton(format.name, () => download(question, format, note));
  const formats = question.command.formats.filter(({ name }) => !lacks.includes(name));
  byId(id).replaceChildren("Download", ...formats.map(button), note);
}

/** Fills a row with a button for each file. @param {string} id @param {Map<string, Bytes>} files */
function offerFiles(id, files) {
  const buttons = [...files].map(([name, bytes]) => createButton(name, () => saveFile(name, bytes)));
  byId(id).replaceChildren(...(files.size > 0 ? ["Its files", ...buttons] : []));
}
