/** The whole link: the lean one, and high-speed writes, reads and the external display modes. */
import type { Bus, Signals } from "../../hal/contracts.js";
import { fail } from "../../hal/error.js";
import type { Link, LinkOptions, Padding } from "../chip.js";
import { getField } from "../fields.js";
import type { View } from "../orientation.js";
import { Entry, Index, type RegisterLink } from "./core.js";
import { type IndexSettings, Interface, type Member, Transfer } from "./member.js";
import { reader } from "./reader.js";

export interface FamilyLink extends Link {
  /** Opens exactly this window, for a write that the caller knows to be legal. */
  openExactly: (x1: number, y1: number, x2: number, y2: number, highSpeed: boolean) => void;
  /** The dummies that a high-speed write of these columns needs; undefined if it is not legal. */
  paddingFor: (x1: number, x2: number) => Padding | undefined;
  readRegister?: (index: number) => number;
}

const UPRIGHT = { swap: false, flipX: false, flipY: false } as View;

/** Setting and clearing HWM, and a window that a single row would not need, in 16-bit words. */
const BURST_OVERHEAD_WORDS = 8;

export function familyLink(
  member: Member,
  bus: Bus,
  signals: Signals,
  settings: IndexSettings,
  options: LinkOptions,
): FamilyLink {
  const lean = member.core.link(bus, settings, options) as RegisterLink;
  const { sent } = lean;
  const { interfaceRegister, transferRegister } = member;
  const entry = member.fields.BGR[0];
  const normalNs = signals.write[0] + signals.write[1];
  const fast = member.burst.cycle(bus.name);
  let sideways = false;

  const mode = (bits: number): number => sent[interfaceRegister] & bits;

  /** HWM is left as it is after a write, as the next one is likely to be of the same kind. */
  function setHighSpeed(on: boolean): void {
    if (!!(sent[entry] & Entry.HWM) !== on) lean.put([entry, sent[entry] ^ Entry.HWM]);
  }

  function openExactly(x1: number, y1: number, x2: number, y2: number, highSpeed: boolean): void {
    setHighSpeed(highSpeed);
    lean.frame(x1, y1, x2, y2);
    lean.seek(highSpeed ? x1 - (x1 % member.burst.group) : x1, y1);
  }

  function put(step: readonly number[]): void {
    const [index, value] = step;
    if (index === entry) return lean.put([entry, value | (sent[entry] & Entry.Travel)]);
    // The window and the write mode must be ready before the first frame comes in.
    if (index === interfaceRegister && value & Interface.DM && !mode(Interface.RM)) {
      const area = settings.rgbWindow ?? [0, 0, member.core.width - 1, member.core.height - 1];
      lean.turn(UPRIGHT);
      openExactly(area[0], area[1], area[2], area[3], true);
    }
    lean.put(step);
    yieldToRgb();
  }

  /** The RGB port reaches GRAM only while its index is selected. */
  function yieldToRgb(): void {
    if (mode(Interface.RM)) lean.put([Index.Gram]);
  }

  function turn(view: View): void {
    // A link made for a chip that is already running has yet to learn its modes.
    for (const index of [entry, interfaceRegister]) {
      if (!(index in sent) && index in settings.registers) put([index, settings.registers[index]]);
    }
    sideways = view.swap;
    if (mode(Interface.RM)) return;
    lean.turn(mode(Interface.DM) && sideways ? UPRIGHT : view);
    if (mode(Interface.DM)) setHighSpeed(true);
  }

  function paddingFor(x1: number, x2: number): Padding | undefined {
    const { group, minWidth } = member.burst;
    const barred =
      sideways || mode(Interface.RM) || (member.compare && getField(sent, member.compare));
    // GRAM's width is a multiple of the group, so a mirrored view pads alike.
    return barred || x2 - x1 + 1 < minWidth ? undefined : [x1 % group, group - 1 - (x2 % group)];
  }

  function isFaster(width: number, height: number, padding: Padding): boolean {
    const { minCycleNs } = bus;
    if (options.cautious || !fast || minCycleNs === undefined) return false;
    const slowNs = Math.max(normalNs, minCycleNs);
    const fastNs = Math.max(fast[0] + fast[1], minCycleNs);
    const rowGain = width * slowNs - (width + padding[0] + padding[1]) * fastNs;
    const overhead = BURST_OVERHEAD_WORDS * (bus.width > 9 ? 1 : 2) * slowNs;
    return rowGain * height * settings.pixelWords > overhead;
  }

  function refuseWrite(): never {
    const { group, minWidth } = member.burst;
    const aligned = group > 1 ? `, and stream only on a grid of ${group} columns` : "";
    return fail(
      "unsupported",
      mode(Interface.RM)
        ? 'The RGB port has GRAM: call setPixelSource(lcd, "host") before drawing'
        : `VSYNC and RGB modes take only high-speed writes: draw at rotation 0 or 180, at least ${minWidth} pixels wide${aligned}`,
    );
  }

  function open(x1: number, y1: number, x2: number, y2: number): void {
    if (!mode(Interface.DM)) {
      setHighSpeed(false);
      return lean.open(x1, y1, x2, y2);
    }
    // A one-row window may be opened for a lone pixel, which would never leave the line buffer.
    const padding = y1 < y2 && paddingFor(x1, x2);
    if (!padding || padding[0] + padding[1]) refuseWrite();
    openExactly(x1, y1, x2, y2, true);
  }

  function burst(x1: number, y1: number, x2: number, y2: number): Padding | undefined {
    const padding = paddingFor(x1, x2);
    if (!padding) return undefined;
    const wanted = options.burst ?? isFaster(x2 - x1 + 1, y2 - y1 + 1, padding);
    if (!wanted && !mode(Interface.DM)) return undefined;
    openExactly(x1, y1, x2, y2, true);
    if (fast) bus.configure({ ...signals, write: fast });
    return padding;
  }

  /** The last group takes two normal write cycles to reach GRAM. */
  function settle(): void {
    if (fast) bus.configure(signals);
    bus.clock.delay((2 * normalNs) / 1000);
  }

  const link: FamilyLink = { put, turn, open, burst, settle, openExactly, paddingFor };
  if (!bus.read) return link;
  const { word, pixel } = reader(bus, bus.read);

  function readRegister(index: number): number {
    lean.put([index]);
    const value = word(false);
    yieldToRgb();
    return value;
  }

  function read(x1: number, y: number, x2: number): number[] {
    if (mode(Interface.DM) === Interface.Rgb || (mode(Interface.DM) && sideways)) {
      fail("unsupported", "GRAM cannot be read in this display mode: call leaveExternalMode()");
    }
    setHighSpeed(false);
    const format = sent[transferRegister];
    const long = format & Transfer.TRI;
    if (long) lean.put([transferRegister, format & ~(Transfer.TRI | Transfer.DFM)]);
    const pixels: number[] = [];
    // Reading does not move the address counter.
    for (let x = x1; x <= x2; x++) {
      lean.open(x, y, x, y);
      pixels.push(pixel(!!(sent[entry] & Entry.BGR), settings.readDummies));
    }
    if (long) lean.put([transferRegister, format]);
    return pixels;
  }

  function readScanLine(): number {
    // Revisions differ in which byte holds the line; the other is zero.
    const status = word(true);
    return (status >> 8) | (status & 255);
  }

  const readId = (): number => readRegister(Index.StartOscillation);
  return { ...link, read, readId, readScanLine, readRegister };
}
