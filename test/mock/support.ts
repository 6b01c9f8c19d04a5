import type { Signals } from "../../hal/contracts.js";
import { type MockOptions, mockPanel } from "../../hal/mock/index.js";
import { toyModel } from "../emulator/support/toy.js";

/** The fastest that the toy chip allows. */
export function toySignals(bus: string): Signals {
  const serial = bus.startsWith("spi");
  return {
    write: serial ? [50, 50] : [50, 150],
    read: serial ? [175, 175] : [250, 250],
    guardNs: 70,
    spiMode: 3,
    commandLevel: 0,
  };
}

/** A toy chip behind the mock, configured and reset, with an empty log. */
export function toyPanel(bus: string, options: Partial<MockOptions> = {}) {
  const log: string[] = [];
  const panel = mockPanel({ chip: toyModel(log), bus, ...options });
  panel.bus.configure(toySignals(bus));
  panel.bus.reset?.write(0);
  panel.clock.delay(10);
  panel.bus.reset?.write(1);
  log.length = 0;
  return { panel, log, bus: panel.bus, rules: () => panel.findings.map(({ rule }) => rule) };
}
