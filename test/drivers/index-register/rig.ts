import { expect } from "vitest";
import { createDisplay, type DisplayOptions } from "../../../drivers/display.js";
import { hd66787 } from "../../../drivers/hd66787/index.js";
import { hx8310a } from "../../../drivers/hx8310a/index.js";
import { r61503b } from "../../../drivers/r61503b/index.js";
import type { BusName } from "../../../hal/contracts.js";
import { type MockOptions, mockPanel } from "../../../hal/mock/index.js";

export const FAMILY = [r61503b, hd66787, hx8310a].map((chip) => ({
  id: chip.id,
  chip: chip as typeof r61503b,
}));

export const RED = 0xf800;
export const GREEN = 0x07e0;
export const BLUE = 0x001f;
export const WHITE = 0xffff;

const NAMES: Record<string, string> = {
  "0,0,0": "black",
  "255,0,0": "red",
  "0,255,0": "green",
  "0,0,255": "blue",
  "255,255,0": "yellow",
  "0,255,255": "cyan",
  "255,255,255": "white",
};

type Mock = Omit<MockOptions, "chip" | "bus">;
type AnyChip = typeof r61503b | typeof hd66787 | typeof hx8310a;

/** A lit display on a mock panel. `waiting` stands in for the driver's waits once it is set. */
export function lit(
  chip: AnyChip,
  bus: BusName,
  options: DisplayOptions<object> = {},
  mock: Mock = {},
) {
  const panel = mockPanel({ chip: chip.id, bus, ...mock });
  const clock = { delay: (us: number) => (rig.waiting ?? panel.clock.delay)(us) };
  const lcd = createDisplay(chip as typeof r61503b, { ...panel.bus, clock }, options);
  const rig = {
    panel,
    lcd,
    waiting: undefined as ((us: number) => void) | undefined,
    /** The colours that the glass shows at these points, by name where they have one. */
    shows(...points: [number, number][]) {
      const { data, width } = panel.glass();
      return points.map(([x, y]) => {
        const rgb = data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3).join();
        return NAMES[rgb] ?? rgb;
      });
    },
    lines: (...lines: number[]) => rig.shows(...lines.map((y): [number, number] => [0, y])),
    stored: (x: number, y: number) => panel.ram().pixels[y * chip.width + x],
    words(action: () => void) {
      const before = panel.stats.writes;
      action();
      return panel.stats.writes - before;
    },
    expectClean() {
      expect(panel.findings).toEqual([]);
      expect(panel.dark).toEqual([]);
    },
    /** The call throws with this code and message, and no word goes out. */
    expectRefusal(action: () => void, code: string, message: string | RegExp) {
      expect(rig.words(() => expectFailure(action, code, message))).toBe(0);
    },
  };
  lcd.init();
  return rig;
}

export type Rig = ReturnType<typeof lit>;

export function expectFailure(action: () => void, code: string, message: string | RegExp) {
  const text =
    typeof message === "string" ? expect.stringContaining(message) : expect.stringMatching(message);
  expect(action).toThrow(expect.objectContaining({ code, message: text }));
}

/** An RGB565 image, high byte first. */
export function image(width: number, height: number, colour: (x: number, y: number) => number) {
  const bytes = new Uint8Array(2 * width * height);
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < width * height; i++) {
    view.setUint16(2 * i, colour(i % width, Math.floor(i / width)));
  }
  return bytes;
}

export const speckled = (x: number, y: number) => (x * 2749 + y * 7919 + 1) & WHITE;
