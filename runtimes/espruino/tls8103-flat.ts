/** The TLS8103 on 4-wire SPI with no layer between a callback and `spi.write`. */
import { type Core, Power, requireAwake } from "../../drivers/core.js";
import { Command } from "../../drivers/tls8103/commands.js";
import type { SpiWiring } from "../../hal/espruino/bus.js";
import { fixedBus } from "../../hal/espruino/fixed.js";
import type { DigitalWrite } from "../../hal/espruino/natives.js";
import { type Callbacks, linkCallbacks } from "./direct.js";
import type { Pixels } from "./pixels.js";

declare const digitalWrite: DigitalWrite;

/** A pin as the last argument of `write` is low during the transfer and high after it. */
export function tls8103Callbacks(core: Core, pixels: Pixels, wiring: SpiWiring): Callbacks {
  if ((fixedBus || core.bus.name) !== "spi-4wire") return linkCallbacks(core, pixels);
  const write = wiring.spi.write.bind(wiring.spi);
  const { dc } = wiring;
  const cs = wiring.cs || [];
  const select = digitalWrite.bind(undefined, cs, 0);
  const { left, top } = core.view;
  // Any command puts this chip back in step, so after an exception it needs no `init`.
  function abandon(error: unknown): never {
    digitalWrite(cs, 1);
    throw error;
  }
  return {
    setPixel(x, y, colour) {
      if (core.power < Power.Awake) requireAwake(core);
      try {
        select();
        write(Command.CASET, dc);
        write((x += left), x);
        write(Command.RASET, dc);
        write((y += top), y);
        write(Command.RAMWR, dc);
        write(colour >> 8, colour, cs);
      } catch (error) {
        abandon(error);
      }
    },
    fillRect(x1, y1, x2, y2, colour) {
      if (core.power < Power.Awake) requireAwake(core);
      try {
        select();
        write(Command.CASET, dc);
        write(x1 + left, x2 + left);
        write(Command.RASET, dc);
        write(y1 + top, y2 + top);
        write(Command.RAMWR, dc);
        // Hardware SPI makes a transfer for each repeat, so a row is repeated and not a pixel.
        // A string is the cheapest row to make, and keeps only the low byte of each code.
        write(
          {
            data: String.fromCharCode(colour >> 8, colour).repeat(x2 - x1 + 1),
            count: y2 - y1 + 1,
          },
          cs,
        );
      } catch (error) {
        abandon(error);
      }
    },
  };
}
