/** The inside of a sigrok session (`.sr`): its metadata, and its samples once unpacked. */
import { quote } from "../errors.js";
import { NO_RATE, parseRate, refuse, type TraceSink } from "./trace.js";

const MAX_SAMPLE_BYTES = 128;

export interface Session {
  /** The name of each bit of a sample; a channel that was switched off has none. */
  probes: (string | undefined)[];
  sampleBytes: number;
  rateHz: number;
  /** The archive's members that hold the logic samples, in order. */
  members: string[];
}

/** The keys of the first device that has logic samples. */
function deviceOf(metadata: string): Map<string, string> | undefined {
  const pair = (line: string): [string, string][] => {
    const at = line.indexOf("=");
    const value = line.slice(at + 1).trim();
    return at < 0 ? [] : [[line.slice(0, at).trim().toLowerCase(), value.replaceAll("\\s", " ")]];
  };
  return metadata
    .split(/^\[/m)
    .map((group) => new Map(group.split("\n").flatMap(pair)))
    .find((keys) => keys.has("capturefile"));
}

/** Version 1 has one member of samples; version 2 numbers them. `rateHz` is for a file with none. */
export function readSession(metadata: string, archive: string[], rateHz?: number): Session {
  const device = deviceOf(metadata) ?? refuse("The session has no logic channels.");
  const stem = device.get("capturefile") ?? "";
  const unit = device.get("unitsize") ?? "1";
  const sampleBytes = Number(unit);
  if (!Number.isInteger(sampleBytes) || sampleBytes < 1 || sampleBytes > MAX_SAMPLE_BYTES) {
    refuse(`The unitsize ${quote(unit)} is outside the limit of 1 to ${MAX_SAMPLE_BYTES} bytes.`);
  }
  const base = device.has("probe0") ? 0 : 1;
  const probes = Array.from({ length: 8 * sampleBytes }, (_, bit) =>
    device.get(`probe${bit + base}`),
  );
  const present = new Set(archive);
  const chunks = archive.filter((name) => name.startsWith(`${stem}-`));
  const members = chunks.length > 0 ? chunks.map((_, at) => `${stem}-${at + 1}`) : [stem];
  const missing = members.find((name) => !present.has(name));
  if (missing !== undefined) refuse(`The samples ${quote(missing)} are missing. Save it again.`);
  const stated = parseRate(device.get("samplerate") ?? "");
  return { probes, sampleBytes, members, rateHz: stated ?? rateHz ?? refuse(NO_RATE) };
}

/** Finds the changes in a session's samples, which may come in pieces of any length. */
export class SampleReader {
  private readonly channelOf: number[];
  private readonly last: Uint8Array;
  private readonly periodNs: number;
  private offset = 0;

  constructor(
    private readonly sink: TraceSink,
    { probes, sampleBytes, rateHz }: Session,
  ) {
    const channels: string[] = [];
    this.channelOf = probes.map((name) => (name === undefined ? -1 : channels.push(name) - 1));
    this.last = new Uint8Array(sampleBytes);
    this.periodNs = 1e9 / rateHz;
    sink.begin({ channels, periodNs: this.periodNs });
  }

  push(bytes: Uint8Array): void {
    const size = this.last.length;
    for (let at = 0; at < bytes.length; at++) {
      // Nearly every sample is the same as the one before.
      if (at < size || bytes[at] !== bytes[at - size]) this.byte(this.offset + at, bytes[at]);
    }
    this.offset += bytes.length;
  }

  end(): void {
    if (this.offset > 0) this.sink.at(Math.ceil(this.offset / this.last.length) * this.periodNs);
  }

  private byte(offset: number, value: number): void {
    const { last, sink } = this;
    const sample = Math.floor(offset / last.length);
    const lane = offset - sample * last.length;
    const changed = sample === 0 ? ~0 : value ^ last[lane];
    last[lane] = value;
    sink.at(sample * this.periodNs);
    for (let bit = 0; bit < 8; bit++) {
      const channel = (changed >> bit) & 1 ? this.channelOf[8 * lane + bit] : -1;
      if (channel >= 0) sink.set(channel, (value >> bit) & 1);
    }
  }
}
