import Modules from "modules";
import { requirePin } from "../bus/framing.js";
import { parallelParts, parallelWidth } from "../bus/parallel.js";
import { serialParts, type SerialStraps } from "../bus/serial.js";
import type { Bus, BusName, ParallelBusName, SerialBusName } from "../contracts.js";
import { checkNames, fail } from "../error.js";
import { BankPort } from "./bank-port.js";
import { clock } from "./clock.js";
import type { DigitalBankClass, DigitalClass, PwmClass, SpiClass } from "./io.js";
import { Dimmer, Input, Output } from "./lines.js";
import { OwningBus } from "./owning-bus.js";
import type { NativeModule } from "./packers.js";
import { checkPins, type Claim, findSoc, type Soc, type SocName } from "./soc.js";
import { HardwareSpiPort } from "./spi-port.js";

/** The options of a bus that are no pins. */
export interface BusSettings extends SerialStraps {
  bus: BusName;
  /** Stretches every bus time by this factor, for long wires. */
  slowdown?: number;
  /** Whose pin rules apply. Default: the variant that the app is built for. */
  soc?: SocName;
  /** False leaves the C module unused. */
  native?: boolean;
}

/** Pins are GPIO numbers. */
export interface ModdableBusOptions extends BusSettings {
  /** Lowest bit first. */
  data?: readonly number[];
  /** WR on an 8080 bus, E on a 6800 bus. */
  wr?: number;
  /** RD on an 8080 bus, R/W on a 6800 bus. Without it the bus is write-only. */
  rd?: number;
  sck?: number;
  mosi?: number;
  miso?: number;
  /** The SPI peripheral. Default 1, which is SPI2 on every ESP32. */
  port?: number;
  /** An upper limit for the SPI clock, which is otherwise the fastest that the chip takes. */
  hz?: number;
  dc?: number;
  cs?: number;
  rst?: number;
  backlight?: number;
  /** Drives the backlight by PWM. */
  dimmable?: boolean;
  /** The chip's FLM or TE output. */
  frame?: number;
}

export interface ModdableBus extends Bus {
  /** Gives the pins back. It may be called again. */
  readonly close: () => void;
}

export type Role = "data" | "spi" | "rd" | "dc" | "cs" | "rst" | "backlight" | "frame";
/** Gives the I/O class for a connection. */
export type IoFor = (role: Role) => unknown;

const COMMON_NAMES = "bus dc cs rst backlight dimmable frame slowdown soc native";
const PIN_ROLES = "wr rd sck mosi miso dc cs rst backlight frame";
const MAX_SPI_HZ = 40_000_000;
const MIN_SPI_HZ = 1000;
const NATIVE_MODULE = "panelbus/native";

function claimsOf(options: ModdableBusOptions): Claim[] {
  const { data = [] } = options;
  if (!Array.isArray(data)) fail("bad-wiring", `data is ${data}: use an array of GPIO numbers`);
  const claims = Array.from(data, (pin, bit) => ({ role: `data[${bit}]`, pin, input: false }));
  for (const role of PIN_ROLES.split(" ")) {
    const pin = options[role as keyof ModdableBusOptions];
    if (pin !== undefined) claims.push({ role, pin, input: role === "miso" || role === "frame" });
  }
  return claims;
}

function bankPort(
  options: ModdableBusOptions,
  ioFor: IoFor,
  rd: Output | undefined,
  native: NativeModule | undefined,
): BankPort {
  const { bus } = options;
  const width = parallelWidth(bus);
  const data = requirePin(options.data, "data", bus).slice();
  const wr = requirePin(options.wr, "wr", bus);
  const is6800 = bus[0] === "6";
  if (data.length !== width) {
    fail("bad-wiring", `${bus} needs ${width} data pins, lowest bit first: ${data.length} given`);
  }
  // A pin that is closed is pulled up for a moment, which on E is a strobe.
  if (is6800 && rd && options.cs === undefined) {
    fail("bad-wiring", `Reading ${bus} needs the cs pin: give cs, or tie R/W low and drop rd`);
  }
  const DigitalBank = ioFor("data") as DigitalBankClass;
  return new BankPort({ DigitalBank, data, wr, rd, is6800, native });
}

