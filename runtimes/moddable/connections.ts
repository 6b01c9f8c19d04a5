/** ECMA-419's connection options, each with its own constructor, turned into a bus. */
import { checkNames, fail } from "../../hal/error.js";
import {
  type BusSettings,
  busWith,
  type ModdableBusOptions,
  type Role,
} from "../../hal/moddable/bus.js";
import type { OwningBus } from "../../hal/moddable/owning-bus.js";

/** The SDK's types and ours spell the constructors' options differently, so any class will do. */
type IoClass = abstract new (options: never) => unknown;

export interface PinConnection {
  /** Digital; for the backlight, PWM too. */
  io: IoClass;
  pin: number;
}

export interface Connections extends BusSettings {
  /** `io` is DigitalBank, and `pins` has the GPIO numbers, lowest bit first. */
  data?: { io: IoClass; pins: readonly number[] };
  /** It is written together with the data, through the same DigitalBank. */
  wr?: { io?: IoClass; pin: number };
  rd?: PinConnection;
  /** `hz` is an upper limit. The mode is the chip's. */
  spi?: { io: IoClass; clock: number; out: number; in?: number; port?: number; hz?: number };
  dc?: PinConnection;
  cs?: PinConnection;
  rst?: PinConnection;
  backlight?: PinConnection;
  frame?: PinConnection;
}

const SETTINGS = "bus slowdown soc native id spol";
const PIN_ROLES = "wr rd dc cs rst backlight frame";

function checkConnection(role: string, given: unknown, names: string, needed: string): void {
  const connection = given as Record<string, unknown>;
  const lacksIo = role !== "wr" && typeof connection?.io !== "function";
  if (lacksIo || connection?.[needed] === undefined) {
    fail("bad-wiring", `${role} needs its I/O class and its ${needed}: give { io, ${needed} }`);
  }
  if (role === "spi" && "select" in connection) {
    fail("bad-wiring", "spi.select would stay low between writes: give cs: { io: Digital, pin }");
  }
  checkNames(connection, `io ${names}`.split(" "), `${role} option`);
}

export function connect(options: Connections): OwningBus {
  checkNames(options, `${SETTINGS} ${PIN_ROLES} data spi`.split(" "), "option");
  const { data, spi, backlight } = options;
  const flat: Record<string, unknown> = {};
  const set = (name: string, value: unknown): void => {
    if (value !== undefined) flat[name] = value;
  };
  for (const name of SETTINGS.split(" ")) set(name, options[name as keyof Connections]);
  for (const role of PIN_ROLES.split(" ")) {
    const connection = options[role as keyof Connections] as PinConnection | undefined;
    if (connection !== undefined) checkConnection(role, connection, "pin", "pin");
    set(role, connection?.pin);
  }
  if (data !== undefined) checkConnection("data", data, "pins", "pins");
  set("data", data?.pins);
  if (spi !== undefined) {
    checkConnection("spi", spi, "clock out in port hz", "clock");
    Object.assign(flat, {
      sck: spi.clock,
      mosi: spi.out,
      miso: spi.in,
      port: spi.port,
      hz: spi.hz,
    });
  }
  // Digital has modes, and PWM has none.
  if (backlight) flat.dimmable = !("Output" in backlight.io);
  return busWith(flat as unknown as ModdableBusOptions, (role: Role) => options[role]?.io);
}
