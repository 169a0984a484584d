// The types that the scripts share, and the globals that come from elsewhere.

type Bytes = Uint8Array<ArrayBuffer>;

/** What tools/web writes into catalog.js. Its Go types explain the keys. */
declare const catalog: { version: string; commands: Command[]; examples: Record<string, string> };

/** What tools/web writes into program.js: the worker's script, and its module, gzipped and in base 64. */
declare const program: { script: string; module: string };

interface Command {
  name: string;
  title: string;
  summary: string;
  inputs: string[];
  fields: Field[];
  formats: Format[];
  draws: boolean;
}

interface Field {
  name: string;
  usage: string;
  type: string;
  value: string;
  choices?: string[];
  isShared: boolean;
}

interface Format {
  name: string;
  extension: string;
  isBinary: boolean;
}

interface NamedFile {
  name: string;
  bytes: Bytes;
}

/** A typed text, or a file. A file also has a text, if it is short and plain. */
type Input = { text: string; file?: undefined } | { text?: string; file: NamedFile };

interface Question {
  command: Command;
  inputs: Input[];
  /** The fields that are set, and --to, by their names. A switch that is on has "true". */
  values: Map<string, string>;
  /** The files that flags may name. */
  attachments?: NamedFile[];
}

/** A command line, and the folder in which it runs. */
interface Invocation {
  args: string[];
  files: Map<string, Bytes>;
  /** What the command's messages call each input. */
  names: string[];
}

/** What the page sends to a worker. The ceiling bounds its memory, in bytes. */
interface Job extends Invocation {
  module: WebAssembly.Module;
  ceiling: number;
}

type WorkerReport =
  | { kind: "stdout" | "stderr"; bytes: Bytes }
  | { kind: "progress"; line: string }
  | { kind: "exit"; status: number; written: Map<string, Bytes> };

interface Outcome {
  /** The exit status, or null if the run was stopped. */
  status: number | null;
  stdout: Blob;
  stderr: string;
  written: Map<string, Bytes>;
}

/** The Go runtime, from wasm_exec.js. */
declare class Go {
  env: Record<string, string>;
  mem: DataView;
  importObject: { gojs: Record<string, (stackPointer: number) => void> };
  exit: (status: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

interface Navigator {
  /** In GiB. Only some browsers tell. */
  deviceMemory?: number;
}

interface Window {
  trustedTypes?: {
    createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(input: string): string };
  };
}
