// The types that the scripts share, and the globals that come from elsewhere.

type Bytes = Uint8Array<ArrayBuffer>;

/** What tools/web writes into catalog.js. Its Go types explain the keys. */
declare const catalog: { version: string; commands: Command[]; defaultView: string; examples: Record<string, string> };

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
  needsModel: boolean;
}

interface Field {
  name: string;
  label: string;
  usage: string;
  type: string;
  value: string;
  choices?: string[];
  isFolded: boolean;
  isRequired: boolean;
  takesNone: boolean;
  suitsAnyInput: boolean;
  writes: boolean;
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

/** A typed text, or a file. */
type Input = { text: string; file?: undefined } | { text?: undefined; file: NamedFile };

interface Question {
  readonly command: Command;
  /** There may be more than the command takes, or fewer. */
  readonly inputs: readonly Input[];
  /** The fields of any command that are set, and --to, by their names. A switch that is on has "true". */
  readonly values: ReadonlyMap<string, string>;
  /** The files that flags may name. */
  readonly attachments: readonly NamedFile[];
  /** The names of the folded options that came with an example, and that the user has not touched. */
  readonly lent?: readonly string[];
}

/** A question as it comes from the history or a link, with what the user must be told of it. */
interface Arrival {
  question: Question;
  isAsked: boolean;
  remarks: string[];
}

/** The index of an input, or the name of a field. */
type Place = number | string;

type Way = "undo" | "redo";

/** Both count from 1. */
interface Position {
  line: number;
  column: number;
}

interface Fault {
  place: Place;
  message: string;
  position?: Position;
  excerpt?: string;
}

/** Standard error, without the fault that has a place in the form. */
interface Messages {
  fault?: Fault;
  rest: string;
}

/** A command line, and the folder in which it runs. */
interface Invocation {
  args: string[];
  files: Map<string, Bytes>;
  /** What the command's messages call each input. */
  names: string[];
  /** The same, for only the texts of -e. */
  labels: string[];
  /** In milliseconds, or 0 for none. */
  timeLimit: number;
}

/** A worker runs a command line, or does so and stays with its picture, or describes the file that is its argument. */
type Task = "answer" | "draw" | "describe";

interface RunOptions {
  task?: Task;
  progress?: (line: string) => void;
  output?: (bytes: Bytes) => void;
}

/** What the page sends to a worker first. The ceiling bounds its memory, in bytes. */
interface Job extends Invocation {
  task: Task;
  module: WebAssembly.Module;
  ceiling: number;
}

/** How to draw a picture again: a view as --view takes it, and the most width, in sizes of its text. */
interface Pose {
  view: string;
  ems: number;
}

/** What worker/describe.go says of a file. */
interface Description {
  isModel: boolean;
  asks?: string;
  lacks?: string[];
}

type WorkerReport =
  | { kind: "start" }
  | { kind: "stdout" | "stderr"; bytes: Bytes }
  | { kind: "progress"; line: string }
  | { kind: "exit"; status: number; written: Map<string, Bytes>; hasPicture: boolean }
  | { kind: "picture"; svg: string | undefined };

/** A worker that has found a picture, and draws it in one pose at a time. */
interface Easel {
  /** Returns SVG, or nothing if the worker has ended. */
  draw(pose: Pose): Promise<string | undefined>;
  close(): void;
}

interface Outcome {
  /** The exit status, or null if the run was stopped. */
  status: number | null;
  stdout: Blob;
  stderr: string;
  written: Map<string, Bytes>;
  /** Only the task "draw" gives one, which its caller must close. */
  easel?: Easel;
}

/** The Go runtime, from wasm_exec.js. */
declare class Go {
  env: Record<string, string>;
  importObject: WebAssembly.Imports;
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
