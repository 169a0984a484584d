// From files to a question that suits them.
"use strict";

/** A larger file is taken for a set, which saves reading it twice. No model is so long. */
const largestDescribed = 8 << 20;

/** Reads files, and says why it cannot read some. One that no worker could hold is refused. @param {File[]} files */
async function readFiles(files) {
  const most = memoryCeiling() / 4;
  /** @type {{read: NamedFile[], failures: string[]}} */
  const result = { read: [], failures: [] };
  for (const file of files) {
    try {
      if (file.size > most) throw new Error(`it has over ${most >> 20} MiB; gzip it, or use the installed command`);
      result.read.push({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    } catch (error) {
      result.failures.push(`Cannot read ${file.name}: ${reasonOf(error)}`);
    }
  }
  return result;
}

/**
 * Asks the command's own readers what the first input holds. They say nothing of one that has a fault.
 * @param {Question} question @param {AbortSignal} signal @returns {Promise<Description | undefined>}
 */
async function describe(question, signal) {
  const [input] = inputsOf(question);
  const file = input.file ?? textFile("input", input.text);
  if (file.bytes.length > largestDescribed) return { isModel: false };
  const invocation = invocationOf(withInput(question, 0, { file }));
  invocation.args = invocation.names.slice(0, 1);
  const { status, stdout } = await activity.run(invocation, signal, { task: "describe" });
  return status === ExitStatus.answered ? JSON.parse(await stdout.text()) : undefined;
}

/**
 * Takes off the values that were given for an earlier input. Those that were typed since are meant for the next.
 * @param {Question} question @param {Question} earlier the last that was asked, or came from the history
 * @param {(field: Field) => boolean} mayGo
 */
function withoutEarlierValues(question, earlier, mayGo) {
  const isEarlier = (/** @type {Field} */ { name }) => question.values.get(name) === earlier.values.get(name);
  const going = [...allFields.values()].filter((field) => !field.suitsAnyInput && mayGo(field) && isEarlier(field));
  const acting = valuesOf(question);
  const missed = going.filter(({ name }) => acting.has(name)).map(({ name }) => mention(name));
  return {
    question: withoutValues(question, going.map(({ name }) => name)),
    remarks: missed.length > 0 ? [`Cleared with the earlier input: ${listed(missed)}. Back undoes that.`] : [],
  };
}

/**
 * Returns a question's command if it suits a file, and else one that does.
 * @param {Question} question @param {Description} file
 * @param {boolean} isChosen the user has only just chosen the command, and may yet fill it in
 */
function commandFor(question, { isModel, asks }, isChosen) {
  const { command } = question;
  const values = valuesOf(question);
  if (isModel) {
    const suits = values.has("--at") || (isChosen && command.inputs.length > 1);
    return suits ? command : (catalog.commands.find(({ needsModel }) => needsModel) ?? command);
  }
  const isBlank = (/** @type {Field} */ field) => (field.isRequired || !isFlag(field)) && !values.has(field.name);
  const suits = !command.needsModel && (isChosen || !command.fields.some(isBlank));
  return suits ? command : (findCommand(asks) ?? catalog.commands[0]);
}

/**
 * Returns the question after files are put in one of its inputs and those that follow.
 * A property stays for the model after which it is named.
 * @param {Question} before @param {Question} earlier the last that was asked, or came from the history
 * @param {{files: NamedFile[], index: number, description?: Description}} opened the description is of the first
 */
function withFiles(before, earlier, { files, index, description }) {
  const filled = files.reduce((question, file, i) => withInput(question, index + i, { file }), before);
  if (index > 0 || files.length === 0 || before.inputs[0]?.file?.name === files[0].name) {
    return { question: filled, remarks: [] };
  }
  const ownsProperty = description?.isModel && stemOf(before.values.get(propertyField) ?? "") === stemOf(files[0].name);
  const mayGo = (/** @type {Field} */ { name }) => name !== propertyField || !ownsProperty;
  const { question, remarks } = withoutEarlierValues(filled, earlier, mayGo);
  const isChosen = before.command !== earlier.command || files.length > 1;
  const command = description ? commandFor(question, description, isChosen) : question.command;
  return { question: withoutOrphans(before, { ...question, command }), remarks };
}
