import { expect } from "vitest";
import { mockPanel, type MockOptions } from "../../hal/mock/index.js";
import { type Chip, createDisplay, type DisplayOptions, type Settings } from "../../index.js";
import { pixelAt } from "./cli.js";

export const [RED, GREEN, BLUE, WHITE] = [0xf800, 0x07e0, 0x001f, 0xffff];
export const SEEN = {
  red: [255, 0, 0],
  green: [0, 255, 0],
  blue: [0, 0, 255],
  cyan: [0, 255, 255],
  black: [0, 0, 0],
  white: [255, 255, 255],
};

/** Makes lit displays of one chip, with ways to look at what its emulator sees. */
export function benchFor<S extends Settings, Fields extends object, Gamma>(
  chip: Chip<S, Fields, Gamma>,
) {
  return (options: DisplayOptions<Fields> = {}, mock: Partial<MockOptions> = {}) => {
    const panel = mockPanel({ chip: chip.id, bus: "8080-8", vci: options.panel?.vci, ...mock });
    const lcd = createDisplay(chip, panel.bus, options);
    lcd.init();
    /** The bus words that a call takes. */
    const cost = (call: () => unknown) => {
      const before = panel.stats.writes;
      call();
      return panel.stats.writes - before;
    };
    return {
      panel,
      lcd,
      cost,
      seen: (x: number, y: number, gamma?: "datasheet") => pixelAt(panel.glass(gamma), x, y),
      state: (name: string) =>
        panel.emulator.state.find((item) => item.name === name)?.value as number,
      expectClean: () => expect([panel.findings, panel.dark]).toEqual([[], []]),
      /** The call throws, moves no pin and leaves the settings alone. */
      expectRefused(call: () => unknown, code: string, message: string) {
        const snapshot = () => [
          panel.timeNs,
          panel.stats.writes,
          JSON.stringify(lcd.core.settings),
        ];
        const before = snapshot();
        expect(call).toThrow(refusal(code, message));
        expect(snapshot()).toEqual(before);
      },
    };
  };
}

export function refusal(code: string, message: string) {
  return expect.objectContaining({ code, message: expect.stringContaining(message) });
}

/** Every supply from 2.5 to 3.3 V, in steps of 10 mV. */
export const SUPPLIES = Array.from({ length: 81 }, (_, step) => (250 + step) / 100);
