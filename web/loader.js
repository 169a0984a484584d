// Turns what program.js holds into a module for workers, with a bound on its memory.
"use strict";

/** Returns how many bytes a worker may hold: a quarter of the device's memory, within bounds. */
function memoryCeiling() {
  const gibibyte = 2 ** 30;
  const [phone, computer] = [2, 8]; // GiB, where the browser does not tell
  const device = navigator.deviceMemory ?? (matchMedia("(pointer: coarse)").matches ? phone : computer);
  return (Math.min(device, computer) * gibibyte) / 4;
}

/** Reads an unsigned number in LEB128: seven bits a byte, the lowest first. @param {Bytes} bytes @param {number} at */
function readNumber(bytes, at) {
  let value = 0;
  for (let unit = 1; ; unit *= 0x80) {
    const byte = bytes[at++];
    if (byte === undefined) throw new Error("it is cut short");
    value += (byte % 0x80) * unit;
    if (byte < 0x80) return { value, end: at };
  }
}

/** @param {number} value @returns {number[]} */
const numberBytes = (value) => (value < 0x80 ? [value] : [0x80 | value % 0x80, ...numberBytes(value >>> 7)]);

/**
 * Returns a module whose one memory has a maximum, which Go's linker cannot state. The browser then refuses
 * to grow it further. See "Memory Section" and "Limits" in the binary format of WebAssembly.
 * @param {Bytes} binary @param {number} ceiling in bytes
 */
function withMemoryBound(binary, ceiling) {
  const [headerSize, pageSize, memorySection, hasMaximum] = [8, 1 << 16, 5, 1];
  for (let start = headerSize; ; ) {
    const size = readNumber(binary, start + 1);
    const end = size.end + size.value;
    if (binary[start] === memorySection) {
      const least = readNumber(binary, size.end + 2).value; // after the number of memories, and the kind of limits
      const body = [1, hasMaximum, ...numberBytes(least), ...numberBytes(Math.floor(ceiling / pageSize))];
      const section = Uint8Array.of(memorySection, body.length, ...body);
      return new Blob([binary.subarray(0, start), section, binary.subarray(end)]).arrayBuffer();
    }
    start = end;
  }
}

/** Unpacks and compiles the program. Its script is the last, and the slowest to arrive. */
async function loadProgram() {
  await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  if (typeof program === "undefined") throw new Error("program.js did not arrive whole");
  if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is turned off in this browser");
  const characters = atob(program.module);
  const packed = new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const binary = new Uint8Array(await new Response(unpacked).arrayBuffer());
  const ceiling = memoryCeiling();
  const module = await WebAssembly.compile(await withMemoryBound(binary, ceiling));
  // A worker from a blob starts on a page from a disk too, and is bound by the page's security policy.
  const url = URL.createObjectURL(new Blob([program.script], { type: "text/javascript" }));
  const policy = window.trustedTypes?.createPolicy("worker", { createScriptURL: () => url });
  return { module, ceiling, script: policy?.createScriptURL("") ?? url };
}

const loadedProgram = loadProgram();
loadedProgram.catch(() => {}); // each run reports it
