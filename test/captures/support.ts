/** Makes captures as a logic analyser would, and reads them back without the command line. */
import { spawnSync } from "node:child_process";
import { strToU8, zipSync } from "fflate";
import type { TestContext } from "vitest";
import { withInput } from "../../cli/capture/input.js";
import { findModel } from "../../emulator/config.js";
import { BusDecoder } from "../../emulator/decoder.js";
import { Emulator, PIN, Recording, runScript } from "../../emulator/index.js";
import { MISO } from "../../emulator/pins.js";
import { CsvReader } from "../../emulator/trace/csv.js";
import { detectText } from "../../emulator/trace/detect.js";
import { emulatorFor } from "../../emulator/trace/emulator.js";
import { Feed, type FeedOptions } from "../../emulator/trace/feed.js";
import { LineSplitter } from "../../emulator/trace/lines.js";
import { VcdReader } from "../../emulator/trace/vcd-read.js";
import { VcdWriter } from "../../emulator/trace/vcd-write.js";
import type { BusEvent } from "../../emulator/wire/lines.js";

/** Named channels, and their levels at each moment in ns. */
export interface Capture {
  names: string[];
  rows: [time: number, levels: number[]][];
}

const PINS = {
  "8080": ["cs", "dc", "rst", "wr", "rd"],
  "6800": ["cs", "dc", "rst", "e", "rw"],
  "spi-startbyte": ["cs", "rst", "sck", "mosi", "miso"],
  "spi-3wire": ["cs", "rst", "sck", "mosi"],
  "spi-4wire": ["cs", "dc", "rst", "sck", "mosi"],
};
const BITS: Record<string, number> = { ...PIN, miso: MISO };

export interface Probing {
  periodNs?: number;
  fromNs?: number;
  toNs?: number;
  without?: string[];
}

/** What an analyser on the emulator's pins would have stored. */
export function probe(
  { bus, now }: Emulator,
  recording: Recording,
  probing: Probing = {},
): Capture {
  const { periodNs = 10, fromNs = 0, toNs = now + periodNs, without = [] } = probing;
  const pins = PINS[bus.kind].filter((pin) => !without.includes(pin));
  const lines = Array.from({ length: bus.serial ? 0 : bus.width }, (_, line) => line);
  const rows: Capture["rows"] = [];
  for (let at = 0; at < recording.length; at++) {
    const { timeNs, levels, data } = recording.change(at);
    if (timeNs > toNs) break;
    if (at + 1 < recording.length && recording.change(at + 1).timeNs <= fromNs) continue;
    const time = Math.ceil(Math.max(0, timeNs - fromNs) / periodNs) * periodNs;
    if (rows.at(-1)?.[0] === time) rows.pop();
    const bits = pins.map((pin) => (levels & BITS[pin] ? 1 : 0));
    rows.push([time, [...bits, ...lines.map((line) => (data >> line) & 1)]]);
  }
  rows.push([(Math.ceil((toNs - fromNs) / periodNs) + 1) * periodNs, rows.at(-1)![1]]);
  return { names: [...pins.map((pin) => pin.toUpperCase()), ...lines.map((n) => `D${n}`)], rows };
}

export function scripted(chip: string, bus: string, script: string, probing?: Probing) {
  const emulator = new Emulator({ chip, bus });
  const recording = emulator.observe(new Recording());
  const reads = runScript(emulator, script);
  return {
    emulator,
    reads,
    words: wordsOf(recording.events),
    capture: probe(emulator, recording, probing),
  };
}

export function wordsOf(events: BusEvent[]): string[] {
  return events
    .filter(({ kind }) => ["write", "read", "frame"].includes(kind))
    .map(({ kind, isData, value }) => `${kind} ${isData ? "data" : "cmd"} ${value}`);
}

export function toSaleae({ names, rows }: Capture, originNs = 0): string {
  const lines = rows.map(([time, levels]) => `${((time + originNs) / 1e9).toFixed(9)},${levels}`);
  return `Time [s],${names}\n${lines.join("\n")}\n`;
}

export function toVcd({ names, rows }: Capture): string {
  const id = (channel: number) => String.fromCharCode(33 + channel);
  const changes = rows.map(([time, levels], row) => {
    const moved = levels.flatMap((level, at) =>
      level === rows[row - 1]?.[1][at] ? [] : level + id(at),
    );
    return [`#${Math.round(time)}`, ...moved].join(" ");
  });
  const wires = names.map((name, at) => `$var wire 1 ${id(at)} ${name} $end`);
  return ["$timescale 1 ns $end", ...wires, "$enddefinitions $end", ...changes, ""].join("\n");
}

