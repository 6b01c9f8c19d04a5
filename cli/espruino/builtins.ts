/** What Espruino 2v29 lacks, each with what to write instead. */
import { isBuiltin } from "node:module";

const entries = (remedies: Record<string, string>): Map<string, string> =>
  new Map(
    Object.entries(remedies).flatMap(([names, remedy]) =>
      names.split(" ").map((name) => [name, remedy] as const),
    ),
  );

export const ABSENT_GLOBALS = entries({
  "Map WeakMap": "use a plain object",
  "Set WeakSet": "use an array or a plain object",
  Symbol: "use a string key",
  "Proxy Reflect WeakRef": "use plain property access",
  "BigInt BigInt64Array BigUint64Array": "use numbers",
  "RangeError URIError EvalError": "throw an Error",
  "Buffer TextEncoder TextDecoder": "use E.toUint8Array and E.toString",
  "setImmediate queueMicrotask requestAnimationFrame": "use setTimeout",
  structuredClone: "use JSON.parse(JSON.stringify(value))",
  performance: "use getTime(), which counts seconds",
  encodeURI: "use encodeURIComponent",
  Intl: "format the value yourself",
  "window document": "a board has no browser: use `global` for the global object",
});

const TYPED_ARRAYS = [
  "Uint8",
  "Int8",
  "Uint16",
  "Int16",
  "Uint32",
  "Int32",
  "Float32",
  "Float64",
].map((element) => `${element}Array`);

export const ABSENT_STATICS = entries({
  "Object.freeze Object.seal": "leave the call out",
  "Object.is": "use ===",
  "Object.fromEntries": "fill the object in a loop",
  "Object.hasOwn": "use value.hasOwnProperty(key)",
  "Array.from Array.of": "use an array literal, [].slice.call(value) or a loop",
  "Number.isInteger Number.isSafeInteger": "use value % 1 === 0",
  "Number.isFinite Number.isNaN Number.parseInt Number.parseFloat": "use the global of that name",
  "Number.EPSILON Number.MAX_SAFE_INTEGER Number.MIN_SAFE_INTEGER": "write the number out",
  "Math.trunc": "use value | 0",
  "Math.log2 Math.log10 Math.log1p Math.clz32": "work it out from Math.log",
  "Math.hypot Math.cbrt": "use Math.sqrt or Math.pow",
  "Math.imul Math.fround Math.tanh": "write the arithmetic out",
  "Promise.race Promise.allSettled Promise.any": "use Promise.all or callbacks",
  "String.fromCodePoint": "use String.fromCharCode",
  "ArrayBuffer.isView": "use instanceof",
  [TYPED_ARRAYS.flatMap((type) => [`${type}.from`, `${type}.of`]).join(" ")]:
    "pass the array to the constructor",
});

export const ABSENT_METHODS = entries({
  "flat flatMap": "use [].concat.apply([], arrays)",
  at: "index with [ ]",
  copyWithin: "use set and subarray",
  "findLast findLastIndex reduceRight toSorted toReversed": "use slice() and a loop",
  "trimStart trimEnd": "use trim",
  codePointAt: "use charCodeAt",
  "matchAll search": "use match or exec",
  localeCompare: "compare with < and >",
  "toPrecision toLocaleString": "use toFixed",
  finally: "pass the function to both arguments of then",
});

/** Missing from arrays, though strings or other objects have methods of these names. */
export const ABSENT_ARRAY_METHODS = new Set(["lastIndexOf", "keys", "entries"]);

/** Classes whose methods Espruino finds by the value's type, leaving their `prototype` empty. */
export const EMPTY_PROTOTYPES = new Set(["Array", "String", "Function", "SPI", ...TYPED_ARRAYS]);

const FIRMWARE_MODULES = "Storage Flash Wifi ESP8266 heatshrink neopixel timer".split(" ");

/** Espruino's own modules. Many, such as `http` and `fs`, have the names of Node's. */
export const isInFirmware = (name: string): boolean =>
  isBuiltin(name) || FIRMWARE_MODULES.includes(name);

/** The globals of Espruino's that the library calls. */
export const NATIVES = [
  ..."E Graphics digitalWrite digitalRead analogWrite pinMode shiftOut".split(" "),
  ..."getTime setTimeout clearTimeout".split(" "),
];
