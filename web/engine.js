// Runs the command. Each run has a worker of its own: ending one is the only sure way to
// stop its work, and the only way at all to get its memory back.
"use strict";

const gibibyte = 2 ** 30;

/** How much a run may print, since a list can go on for ever. */
const mostOutput = 32 << 20;

/** Returns how many bytes a worker may hold: a quarter of the device's memory, within bounds. */
function memoryCeiling() {
  const [phone, computer] = [2, 8]; // GiB, where the browser does not tell
  const device = navigator.deviceMemory ?? (matchMedia("(pointer: coarse)").matches ? phone : computer);
  return (Math.min(device, computer) * gibibyte) / 4;
}

/** Unpacks and compiles what program.js holds. That script is the last, and the slowest to arrive. */
async function loadProgram() {
  await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  const characters = atob(program.module);
  const packed = new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  // A worker from a blob starts on a page from a disk too, and is bound by the page's security policy.
  const url = URL.createObjectURL(new Blob([program.script], { type: "text/javascript" }));
  const policy = window.trustedTypes?.createPolicy("worker", { createScriptURL: () => url });
  return { module, script: policy?.createScriptURL("") ?? url };
}

const loadedProgram = loadProgram();

/**
 * Runs a command line until it ends or is stopped.
 * @param {Invocation} invocation
 * @param {AbortSignal} signal
 * @param {{progress: (line: string) => void, output?: (bytes: Bytes) => void}} listener
 * @returns {Promise<Outcome>}
 */
function execute(invocation, signal, listener) {
  return new Promise((resolve) => {
    /** @type {Bytes[]} */
    const output = [];
    const decoder = new TextDecoder();
    let stderr = "";
    let printed = 0;
    /** @type {Worker | undefined} */
    let worker;

    /** @param {number | null} status @param {Map<string, Bytes>} written */
    function end(status, written = new Map()) {
      if (worker) worker.onmessage = null;
      worker?.terminate();
      signal.removeEventListener("abort", stop);
      resolve({ status, stdout: new Blob(output), stderr, written });
    }

    const stop = () => end(null);

    /** @param {string} reason */
    function fail(reason) {
      stderr += `autohull: ${reason}\n`;
      end(ExitStatus.limitReached);
    }

    /** @param {MessageEvent<WorkerReport>} event */
    function receive({ data: report }) {
      if (report.kind === "exit") return end(report.status, report.written);
      if (report.kind === "progress") return listener.progress(report.line);
      if (printed > mostOutput) return fail(`this page's limit of ${mostOutput >> 20} MiB of output was reached`);
      printed += report.bytes.length;
      if (report.kind === "stderr") {
        stderr += decoder.decode(report.bytes, { stream: true });
      } else {
        output.push(report.bytes);
        listener.output?.(report.bytes);
      }
    }

    async function start() {
      const { module, script } = await loadedProgram;
      if (signal.aborted) return stop();
      worker = new Worker(script);
      worker.onmessage = receive;
      worker.onerror = () => fail("this browser could not start a worker");
      worker.postMessage({ ...invocation, module, ceiling: memoryCeiling() });
    }

    signal.addEventListener("abort", stop);
    start().catch((error) => fail(`the program could not be started in this browser: ${error}`));
  });
}
