/** Runs board code on Espruino's Linux port. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Engine, NO_WIRES, type Run } from "./engine.js";
import { PIN_WRITE_NS, pinNatives } from "./natives.js";

export const { ESPRUINO, ESPRUINO_TRACED } = process.env;

/** Events go to a file, as the console takes a system call for each character. */
const REPORT = `var eventFile = E.openFile("events", "w");
function logEvent(event) { eventFile.write(JSON.stringify([getTime()].concat(event)) + "\\n"); }
function report(name, value) { logEvent(["report", name, value === undefined ? true : value]); }`;

/** Replaces the calls that move pins with ones that log their arguments and the time. */
const RECORDERS = `(function () {
  function plain(value) {
    if (value instanceof Pin) return { pin: 0 + value };
    if (value instanceof ArrayBuffer || value instanceof Uint8Array) return { bytes: btoa(value) };
    if (value instanceof Array) return value.map(plain);
    if (typeof value != "object") return value;
    var copy = {};
    for (var key in value) copy[key] = plain(value[key]);
    return copy;
  }
  function log(name, values) { logEvent([name].concat(plain(values))); }
  var lastPins;
  global.digitalWrite = function (pins, value) {
    if (pins instanceof Array && pins === lastPins) return log("again", [value]);
    lastPins = pins;
    log("digitalWrite", [pins, value]);
  };
  global.shiftOut = function (pins, options, data) { log("shiftOut", [pins, options, data]); };
  global.analogWrite = function (pin, level) { log("analogWrite", [pin, level]); };
  Pin.prototype.write = function (level) { digitalWrite(this, level); };
  Pin.prototype.set = function () { digitalWrite(this, 1); };
  Pin.prototype.reset = function () { digitalWrite(this, 0); };
  global.pinMode = function (pin, mode) { log("pinMode", [pin, mode]); };
  global.digitalRead = function (pins) { log("digitalRead", [pins]); return answers.shift() || 0; };
  SPI1.send = function (data, cs) { log("send", [data, cs]); return new Uint8Array(answers.shift() || data.length); };
  SPI1.setup = function (options) { log("setup", [options]); };
  SPI1.write = function () { log("write", arguments); };
})();`;

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "panelbus-espruino-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

type Event = [seconds: number, name: string, ...values: unknown[]];

/** Runs a program as it stands, and returns what it printed. Throws what it leaves uncaught. */
export function runEspruino(command: string[], folder: string, source: string): string {
  writeFileSync(join(folder, "app.js"), source, "latin1");
  const { stdout, stderr, error, signal } = spawnSync(command[0], [...command.slice(1), "app.js"], {
    cwd: folder,
    encoding: "latin1",
    env: { ...process.env, PIN_TRACE: "pins.bin" },
    timeout: 240_000,
  });
  if (error || signal) throw error ?? new Error(`Espruino ended with ${signal}`);
  const fault = /(Uncaught|ERROR|New interpreter error)[^]{0,600}/.exec(stdout);
  if (fault) throw new Error(fault[0]);
  return stdout + stderr;
}

export const cached = (modules: Record<string, string>): string =>
  Object.entries(modules)
    .map(([name, code]) => `Modules.addCached("${name}",function(){${code}\n});\n`)
    .join("");

/** A module holds on to the natives that it finds as it loads, so `first` goes before it. */
function execute(binary: string, folder: string, first: string, source: string, run: Run): Event[] {
  runEspruino([binary], folder, [REPORT, first, cached(run.modules ?? {}), source].join("\n"));
  const lines = readFileSync(join(folder, "events"), "latin1").split("\n");
  return lines.slice(0, -1).map((line) => JSON.parse(line));
}

/**
 * Records the pin and SPI calls with their times, then plays them through the faked natives.
 * What the wires answer to reads comes too late for this run. It is reported as `answers`, and a
 * second run can be given that.
 */
export const recorded: Engine = (source, run = {}) => {
  const first = `var answers = ${JSON.stringify(run.answers ?? [])}; ${RECORDERS}`;
  const events = inScratchFolder((folder) => execute(ESPRUINO!, folder, first, source, run));
  const { wires = NO_WIRES } = run;
  const { pins, globals } = pinNatives(wires);
  const revive = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(revive);
    if (typeof value !== "object" || !value) return value ?? undefined;
    if ("pin" in value) return pins[value.pin as number];
    if ("bytes" in value) return Buffer.from(value.bytes as string, "base64");
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item)]));
  };
  const answers: unknown[] = [];
  const reports: Record<string, unknown> = {};
  let lastPins: unknown;
  const calls: Record<string, (...values: never[]) => void> = {
    shiftOut: globals.shiftOut,
    analogWrite: globals.analogWrite,
    digitalWrite: (given, value) => globals.digitalWrite((lastPins = given), value),
    again: (value) => globals.digitalWrite(lastPins, value),
    pinMode: globals.pinMode,
    digitalRead: (given) => answers.push(globals.digitalRead(given)),
    send: (data, cs) => answers.push([...globals.SPI1.send(data, cs)]),
    setup: (options) => globals.SPI1.setup(options),
    write: (...data) => globals.SPI1.write(...data),
  };
  let before = events[0]?.[0];
  for (const [seconds, name, ...values] of events) {
    wires.wait(Math.max(0, Math.round((seconds - before) * 1e9)));
    before = seconds;
    if (name === "report") {
      reports[values[0] as string] = values[1];
      run.onReport?.(values[0] as string, values[1]);
    } else calls[name](...(values.map(revive) as never[]));
  }
  return answers.length ? { ...reports, answers } : reports;
};

const TIME_RECORD = 255;

/**
 * Replaces nothing. `ESPRUINO_TRACED` is a build that logs each pin write to the file `PIN_TRACE`:
 * a byte of 2 x pin + level, or 255 and then the microseconds paused so far, as a double.
 * Reports come after the last pin write.
 */
export const traced: Engine = (source, run = {}) =>
  inScratchFolder((folder) => {
    const { wires = NO_WIRES } = run;
    writeFileSync(join(folder, "pins.bin"), "");
    const events = execute(ESPRUINO_TRACED!, folder, "", source, run);
    const trace = readFileSync(join(folder, "pins.bin"));
    let before: number | undefined;
    for (let at = 0; at < trace.length; at++) {
      if (trace[at] === TIME_RECORD) {
        const us = trace.readDoubleLE(at + 1);
        wires.wait(Math.max(0, us - (before ?? us)) * 1000);
        before = us;
        at += 8;
      } else {
        wires.write(trace[at] >> 1, trace[at] & 1);
        wires.wait(PIN_WRITE_NS);
      }
    }
    for (const [, , name, value] of events) run.onReport?.(name as string, value);
    return Object.fromEntries(events.map(([, , name, value]) => [name, value]));
  });
