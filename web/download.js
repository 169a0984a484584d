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

/** @param {Question} question @param {Format} format */
function download(question, format) {
  const name = question.command.name + format.extension;
  return activity.during(async (signal) => {
    activity.say(`Writing ${name}…`);
    const { stderr, written } = await activity.run(invocationOf(withValues(question, { "--to": format.name, "--out": name })), signal);
    if (signal.aborted) return;
    const bytes = written.get(name);
    if (bytes) saveFile(name, bytes);
    activity.say(`${bytes ? `Saved ${name}.` : `Could not write ${name}.`} ${stderr}`);
  });
}

/** Fills a row with a button for each format of a question's command. @param {string} id @param {Question} question */
function offerFormats(id, question) {
  const buttons = question.command.formats.map((format) => createButton(format.name, () => download(question, format)));
  byId(id).replaceChildren("Download", ...buttons);
}

/** Fills a row with a button for each file. @param {string} id @param {Map<string, Bytes>} files */
function offerFiles(id, files) {
  const buttons = [...files].map(([name, bytes]) => createButton(name, () => saveFile(name, bytes)));
  byId(id).replaceChildren(...(files.size > 0 ? ["Its files", ...buttons] : []));
}