function spiPort(
  options: ModdableBusOptions,
  ioFor: IoFor,
  soc: Soc | undefined,
  native: NativeModule | undefined,
): HardwareSpiPort {
  const { bus, miso, port = 1, hz = MAX_SPI_HZ } = options;
  const sck = requirePin(options.sck, "sck", bus);
  const mosi = requirePin(options.mosi, "mosi", bus);
  if (typeof hz !== "number" || !(hz >= MIN_SPI_HZ && hz <= MAX_SPI_HZ)) {
    fail("bad-option", `hz is ${hz}: use ${MIN_SPI_HZ} to ${MAX_SPI_HZ}`);
  }
  if (soc && port !== 1 && port !== 2) {
    fail("bad-option", `port is ${port}: use 1 (SPI2) or 2 (SPI3), as 0 is the flash's`);
  }
  if (miso !== undefined && bus !== "spi-startbyte") {
    fail("bad-wiring", `${bus} cannot be read: leave miso out`);
  }
  const SPI = ioFor("spi") as SpiClass;
  return new HardwareSpiPort({ SPI, sck, mosi, miso, port, hz, sourceHz: soc?.spiHz, native });
}

/** Checks every option and opens nothing: the first `configure` does. */
export function busWith(options: ModdableBusOptions, ioFor: IoFor): OwningBus {
  const { bus, slowdown, id, spol, dimmable } = options;
  if (!/^((8080|6800)-|spi-)/.test(bus)) {
    fail("bad-option", `bus is ${bus}: use a name such as 8080-8, 6800-16 or spi-4wire`);
  }
  const serial = bus[0] === "s";
  const own = serial ? "sck mosi miso port hz id spol" : "data wr rd";
  checkNames(options, `${COMMON_NAMES} ${own}`.split(" "), `${bus} option`);
  for (const name of ["native", "dimmable"] as const) {
    const value = options[name] ?? false;
    if (typeof value !== "boolean") fail("bad-option", `${name} is "${value}": use true or false`);
  }
  if (dimmable) requirePin(options.backlight, "backlight", "dimmable");
  const linked = Modules.has(NATIVE_MODULE)
    ? (Modules.importNow(NATIVE_MODULE) as NativeModule)
    : undefined;
  const socName = options.soc ?? linked?.soc();
  const soc = socName === undefined ? undefined : findSoc(socName);
  checkPins(claimsOf(options), soc);

  function line<T>(
    role: Exclude<Role, "data" | "spi">,
    make: (io: DigitalClass & PwmClass, pin: number) => T,
  ): T | undefined {
    const pin = options[role];
    return pin === undefined ? undefined : make(ioFor(role) as DigitalClass & PwmClass, pin);
  }
  const output = (role: Exclude<Role, "data" | "spi">, rest: number): Output | undefined =>
    line(role, (io, pin) => new Output(io, role, pin, rest));
  const wiring = {
    clock,
    slowdown,
    cs: output("cs", 1),
    dc: output("dc", 1),
    rst: output("rst", 1),
    backlight: dimmable
      ? line("backlight", (io, pin) => new Dimmer(io, pin))
      : output("backlight", 0),
    frame: line("frame", (io, pin) => new Input(io, "frame", pin)),
  };
  const native = options.native === false ? undefined : linked;
  if (serial) {
    const port = spiPort(options, ioFor, soc, native);
    return new OwningBus(serialParts({ ...wiring, bus: bus as SerialBusName, port, id, spol }));
  }
  const port = bankPort(options, ioFor, output("rd", bus[0] === "6" ? 0 : 1), native);
  return new OwningBus(parallelParts({ ...wiring, bus: bus as ParallelBusName, port }));
}

/** A bus over the SDK's own I/O classes. */
export function sdkBus(options: ModdableBusOptions): OwningBus {
  return busWith(options, (role) => {
    let name = role === "data" ? "digitalbank" : role === "spi" ? "spi" : "digital";
    if (role === "backlight" && options.dimmable) name = "pwm";
    if (!Modules.has(`embedded:io/${name}`)) {
      const manifest = `$(MODDABLE)/modules/io/${name.replace("bank", "")}/manifest.json`;
      fail("unsupported", `This build has no embedded:io/${name}: include ${manifest}`);
    }
    return Modules.importNow(`embedded:io/${name}`);
  });
}

/** Any bus, on any pins. No pin moves before the display's `init()`. */
export function moddableBus(options: ModdableBusOptions): ModdableBus {
  if (typeof options !== "object" || !options) {
    fail("bad-argument", "moddableBus needs options: give the bus's name and its pins");
  }
  const bus = sdkBus(options);
  return { ...bus.plain(), close: () => bus.close() };
}
