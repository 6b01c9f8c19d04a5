import { type Wiring, WIRING_NAMES } from "../bus/framing.js";
import { parallelBus } from "../bus/parallel.js";
import { serialBus, type SerialStraps } from "../bus/serial.js";
import type { Bus, BusName, ParallelBusName, SerialBusName } from "../contracts.js";
import { checkNames, fail } from "../error.js";
import type { Pacing } from "./pacer.js";
import { gpioParallelPort, type ParallelPins } from "./parallel-port.js";
import { gpioSpiPort, type SpiPins } from "./spi-port.js";

export interface GpioBusOptions extends Wiring, Pacing, ParallelPins, SpiPins, SerialStraps {
  bus: BusName;
}

const PIN_ROLES = "wr rd sck mosi miso dc cs rst backlight frame";

function refuseRepeatedPins(options: GpioBusOptions): void {
  const pins: unknown[] = [];
  const roles: string[] = [];
  function claim(pin: unknown, role: string): void {
    const earlier = pin === undefined ? -1 : pins.indexOf(pin);
    if (earlier >= 0)
      fail("bad-wiring", `${roles[earlier]} and ${role} are the same pin: give each its own`);
    pins.push(pin);
    roles.push(role);
  }
  options.data?.forEach((pin, bit) => claim(pin, `data[${bit}]`));
  for (const role of PIN_ROLES.split(" ")) claim(options[role as keyof GpioBusOptions], role);
}

/** Any bus, bit-banged on anything that can set a pin. */
export function gpioBus(options: GpioBusOptions): Bus {
  const { bus, clock, dc, cs, rst, backlight, frame, slowdown, id, spol } = options;
  const serial = String(bus).indexOf("spi") === 0;
  const own = serial ? "sck mosi miso id spol" : "data wr rd";
  checkNames(options, `${WIRING_NAMES} pinWriteNs ${own}`.split(" "), `${bus} option`);
  refuseRepeatedPins(options);
  const wiring = { clock, dc, cs, rst, backlight, frame, slowdown };
  return serial
    ? serialBus({ ...wiring, bus: bus as SerialBusName, port: gpioSpiPort(bus, options), id, spol })
    : parallelBus({ ...wiring, bus: bus as ParallelBusName, port: gpioParallelPort(bus, options) });
}
