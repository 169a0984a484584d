// The files of one run, in memory. Go's os package reaches them through the globals
// fs and process, so these have as much of Node's interface as the command uses.
"use strict";

/** @type {Map<string, Bytes>} The contents of the one folder, by name. */
const folder = new Map();

/** What the Go runtime itself has printed, which it does only as it dies. */
let lastWords = "";

(() => {
  const constants = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024 };
  const regularFile = 0o100644;
  const directory = 0o040755;
  const firstDescriptor = 3;
  const unusedStats = "dev ino nlink uid gid rdev blksize blocks atimeMs mtimeMs ctimeMs".split(" ");

  /** @type {{name: string, position: number}[]} */
  const opened = [];

  const nameOf = (/** @type {string} */ path) => path.replace(/^\.?\//, "");
  const fileOf = (/** @type {number} */ descriptor) => opened[descriptor - firstDescriptor];

  /** @param {string} path */
  function contentOf(path) {
    const content = folder.get(nameOf(path));
    if (!content) throw Object.assign(new Error(path), { code: "ENOENT" });
    return content;
  }

  /** @param {string} path */
  function stat(path) {
    const zeros = Object.fromEntries(unusedStats.map((key) => [key, 0]));
    if (["", "."].includes(nameOf(path))) return { ...zeros, mode: directory, size: 0, isDirectory: () => true };
    return { ...zeros, mode: regularFile, size: contentOf(path).length, isDirectory: () => false };
  }

  /** @param {string} path */
  function unlink(path) {
    contentOf(path);
    folder.delete(nameOf(path));
  }

  const calls = {
    stat,
    lstat: stat,
    fstat: (/** @type {number} */ descriptor) => stat(fileOf(descriptor).name),
    unlink,
    rmdir: unlink,
    close() {},
    fsync() {},
    fchmod() {},
    chmod() {},

    /** There are no links. @param {string} path */
    readlink(path) {
      throw Object.assign(new Error(path), { code: "EINVAL" });
    },

    /** @param {string} path @param {number} flags */
    open(path, flags) {
      const name = nameOf(path);
      if (flags & (constants.O_CREAT | constants.O_TRUNC)) folder.set(name, new Uint8Array());
      contentOf(name);
      opened.push({ name, position: 0 });
      return firstDescriptor + opened.length - 1;
    },

    /** @param {number} descriptor @param {Uint8Array} buffer */
    read(descriptor, buffer) {
      const file = fileOf(descriptor);
      const part = contentOf(file.name).subarray(file.position, file.position + buffer.length);
      buffer.set(part);
      file.position += part.length;
      return part.length;
    },

    /** @param {number} descriptor @param {Uint8Array} buffer */
    write(descriptor, buffer) {
      const { name } = fileOf(descriptor);
      const before = contentOf(name);
      const after = new Uint8Array(before.length + buffer.length);
      after.set(before);
      after.set(buffer, before.length);
      folder.set(name, after);
      return buffer.length;
    },

    /** @param {string} from @param {string} to */
    rename(from, to) {
      const content = contentOf(from);
      unlink(from);
      folder.set(nameOf(to), content);
    },
  };

  /** Returns a call that gives its result or its error to its last argument. @param {Function} call */
  const withCallback = (call) => (/** @type {Function[]} */ ...args) => {
    const callback = args[args.length - 1];
    let result;
    try {
      result = call(...args);
    } catch (error) {
      return callback(error);
    }
    return callback(null, result);
  };

  /** @param {number} _descriptor @param {Uint8Array} buffer */
  function writeSync(_descriptor, buffer) {
    lastWords += new TextDecoder().decode(buffer);
  }

  const asynchronous = Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, withCallback(call)]));
  Object.assign(globalThis, { fs: { constants, writeSync, ...asynchronous }, process: { cwd: () => "/" } });
})();
