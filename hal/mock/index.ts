/** `panelbus/mock`: an emulated panel behind the HAL, for tests on a PC. */
import { Emulator } from "../../emulator/emulator.js";
import { EmulatorError } from "../../emulator/errors.js";
import type { Finding } from "../../emulator/findings.js";
import { dumpRam, type Picture, type RamDump } from "../../emulator/glass.js";
import type { DarkReason, Gamma } from "../../emulator/model.js";
import { PIN } from "../../emulator/pins.js";
import { Recording } from "../../emulator/recording.js";
import { writeScript } from "../../emulator/script/write.js";
import type { Stats } from "../../emulator/wire/lines.js";
import type { Bus, Clock } from "../contracts.js";
import { Board, type MockPins } from "./board.js";
import { mockBus } from "./bus.js";
import { Cable } from "./cable.js";
import { checkFault, type Fault } from "./faults.js";
import { checkOptions, type MockOptions } from "./options.js";
import { restClock, shiftWord } from "./ports.js";

export type { Fault, MockOptions, MockPins };

export interface MockPanel {
  /** Give this to `createDisplay`. */
  readonly bus: Bus;
  /** The unrotated glass as the eye sees it now. Default: ideal gamma. */
  glass(gamma?: Gamma): Picture;
  ram(): RamDump;
  /** The datasheet rules broken so far. Emptying the array starts afresh. */
  readonly findings: Finding[];
  /** Why the glass does not show RAM. Empty if it does. */
  readonly dark: DarkReason[];
  /** What breaks no rule but is likely not meant, such as drawing where there is no glass. */
  readonly notes: string[];
  readonly stats: Stats;
  /** Virtual time since power-on. Waits take no real time. */
  readonly timeNs: number;
  /** The level last written to the backlight pin, from 0 to 1. */
  readonly backlight: number;
  /** Single pins and the clock, to wire a bus of your own. */
  readonly pins: MockPins;
  readonly clock: Clock;
  readonly emulator: Emulator;
  /** Present with the `record` option. */
  readonly recording: Recording | undefined;
  /** The run so far as a bus script. Needs the `record` option. */
  script(): string;
  inject(fault: Fault): void;
  /** Takes every fault away, except a wrong width. What the faults did to the chip stays. */
  repair(): void;
  /** Switches the chip's supply. It comes back with its registers and RAM lost. */
  setPower(on: boolean): void;
  /** Sends bytes to another device on the same SPI lines, in its mode, without touching CS. */
  foreignSpi(bytes: Iterable<number>, spiMode?: 0 | 3): void;
}

/** Another device need not keep to the panel's timing. */
const FOREIGN_CYCLE = [12, 12] as const;

export function mockPanel(options: MockOptions): MockPanel {
  const buses = checkOptions(options);
  const { chip, vci, straps, glass, midLife, record, omit = [] } = options;
  const shared = { chip, vci, straps, glass, midLife, options: options.options };
  const emulator = new Emulator({ ...shared, bus: buses.chip });
  const recording = record
    ? emulator.observe(new Recording(record === "words" ? record : "pins"))
    : undefined;
  const board = new Board(emulator, buses.host, options.pinWriteNs ?? 0);
  let cable: Cable | undefined;
  let operations = 0;
  const failingOperations = new Set<number>();

  function powerOnReset(): void {
    if (!omit.includes("rst")) return;
    emulator.setPin("rst", 0);
    emulator.wait(emulator.model.reset.minLowNs);
    emulator.setPin("rst", 1);
  }

  function setPower(on: boolean): void {
    const wasOn = (emulator.levels & PIN.vdd) !== 0;
    // The booster's supply may only be present while the logic's is.
    for (const pin of on ? (["vdd", "vee"] as const) : (["vee", "vdd"] as const)) {
      emulator.setPin(pin, on);
    }
    if (on && !wasOn) powerOnReset();
  }

  function add(fault: Fault): void {
    if ("operation" in fault) return void failingOperations.add(operations + fault.operation);
    // Until now the board has moved the emulator's pins directly, which is faster.
    board.far = cable ??= new Cable(emulator, buses.host, setPower);
    cable.add(fault);
  }

  const bus = mockBus(board, emulator, options, () => {
    if (failingOperations.delete(++operations)) throw new Error("Injected fault: the port failed");
  });
  if (!midLife) powerOnReset();
  if (buses.host.kind === "6800" && !bus.read) emulator.setPin("rw", 0);
  if (omit.includes("cs")) {
    if (buses.host.serial) restClock(board, emulator.model.serial?.modes[0] ?? 0);
    emulator.setPin("cs", 0);
  }
  options.faults?.forEach(add);

  return {
    bus,
    glass: (gamma) => emulator.glass(gamma),
    ram: () => dumpRam(emulator.ram),
    get findings() {
      return emulator.findings;
    },
    get dark() {
      return emulator.dark;
    },
    get notes() {
      return emulator.notes;
    },
    stats: emulator.stats,
    get timeNs() {
      return emulator.now;
    },
    get backlight() {
      return board.backlight;
    },
    pins: board.pins,
    clock: board.clock,
    emulator,
    recording,
    script() {
      if (!recording) throw new EmulatorError("Nothing was recorded. Give mockPanel record: true.");
      return writeScript(emulator, recording.events, emulator.now);
    },
    inject(fault) {
      checkFault(fault, buses.host);
      if (fault.kind === "width") {
        throw new EmulatorError("Straps are set before power-on. Give a width fault in faults.");
      }
      add(fault);
    },
    repair() {
      failingOperations.clear();
      cable?.repair();
    },
    setPower,
    foreignSpi(bytes, spiMode = 0) {
      if (!buses.host.serial) throw new EmulatorError(`${bus.name} has no SPI lines to share.`);
      for (const byte of bytes) shiftWord(board, byte, 8, FOREIGN_CYCLE);
      restClock(board, spiMode);
      board.far.wait(FOREIGN_CYCLE[1]);
    },
  };
}
