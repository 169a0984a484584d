// The files beside the inputs. One acts only if an option names it, or a model includes it.
"use strict";

const propertyField = "--property";

/** Reports whether a file holds the question about a model, and is no input. @param {{name: string}} file */
const isProperty = ({ name }) => /\.imiprop$/i.test(name);

/** Returns the attachments that a question uses. @param {Question} question */
function usedAttachments(question) {
  const { attachments } = question;
  if (attachments.length === 0) return [];
  const lines = [...valuesOf(question).values()].flatMap((value) => value.split("\n"));
  const isNamed = (/** @type {NamedFile} */ { name }) =>
    lines.some((line) => line === name || line.endsWith(`=${name}`) || line.endsWith(`./${name}`));
  const used = new Set(attachments.filter(isNamed));
  const include = (/** @type {Input} */ input) => {
    for (const [, path] of textOf(input)?.matchAll(/#include\s*"(?:\.\/)?([^"]*)"/g) ?? []) {
      attachments.filter(({ name }) => name === path).forEach((file) => used.add(file));
    }
  };
  inputsOf(question).forEach(include);
  for (const file of used) include({ file }); // which goes on to those that it adds
  return attachments.filter((file) => used.has(file));
}

/** Says which attachments do nothing, if any. @param {Question} question */
function unusedRemarks(question) {
  const used = usedAttachments(question);
  const names = question.attachments.filter((file) => !used.includes(file)).map(({ name }) => name);
  if (names.length === 0) return [];
  return [`Not used, as no option names ${names.length > 1 ? "them" : "it"}: ${listed(names)}.`];
}

/**
 * Takes off the attachments that a change has left with no use.
 * @param {Question} before @param {Question} after @returns {Question}
 */
function withoutOrphans(before, after) {
  const [wasUsed, isUsed] = [usedAttachments(before), usedAttachments(after)];
  const attachments = after.attachments.filter((file) => isUsed.includes(file) || !wasUsed.includes(file));
  return { ...after, attachments };
}

/**
 * Attaches files, in place of any that have their names. The first property among them becomes the question's.
 * @param {Question} question @param {NamedFile[]} files
 */
function withAttachments(question, files) {
  const kept = question.attachments.filter((file) => !files.some(({ name }) => name === file.name));
  const attached = { ...question, attachments: [...kept, ...files] };
  const property = files.find(isProperty);
  return property ? withoutOrphans(question, withValues(attached, { [propertyField]: property.name })) : attached;
}
