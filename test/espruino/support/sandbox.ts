/** Runs board code in Node, without the built-ins that Espruino lacks and with its natives faked. */
import { createContext, runInContext } from "node:vm";
import { ABSENT_GLOBALS, ABSENT_METHODS, ABSENT_STATICS } from "../../../cli/espruino/builtins.js";
import { type Engine, NO_WIRES } from "./engine.js";
import { Graphics } from "./graphics.js";
import { pinNatives, utilities } from "./natives.js";

const STRIP = `(function () {
  var typed = Object.getPrototypeOf(Uint8Array);
  [Array, String, Number, Promise, typed].forEach(function (type) {
    ${JSON.stringify([...ABSENT_METHODS.keys()])}.forEach(function (name) { delete type.prototype[name]; });
  });
  ["lastIndexOf", "keys", "entries"].forEach(function (name) { delete Array.prototype[name]; });
  delete typed.from; delete typed.of;
  typed.prototype.slice = function (from, to) { return [].slice.call(this, from, to); };
  var forEach = typed.prototype.forEach;
  typed.prototype.forEach = function (callback, self) {
    var isObject = typeof self == "object" && !(self instanceof typed) && !Array.isArray(self);
    if (self !== undefined && !isObject) throw new Error("Second argument must be Object or undefined");
    forEach.call(this, callback, self);
  };
  var subarray = typed.prototype.subarray;
  typed.prototype.subarray = function (from, to) {
    var view = subarray.call(this, from, to);
    if (view.byteOffset > 65535) throw new Error("byteOffset too large");
    if (to > this.length) throw new Error("Espruino would let this view overhang its buffer");
    return view;
  };
  ${[...ABSENT_STATICS.keys()].map((path) => `delete ${path};`).join("")}
  ${[...ABSENT_GLOBALS.keys()].map((name) => `delete globalThis.${name};`).join("")}
})()`;

/** Virtual time that each call of `getTime` takes, so that a waiting loop ends soon. */
const GET_TIME_NS = 50_000;

export const sandbox: Engine = (source, { modules = {}, wires = NO_WIRES, onReport } = {}) => {
  let now = 0;
  const wait = (ns: number) => {
    now += ns;
    wires.wait(ns);
  };
  const timers = new Map<number, { due: number; run: () => void; every?: number }>();
  let lastTimer = 0;
  const addTimer = (run: () => void, ms: number, every?: number) => {
    timers.set(++lastTimer, { due: now + ms * 1e6, run, every });
    return lastTimer;
  };
  const reports: Record<string, unknown> = {};
  const loaded: Record<string, object> = {};
  const context = createContext({
    ...pinNatives({ ...wires, wait }).globals,
    Graphics,
    btoa: (bytes: ArrayBuffer) => Buffer.from(bytes).toString("base64"),
    getTime: () => (wait(GET_TIME_NS), now / 1e9),
    setTimeout: (run: () => void, ms = 0) => addTimer(run, ms),
    setInterval: (run: () => void, ms: number) => addTimer(run, ms, ms * 1e6),
    clearTimeout: (timer: number) => timers.delete(timer),
    clearInterval: (timer?: number) => (timer ? timers.delete(timer) : timers.clear()),
    report(name: string, value: unknown = true) {
      reports[name] = JSON.parse(JSON.stringify(value));
      onReport?.(name, reports[name]);
    },
    require(name: string) {
      if (!(name in modules)) throw new Error(`Module "${name}" not found`);
      if (!loaded[name])
        runInContext(`(function(exports){${modules[name]}\n})`, context)((loaded[name] = {}));
      return loaded[name];
    },
  });
  context.E = { ...utilities(runInContext("Uint8Array", context)), on() {} };
  runInContext(STRIP, context);
  runInContext(source, context);
  while (timers.size) {
    const [id, timer] = [...timers].reduce((a, b) => (b[1].due < a[1].due ? b : a));
    wait(Math.max(0, Math.ceil(timer.due - now)));
    if (timer.every) timer.due = now + timer.every;
    else timers.delete(id);
    timer.run();
  }
  return reports;
};
