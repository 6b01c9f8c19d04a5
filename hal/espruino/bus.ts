/** The write-only bus of the ready-made modules: one closure for each call, then natives. */
import type { Bus, BusName, Signals } from "../contracts.js";
import { checkNames, checkRange, fail } from "../error.js";
import { fixedBus, maySlowDown } from "./fixed.js";
import type { Data, DigitalWrite, Pin, Pins, Spi } from "./natives.js";

declare const Pin: new () => Pin;
declare const digitalWrite: DigitalWrite;
declare const analogWrite: (pin: Pin, level: number, options: object) => void;

interface CommonWiring {
  bus: BusName;
  /** Needed on `spi-startbyte` and `spi-3wire`; elsewhere CS may be tied low. */
  cs?: Pin;
  rst?: Pin;
  backlight?: Pin;
  /** From 1 to 6: divides the SPI clock, or holds each strobe for that many pin writes. */
  slowdown?: number;
}

export interface SpiWiring extends CommonWiring {
  spi: Spi;
  /** `spi-4wire` only. */
  dc?: Pin;
  /** With `sck` and `mosi` the port is set up for the chip. Without them it is used as it is. */
  sck?: Pin;
  mosi?: Pin;
  miso?: Pin;
  /** An upper limit: the chip's own applies too. */
  baud?: number;
  /** `spi-startbyte`: the level of the chip's ID pin. */
  id?: 0 | 1;
  /** `spi-3wire`: the level of the NJU6815's SPOL pin. */
  spol?: 0 | 1;
}

export interface ParallelWiring extends CommonWiring {
  /** Lowest bit first. */
  data: readonly Pin[];
  /** The write strobe: WR on an 8080 bus, E on a 6800 bus. */
  wr: Pin;
  /** RD on an 8080 bus, R/W on a 6800 bus. Tie it off if it is left out. */
  rd?: Pin;
  dc: Pin;
}

export type Wiring = SpiWiring | ParallelWiring;

/** One chip-select period at a D/C level. `bits` cuts a stream of bytes into words. */
export type Send = (level: number, data: Data, times: number, bits?: number) => void;

/** Takes the pin for a role from the options, or takes `pin`. An optional one may be undefined. */
export type Claim = (role: string, required?: unknown, pin?: Pin) => Pin;

/** How one kind of bus moves words. */
export interface Wire {
  wordBits: number;
  prepare: (signals: Signals) => void;
  transmit: Send;
  /** As `transmit`, for a short pattern that is repeated often. */
  transmitMany: Send;
}

export interface Setup {
  busName: BusName;
  claim: Claim;
  cs: Pins;
  slowdown: number;
  /** The options that are known. A framing adds those that it takes besides pins. */
  names: string[];
}

export type Framing<W> = (wiring: W, setup: Setup) => Wire;

export interface NativeBus extends Bus {
  /** With `bits`, the words follow each other without padding. */
  readonly write: (bytes: Uint8Array, bits?: number) => void;
}

export const MAX_SLOWDOWN = 6;

/** Checks the wiring and moves no pin. `names` are the other options that the caller knows. */
export function nativeBus<W extends Wiring>(
  wiring: W,
  framing: Framing<W>,
  names: string[],
): NativeBus {
  const roles: Record<string, string> = {};
  const claim: Claim = (role, required, given) => {
    const pin = given || (names.push(role), wiring[role as keyof W]);
    if (required || pin !== undefined) {
      if (!(pin instanceof Pin)) fail("bad-wiring", `${role} needs a pin, such as D4`);
      const earlier = roles[pin as never];
      if (earlier) fail("bad-wiring", `${earlier} and ${role} are both ${pin}`);
      roles[pin as never] = role;
    }
    return pin as Pin;
  };
  const name = fixedBus || wiring.bus;
  const cs = claim("cs") || [];
  const backlight = claim("backlight");
  const slowdown = maySlowDown ? checkRange("slowdown", wiring.slowdown || 1, 1, MAX_SLOWDOWN) : 1;
  const wire = framing(wiring, { busName: name, claim, cs, slowdown, names });
  const { transmit } = wire;
  let dataLevel: number;
  const bus: Omit<NativeBus, "clock"> = {
    name,
    width: wire.wordBits,
    reset: claim("rst") as Pin & Bus["reset"],
    backlight: backlight && {
      write: (level) =>
        level % 1
          ? analogWrite(backlight, level, { soft: true, freq: 200 })
          : digitalWrite(backlight, level),
    },
    configure(signals) {
      dataLevel = 1 - signals.commandLevel;
      digitalWrite(cs, 1);
      wire.prepare(signals);
    },
    command(words, parameters) {
      transmit(1 - dataLevel, words, 1);
      if (parameters && parameters.length) transmit(dataLevel, parameters, 1);
    },
    fill: (pattern, count) => wire.transmitMany(dataLevel, pattern, count),
    write: (bytes, bits) => transmit(dataLevel, bytes, 1, bits),
  };
  checkNames(wiring, names, "option");
  return bus as NativeBus;
}