export function toSamples({ names, rows }: Capture, periodNs: number): Buffer {
  const size = Math.ceil(names.length / 8);
  const offset = (time: number) => Math.round(time / periodNs) * size;
  const samples = Buffer.alloc(offset(rows.at(-1)![0]));
  rows.slice(0, -1).forEach(([time, levels], row) => {
    const sample = Buffer.alloc(size);
    sample.writeUIntLE(parseInt([...levels].reverse().join(""), 2), 0, size);
    samples.fill(sample, offset(time), offset(rows[row + 1][0]));
  });
  return samples;
}

export function metadataOf({ names }: Capture, periodNs: number): string {
  const probes = names.map((name, at) => `probe${at + 1}=${name}\n`).join("");
  const size = Math.ceil(names.length / 8);
  const device = `capturefile=logic-1\ntotal probes=${names.length}\nsamplerate=${Math.round(1e9 / periodNs)} Hz`;
  return `[global]\nsigrok version=0.5.2\n\n[device 1]\n${device}\n${probes}unitsize=${size}\n`;
}

export function toSession(capture: Capture, periodNs: number): Uint8Array {
  const metadata = strToU8(metadataOf(capture, periodNs));
  return zipSync({ version: strToU8("2"), metadata, "logic-1-1": toSamples(capture, periodNs) });
}

/** Starts a VCD of the emulator's pins; the function returned gives its text. */
export function recordVcd(emulator: Emulator): () => string {
  const body: string[] = [];
  const writer = emulator.observe(new VcdWriter(emulator, (text) => body.push(text)));
  return () =>
    writer.end(emulator.now, { start: "power-on", whole: true, resolutionNs: 0 }) + body.join("");
}

function feedText(text: string, feed: Feed, rateHz?: number, piece = 65536): void {
  const isVcd = detectText(text.slice(0, 65536)) === "vcd";
  const lines = new LineSplitter(isVcd ? new VcdReader(feed) : new CsvReader(feed, rateHz));
  for (let at = 0; at < text.length; at += piece) lines.push(text.slice(at, at + piece));
  lines.end();
  feed.end();
}

export function replayText(text: string, chip: string, options: FeedOptions = {}) {
  const model = findModel(chip);
  let emulator!: Emulator;
  let whole = false;
  const feed = new Feed({ ...options, model }, (plan) => {
    whole = plan.whole;
    return (emulator = emulatorFor(model, plan));
  });
  feedText(text, feed, options.rateHz);
  if (whole) emulator.finish();
  const notes = [...emulator.notes, ...feed.notes].join("\n");
  return { emulator, notes, rules: emulator.findings.map(({ rule }) => rule) };
}

function listener(options: FeedOptions) {
  const recording = new Recording("words");
  let found = { bus: "", resolutionNs: 0 };
  const feed = new Feed(options, (plan) => {
    found = plan;
    const decoder = new BusDecoder(plan);
    decoder.observe(recording);
    return decoder;
  });
  const { events } = recording;
  return { feed, result: () => ({ ...found, events, words: wordsOf(events) }) };
}

export function decodeText(text: string, options: FeedOptions = {}, piece?: number) {
  const { feed, result } = listener(options);
  feedText(text, feed, options.rateHz, piece);
  return result();
}

export async function decodeFile(path: string) {
  const { feed, result } = listener({});
  await withInput(path, (input) => input.readCapture(feed));
  return result();
}

/** Runs sigrok-cli. Without it the test is skipped, except in CI, where it fails. */
export function sigrokIn(folder: string, context: TestContext) {
  if (spawnSync("sigrok-cli", ["--version"]).error) {
    if (process.env.CI) throw new Error("sigrok-cli is not installed, and CI must run this test.");
    context.skip("sigrok-cli is not installed");
  }
  return (...args: string[]) =>
    spawnSync("sigrok-cli", args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 }).stdout;
}

/** A TLS8103 lit, with two red pixels and a green one from (0, 0). */
export const TLS8103_SCRIPT = `wait 20us
reset
wait 120ms
cmd 0x11
wait 120ms
cmd 0x2C
data 0xF8 0x00 0xF8 0x00 0x07 0xE0
cmd 0x00
`;
