// A worker runs the command once, and reports to the page as it goes.
"use strict";

const mebibyte = 1 << 20;
const limitStatus = 3;

/**
 * The share of the ceiling that the command takes for the machine's memory. Its limit is
 * polled and counts only the heap, and WebAssembly never gives a page back.
 */
const machineShare = 1 / 2;

/** @param {WorkerReport} message */
const report = (message) => postMessage(message);

/** Ends a run that the command could not end by itself. @param {string} reason */
function abandon(reason) {
  report({ kind: "stderr", bytes: new TextEncoder().encode(`autohull: ${reason}\n`) });
  report({ kind: "exit", status: limitStatus, written: new Map() });
  close();
}

/** Says why the program died. @param {unknown} cause what was thrown, or printed by the Go runtime */
function explain(cause) {
  if (/out of memory|allocate/i.test(String(cause))) {
    return "the memory that this browser can spare ran out; the installed command can use more";
  }
  if (/call stack|recursion/i.test(String(cause))) {
    return "the browser's stack ran out on deep nesting; the installed command has a larger one";
  }
  return `the program failed in this browser: ${cause}`;
}

/** Returns what main.go finds in the global "host". @param {Job} job */
function newHost({ args, files }) {
  return {
    args,
    stdout: (/** @type {Bytes} */ bytes) => report({ kind: "stdout", bytes }),
    stderr: (/** @type {Bytes} */ bytes) => report({ kind: "stderr", bytes }),
    progress: (/** @type {string} */ line) => report({ kind: "progress", line }),
    exit(/** @type {number} */ status) {
      const written = [...folder].filter(([name, bytes]) => bytes !== files.get(name));
      report({ kind: "exit", status, written: new Map(written) });
    },
  };
}

/** @param {Job} job */
async function work(job) {
  job.files.forEach((bytes, name) => folder.set(name, bytes));
  Object.assign(globalThis, { host: newHost(job) });
  const go = new Go();
  go.env = { GOMEMLIMIT: `${Math.floor((job.ceiling * machineShare) / mebibyte)}MiB` };
  go.exit = (status) => status !== 0 && abandon(explain(lastWords));

  // The runtime calls this whenever its memory has grown, and before it fills the new part.
  const { gojs } = go.importObject;
  const grown = gojs["runtime.resetMemoryDataView"];
  gojs["runtime.resetMemoryDataView"] = (stackPointer) => {
    grown(stackPointer);
    if (go.mem.byteLength > job.ceiling) throw new RangeError("out of memory");
  };
  await go.run(await WebAssembly.instantiate(job.module, go.importObject));
}

addEventListener("message", (event) => work(event.data).catch((error) => abandon(explain(error))));

// Once the program has waited, it goes on from a timer, and what it throws ends up here.
addEventListener("error", (event) => {
  event.preventDefault();
  abandon(explain(event.message));
});
