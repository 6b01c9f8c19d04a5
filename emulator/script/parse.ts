/** Reads bus scripts, one line at a time. */
import { EmulatorError, quote, unknownName } from "../errors.js";
import { type BusInfo, EXTRA_PINS, type Level, type PinName } from "../pins.js";

export const MAX_LINE_LENGTH = 4_000_000;
/** Bus cycles, or serial words, on one line with its repeats. */
export const MAX_WORDS_PER_LINE = 10_000_000;
export const MAX_WAIT_NS = 3600e9;

/** The value of `??`. */
export const CLOCK_IN = -1;

export interface Run {
  value: number;
  count: number;
}

export type Step =
  | { kind: "reset" }
  | { kind: "wait"; ns: number }
  | { kind: "cmd" | "data" | "frame" | "rgb"; runs: Run[] }
  | { kind: "read" | "status"; count: number }
  | { kind: "pin"; pin: PinName; level: Level };

export class ScriptError extends EmulatorError {
  override readonly name = "ScriptError";

  constructor(
    /** Counted from 1. */
    readonly line: number,
    /** The message without the line number. */
    readonly reason: string,
  ) {
    super(`Line ${line}: ${reason}`);
  }
}

const STEPS = ["reset", "wait", "cmd", "data", "read", "status", "frame", "pin", "rgb"];
const SCRIPT_PINS: readonly PinName[] = ["cs", "rst", ...EXTRA_PINS];
const UNIT_NS: Record<string, number> = { ns: 1, us: 1e3, µs: 1e3, μs: 1e3, ms: 1e6, s: 1e9 };
const RGB_BITS = 18;

function refuse(reason: string): never {
  throw new EmulatorError(reason);
}

function parseNumber(text: string): number {
  if (/^(0x[0-9a-f]+|\d+)$/.test(text)) return Number(text);
  return refuse(`${quote(text)} is not a number. Write decimal, or hex with 0x.`);
}

function parseCount(text: string): number {
  const count = parseNumber(text);
  if (count >= 1 && count <= MAX_WORDS_PER_LINE) return count;
  return refuse(`The count ${quote(text)} is outside the limit of 1 to ${MAX_WORDS_PER_LINE}.`);
}

function parseWait(words: string[]): number {
  const match = words.length <= 2 && /^(\d+(?:[.,]\d+)?) ?(\D+)$/.exec(words.join(" "));
  if (!match || !Object.hasOwn(UNIT_NS, match[2])) {
    return refuse("wait needs a time with its unit, such as 10ms or 50us.");
  }
  const ns = Math.round(Number(match[1].replace(",", ".")) * UNIT_NS[match[2]]);
  return ns <= MAX_WAIT_NS ? ns : refuse("The wait is over the limit of one hour.");
}

function parseRuns(kind: string, words: string[], bits: number, lines: string): Run[] {
  if (words.length === 0) refuse(`${kind} needs at least one value.`);
  let total = 0;
  return words.map((word, at) => {
    const [text, repeat, ...extra] = word.split("*");
    if (extra.length > 0 || text === "" || repeat === "") {
      refuse(`${quote(word)} is not a repeat. Write VALUE*COUNT, with no spaces.`);
    }
    const count = repeat === undefined ? 1 : parseCount(repeat);
    total += count;
    if (total > MAX_WORDS_PER_LINE) {
      refuse(`The line is over the limit of ${MAX_WORDS_PER_LINE} words. Split it.`);
    }
    if (text === "??") {
      if (kind === "frame" && at > 0) return { value: CLOCK_IN, count };
      refuse("?? can only follow the start byte of a frame.");
    }
    const value = parseNumber(text);
    if (value >= 2 ** bits) {
      refuse(
        `${quote(text)} does not fit the ${bits} bits of ${lines}. Give one value a transfer.`,
      );
    }
    return { value, count };
  });
}

function parsePin(words: string[]): Step {
  const [name, level] = words;
  if (words.length !== 2 || (level !== "0" && level !== "1")) {
    refuse("pin needs a name and a level, such as pin vsync 0.");
  }
  const pin = SCRIPT_PINS.find((each) => each === name);
  if (!pin) return refuse(unknownName("pin", name, SCRIPT_PINS));
  return { kind: "pin", pin, level: level === "1" ? 1 : 0 };
}

function parseStep(kind: string, words: string[], bus: BusInfo): Step {
  const framed = bus.kind === "spi-startbyte";
  if (framed && ["cmd", "data", "read", "status"].includes(kind)) {
    refuse(`${kind} does not fit spi-startbyte. Use frame, with the start byte first.`);
  }
  switch (kind) {
    case "reset":
      return words.length === 0 ? { kind } : refuse("reset takes no value. Put a wait after it.");
    case "wait":
      return { kind, ns: parseWait(words) };
    case "read":
    case "status":
      if (words.length !== 1) refuse(`${kind} needs one number: how many cycles to read.`);
      return { kind, count: parseCount(words[0]) };
    case "frame":
      if (!framed) refuse(`frame is only for spi-startbyte. On ${bus.name} use cmd and data.`);
      return { kind, runs: parseRuns(kind, words, bus.width, bus.name) };
    case "cmd":
    case "data":
      return { kind, runs: parseRuns(kind, words, bus.width, bus.name) };
    case "rgb":
      return { kind, runs: parseRuns(kind, words, RGB_BITS, "the RGB interface") };
    case "pin":
      return parsePin(words);
    default:
      return refuse(unknownName("step", kind, STEPS));
  }
}

/** The step on one line, or undefined if it is blank or a comment. Throws a `ScriptError`. */
export function parseLine(text: string, line: number, bus: BusInfo): Step | undefined {
  if (text.length > MAX_LINE_LENGTH) {
    throw new ScriptError(line, `The line is over the limit of ${MAX_LINE_LENGTH} characters.`);
  }
  // trim() also takes a byte-order mark.
  const [kind, ...words] = text.split("#", 1)[0].trim().toLowerCase().split(/\s+/);
  if (kind === "") return undefined;
  try {
    return parseStep(kind, words, bus);
  } catch (error) {
    throw error instanceof EmulatorError ? new ScriptError(line, error.message) : error;
  }
}

export function parseScript(text: string, bus: BusInfo): Step[] {
  return text.split(/\r\n?|\n/).flatMap((line, at) => parseLine(line, at + 1, bus) ?? []);
}
