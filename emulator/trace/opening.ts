/** What the opening of a capture shows: the framing, where words begin, and whether reset came. */
import { START_PREFIX } from "../decoder.js";
import { type BusInfo, type BusName, PIN } from "../pins.js";
import { refuseSetup } from "./trace.js";

/** The first sample, then each change. */
export interface Samples {
  times: number[];
  levels: number[];
}

/** One period of CS low on a serial bus. */
interface Frame {
  bits: number;
  firstByte: number;
}

const { cs: CS, rst: RST, sck: SCK } = PIN;
/** A gap between bits that is this much over the usual one is a gap between words. */
const PAUSE = 1.5;

export const wordBits = (bus: BusInfo): number => (bus.kind === "spi-3wire" ? 9 : 8);

export function strobeOf(bus: BusInfo): number {
  return bus.serial ? SCK : bus.kind === "6800" ? PIN.e : PIN.wr;
}

/** The last frame is the one that CS has not closed, and may be empty. */
function framesOf({ levels }: Samples): Frame[] {
  let frame = { bits: 0, firstByte: 0 };
  const frames = [frame];
  for (let at = 1; at < levels.length; at++) {
    const rose = levels[at] & ~levels[at - 1];
    if (rose & SCK && !(levels[at] & levels[at - 1] & CS) && frame.bits++ < 8) {
      frame.firstByte = (frame.firstByte << 1) | (levels[at] & PIN.mosi ? 1 : 0);
    }
    if (rose & CS) frames.push((frame = { bits: 0, firstByte: 0 }));
  }
  return frames;
}

const hasStartByte = ({ firstByte }: Frame): boolean => firstByte >> 3 === START_PREFIX;

/** Chooses among the serial buses with no D/C line, by the length and first byte of each frame. */
export function serialBusOf(samples: Samples, buses: BusName[], notes: string[]): BusName {
  const all = framesOf(samples);
  const seenWhole = all.slice(samples.levels[0] & CS ? 0 : 1, -1).filter(({ bits }) => bits > 0);
  const frames = seenWhole.length > 0 ? seenWhole : all.filter(({ bits }) => bits > 0);
  const most = (test: (frame: Frame) => boolean): boolean =>
    frames.filter(test).length > frames.length / 2;
  const inBytes = most(({ bits }) => bits % 8 === 0);
  const mayBeFramed = buses.includes("spi-startbyte");
  if (mayBeFramed && inBytes && most(hasStartByte)) return "spi-startbyte";
  // 9-bit words from a byte-wide port are padded, but never by a whole byte.
  const areBytes = inBytes && seenWhole.some(({ bits }) => bits % 8 === 0 && bits % 9 === 8);
  if (!areBytes && (!mayBeFramed || most(({ bits }) => bits % 9 === 0))) return "spi-3wire";
  const remedy = "If the bus has a D/C line, name it with --map dc=CHANNEL.";
  if (!mayBeFramed) refuseSetup(`The words are 8 bits long, and no channel is dc. ${remedy}`);
  if (!inBytes) refuseSetup(`The traffic does not show its bus. Give --bus. ${remedy}`);
  notes.push(`The words are 8 bits long with no start byte, and are shown as frames. ${remedy}`);
  return "spi-startbyte";
}

export function resetComesFirst({ levels }: Samples, bus: BusInfo): boolean {
  const strobe = strobeOf(bus);
  // An edge or two may be lines finding their idle level.
  let edges = 0;
  for (let at = 0; at < levels.length && edges < 4; at++) {
    if (!(levels[at] & RST)) return true;
    if (at > 0 && (levels[at] ^ levels[at - 1]) & strobe && !(levels[at] & CS)) edges++;
  }
  return false;
}

export function countEdges({ levels }: Samples, pin: number): number {
  return levels.reduce((sum, now, at) => sum + (at > 0 && (now ^ levels[at - 1]) & pin ? 1 : 0), 0);
}

export function shortestLevelNs({ times, levels }: Samples, pin: number): number {
  let [shortest, edgeAt] = [Infinity, -Infinity];
  for (let at = 1; at < levels.length; at++) {
    if (!((levels[at] ^ levels[at - 1]) & pin) || levels[at] & CS) continue;
    shortest = Math.min(shortest, times[at] - edgeAt);
    edgeAt = times[at];
  }
  return shortest;
}

/** With no end of CS to count back from, words begin after pauses and changes of D/C. */
function phaseByPauses(samples: Samples, rises: number[], bits: number, periodNs: number): number {
  const { times, levels } = samples;
  const gaps = rises.slice(1).map((at, i) => times[at] - times[rises[i]]);
  const usual = Float64Array.from(gaps).sort()[gaps.length >> 1];
  const votes = new Array<number>(bits).fill(0);
  gaps.forEach((gap, i) => {
    if (gap > PAUSE * usual + periodNs) votes[(i + 1) % bits]++;
    if ((levels[rises[i]] ^ levels[rises[i + 1]]) & PIN.dc) votes[(i + 1) % bits]++;
  });
  return votes.indexOf(Math.max(...votes));
}

/**
 * For a capture that opens with CS low: the sample from which the bus can be followed, or Infinity
 * if that is only when CS has risen.
 */
export function joinIndex(samples: Samples, bus: BusInfo, periodNs: number): number {
  const { levels } = samples;
  if (levels[0] & CS) return 0;
  if (!bus.serial) {
    // Before the host is up, all of its lines may be low.
    return levels[0] & RST
      ? 0
      : Math.max(
          0,
          levels.findIndex((each) => each & (CS | RST)),
        );
  }
  const [first, ...later] = framesOf(samples);
  const isClosed = later.length > 0;
  if (bus.kind === "spi-startbyte") {
    const isWhole = hasStartByte(first) && (!isClosed || first.bits % 8 === 0);
    return isWhole || first.bits === 0 ? 0 : Infinity;
  }
  const bits = wordBits(bus);
  const isPadded = bits === 9 && later.slice(0, -1).some((frame) => frame.bits % bits !== 0);
  if (isPadded) return first.bits % 8 === 0 ? 0 : Infinity;
  const rises = levels.flatMap((now, at) => (at > 0 && now & ~levels[at - 1] & SCK ? at : []));
  const spare = isClosed ? first.bits % bits : phaseByPauses(samples, rises, bits, periodNs);
  return spare === 0 ? 0 : rises[spare - 1];
}
