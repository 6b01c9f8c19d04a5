/** Memory and time of `panelbus replay` on large files. CAPTURE_MB sets their size. */
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { strToU8, Zip, ZipDeflate, ZipPassThrough } from "fflate";
import type { BenchRow } from "./row.js";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const MEGABYTES = Number(process.env.CAPTURE_MB ?? 20);
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** An endless stream of pixels to an R61503B on 8080-8, sampled at 10 MHz. */
const NAMES = ["WR", "DC", "CS", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"];
const SAMPLE_NS = 100;
const SAMPLES_PER_STEP = 4;
const STEPS_PER_BLOCK = 4096;
const byteAt = (word: number): number => (word * 37) & 255;

/** The levels of one half of a write cycle, the first channel in the lowest bit. */
const levelsAt = (step: number): number => (step & 1) | 2 | (byteAt(step >> 1) << 3);
const ROWS = Array.from({ length: STEPS_PER_BLOCK }, (_, step) =>
  NAMES.map((_, bit) => (levelsAt(step) >> bit) & 1).join(),
);
const VCD_CHANGES = ROWS.map((_, step) =>
  NAMES.map((name, bit) => {
    const moved = step === 0 || ((levelsAt(step) ^ levelsAt(step - 1)) >> bit) & 1;
    return moved ? `${(levelsAt(step) >> bit) & 1}${name}\n` : "";
  }).join(""),
);

/** Writes a file of at least `bytes`, and returns the number of words in it. */
type Writer = (write: (data: string | Uint8Array) => void, bytes: number) => number;

function text(header: string, stepText: (step: number, timeNs: number) => string): Writer {
  return (write, bytes) => {
    write(header);
    let steps = 0;
    for (let size = 0; size < bytes;) {
      const block = ROWS.map((_, at) => stepText(at, steps++ * SAMPLES_PER_STEP * SAMPLE_NS)).join(
        "",
      );
      write(block);
      size += block.length;
    }
    return steps / 2;
  };
}

function session(Member: typeof ZipDeflate | typeof ZipPassThrough, perStep: number): Writer {
  return (write, bytes) => {
    const zip = new Zip((_, data) => write(data));
    const add = (name: string, data: Uint8Array): void => {
      const member = new Member(name, { level: 1 });
      zip.add(member);
      member.push(data, true);
    };
    const probes = NAMES.map((name, at) => `probe${at + 1}=${name}\n`).join("");
    const rate = `samplerate=${(1e9 / SAMPLE_NS / SAMPLES_PER_STEP) * perStep}`;
    add("metadata", strToU8(`[device 1]\ncapturefile=logic-1\n${rate}\n${probes}unitsize=2\n`));
    const chunk = Uint16Array.from({ length: 2 ** 19 }, (_, at) =>
      levelsAt(Math.floor(at / perStep)),
    );
    const chunks = Math.ceil(bytes / chunk.byteLength);
    for (let at = 1; at <= chunks; at++) add(`logic-1-${at}`, new Uint8Array(chunk.buffer));
    zip.end();
    return (chunks * chunk.length) / perStep / 2;
  };
}

const WIRES = NAMES.map((name) => `$var wire 1 ${name} ${name} $end\n`).join("");
const FORMATS: Record<string, Writer> = {
  "sigrok session, stored": session(ZipPassThrough, SAMPLES_PER_STEP),
  "sigrok session, size unpacked": session(ZipDeflate, 16 * SAMPLES_PER_STEP),
  VCD: text(
    `$timescale 1 ns $end\n${WIRES}$enddefinitions $end\n`,
    (step, ns) => `#${ns}\n${VCD_CHANGES[step]}`,
  ),
  "Saleae CSV": text(
    `Time [s],${NAMES}\n`,
    (step, ns) => `${(ns / 1e9).toFixed(9)},${ROWS[step]}\n`,
  ),
  "sigrok CSV": text(`; Samplerate: 10 MHz\n${NAMES}\n`, (step) =>
    `${ROWS[step]}\n`.repeat(SAMPLES_PER_STEP),
  ),
  "bus script": text(
    "",
    (step) =>
      `${step % 32 ? "" : "data"}${step % 2 ? ` ${byteAt(step >> 1)}` : ""}${step % 32 === 31 ? "\n" : ""}`,
  ),
};

function replay(
  path: string,
  writer: Writer,
  megabytes: number,
): { peakMb: number; seconds: number } {
  const file = openSync(path, "w");
  const words = writer((data) => writeFileSync(file, data), megabytes * 1e6);
  closeSync(file);
  const options = ["--chip", "r61503b", "--bus", "8080-8", "--start", "running", "--json"];
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_USAGE, MAIN, "replay", path, ...options],
    { encoding: "utf8" },
  );
  if (!stdout.includes(`"writes":${words},`))
    throw new Error(`Words were lost: ${stderr}${stdout}`);
  const usage = JSON.parse(stderr.trim().split("\n").at(-1) ?? "") as NodeJS.ResourceUsage;
  return {
    peakMb: (usage.maxRSS * 1024) / 1e6,
    seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
  };
}

export default async function (): Promise<BenchRow[]> {
  const folder = mkdtempSync(join(tmpdir(), "panelbus-bench-"));
  try {
    return Object.entries(FORMATS).flatMap(([format, writer]) => {
      const [quarter, full] = [MEGABYTES / 4, MEGABYTES].map((size) =>
        replay(join(folder, "input"), writer, size),
      );
      const name = `Replay of ${MEGABYTES} MB, ${format}`;
      return [
        { name: `${name}: peak memory`, value: full.peakMb, unit: "MB", atMost: 300 },
        {
          name: `${name}: CPU time`,
          value: full.seconds,
          unit: "s",
          baseline: `${quarter.seconds.toFixed(1)} s for a quarter of the size`,
        },
      ];
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
