/** A real XS engine with the shipped modules preloaded, and an emulated panel on its pins. */
import { type ChildProcess, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { Emulator, type EmulatorOptions } from "../../emulator/emulator.js";
import manifest from "../../manifest.json" with { type: "json" };
import { buildEngine, type Flavour } from "./build.js";
import { appScript, firmware } from "./bundle.js";
import { type Pins, Wires } from "./wires.js";

export interface BoardOptions {
  /** The app's `config.panelbus`, which is also how the panel is wired. */
  panelbus: Pins & { chip: string; bus: string };
  /** `config.format`. */
  format?: string;
  /** False leaves the C module out of the build. */
  withC?: boolean;
  flavour?: Flavour;
  /** The manifests of dist/moddable/ that the app includes besides the root one. */
  addOns?: string[];
  /** A command to run the engine under. */
  under?: string[];
  panel?: Partial<EmulatorOptions>;
}

/** What sdk.js offers, and the place where a test keeps things between scripts. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Sdk = any;

const COLON = ":".charCodeAt(0);
const METER_END = 1;
const STACK_SLOTS: number = manifest.platforms.esp32.creation.stack;
/** What must be left of the stack for the app's own calls. */
const APP_SLOTS = 256;

export class Board {
  readonly panel: Emulator;
  readonly wires: Wires;
  /** What the engine wrote to stderr. */
  log = "";
  /** In slots. This engine keeps its built-ins on the stack, where a board has them in flash. */
  private stackAtRest = 0;
  private stackPeak = 0;
  private readonly worker: ChildProcess;
  private readonly input: AsyncIterator<Buffer>;
  private readonly exited: Promise<unknown>;
  private unread: Buffer = Buffer.alloc(0);

  private constructor([command, ...args]: string[], { panelbus, panel }: BoardOptions) {
    this.panel = new Emulator({ chip: panelbus.chip, bus: panelbus.bus, ...panel });
    this.wires = new Wires(this.panel, panelbus);
    this.worker = spawn(command, args, {
      stdio: ["ignore", "inherit", "pipe", "pipe", "pipe"],
      env: { ...process.env, ASAN_OPTIONS: "detect_leaks=0" },
    });
    this.worker.stderr?.on("data", (text) => (this.log += text));
    this.input = (this.worker.stdio[4] as Readable)[Symbol.asyncIterator]();
    this.exited = new Promise((resolve) =>
      this.worker.on("close", (status, signal) => resolve(status ?? signal)),
    );
  }

  static async start(options: BoardOptions): Promise<Board> {
    const { panelbus, format = "RGB565LE", withC = true, flavour = "plain", under = [] } = options;
    const script = await firmware(options.addOns);
    const board = new Board([...under, await buildEngine(flavour)], options);
    // tsx wraps the functions that `run` is given in calls of __name.
    await board.evaluate(`globalThis.__name = (named) => named;\n${script}`);
    await board.evaluate(`sdk.state.config = harden(${JSON.stringify({ format, panelbus })});`);
    if (!withC) await board.evaluate('sdk.state.hidden.push("panelbus/native");');
    await board.evaluate("sdk.stackPeak();");
    await board.run(() => undefined);
    board.stackAtRest = board.stackPeak;
    return board;
  }

  /** Runs a function's source on XS, so it may use nothing from around it. Values go as JSON. */
  async run<Args extends unknown[], Result>(
    script: (sdk: Sdk, ...args: Args) => Result,
    ...args: Args
  ): Promise<Result> {
    const reply = await this.evaluate(`(() => {
      let outcome;
      try {
        outcome = { value: (${script})(sdk, ...${JSON.stringify(args)}) };
      } catch (error) {
        outcome = { error: { name: error.name, message: error.message, code: error.code } };
      }
      sdk.flush();
      return sdk.encode({ ...outcome, stack: sdk.stackPeak() });
    })()`);
    const { value, error, stack } = JSON.parse(reply);
    this.stackPeak = Math.max(this.stackPeak, stack);
    if (error) throw Object.assign(new Error(), error);
    return value;
  }

  /** Runs the source of an app's module, and keeps its exports as `sdk.app`. */
  async runModule(source: string): Promise<void> {
    await this.evaluate(`sdk.app = ${await appScript(source)}; sdk.flush();`);
  }

  /** Faults on the wires, and too deep a stack. */
  get hostProblems(): string[] {
    const used = this.stackPeak - this.stackAtRest;
    const tooDeep = used > STACK_SLOTS - APP_SLOTS;
    return [...this.wires.faults, ...(tooDeep ? [`${used} stack slots`] : [])];
  }

  /** Those, and every finding of the panel. */
  get problems(): string[] {
    const findings = this.panel.findings.map(({ rule, message }) => `${rule}: ${message}`);
    return [...findings, ...this.hostProblems];
  }

  /** The engine ends by itself when its input does. */
  async stop(): Promise<void> {
    (this.worker.stdio[3] as Writable).end();
    await this.exited;
  }

  private async evaluate(script: string): Promise<string> {
    this.send(`e${script}`);
    for (let isLog = true; ; isLog = !isLog) {
      const message = await this.receive();
      const verb = String.fromCharCode(message[0]);
      const body = message.subarray(1);
      if (verb === ".") return body.subarray(body.indexOf(METER_END) + 1).toString();
      if (verb !== "?") throw new Error(`XS: ${body}`);
      if (isLog) this.wires.replay(body);
      this.send(`/${isLog ? 0 : JSON.stringify(this.wires.answer(JSON.parse(`${body}`)))}`);
    }
  }

  /** Both ways, a message is a netstring. */
  private send(text: string): void {
    (this.worker.stdio[3] as Writable).write(`${Buffer.byteLength(text)}:${text},`);
  }

  private async receive(): Promise<Buffer> {
    while (!this.unread.includes(COLON)) await this.readUpTo(this.unread.length + 1);
    const start = this.unread.indexOf(COLON) + 1;
    const end = start + Number(this.unread.subarray(0, start - 1));
    await this.readUpTo(end + 1);
    const message = this.unread.subarray(start, end);
    this.unread = this.unread.subarray(end + 1);
    return message;
  }

  private async readUpTo(length: number): Promise<void> {
    const pieces = [this.unread];
    for (let have = this.unread.length; have < length;) {
      const { value, done } = await this.input.next();
      if (done) throw new Error(`XS ended with status ${await this.exited}:\n${this.log}`);
      pieces.push(value);
      have += value.length;
    }
    this.unread = Buffer.concat(pieces);
  }
}

/** Starts a board for the length of `use`. */
export async function withBoard<T>(
  options: BoardOptions,
  use: (board: Board) => Promise<T>,
): Promise<T> {
  const board = await Board.start(options);
  try {
    return await use(board);
  } finally {
    await board.stop();
  }
}
