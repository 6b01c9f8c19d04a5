import { expect } from "vitest";
import { mockPanel } from "../../hal/mock/index.js";
import { createDisplay, hd66787, hx8310a, nju6815, r61503b, tls8103 } from "../../index.js";
import type { BusName, Chip, DisplayOptions } from "../../index.js";
import { FrameBuffer } from "./frame-buffer.js";

export const CHIPS = [r61503b, hd66787, hx8310a, nju6815, tls8103] as Chip[];

export const PAIRS = CHIPS.flatMap((chip) => chip.buses.map((bus) => ({ chip, id: chip.id, bus })));

export const EACH_CHIP = CHIPS.map((chip) => ({ chip, id: chip.id, bus: "8080-8" as BusName }));

export const ORIENTATIONS = ([0, 90, 180, 270] as const).flatMap((rotation) =>
  [false, true].map((mirror) => ({ rotation, mirror })),
);

type MockOptions = Omit<Parameters<typeof mockPanel>[0], "chip" | "bus">;

/** A lit display on a mock panel, with a frame buffer that starts out the same. */
export function lit(
  chip: Chip,
  bus: BusName,
  options: DisplayOptions = {},
  mock: MockOptions = {},
) {
  const panel = mockPanel({ chip: chip.id, bus, ...mock });
  const lcd = createDisplay(chip, panel.bus, options);
  lcd.init();
  const { width, height } = panel.glass();
  const model = new FrameBuffer(width, height, chip.formats(bus)[lcd.format].depth);
  model.rotation = options.rotation ?? 0;
  model.mirror = options.mirror ?? false;
  const expectMatch = () => {
    expect(model.differences(panel.glass())).toEqual([]);
    expect(panel.findings).toEqual([]);
  };
  return { panel, lcd, model, expectMatch };
}

export type Lit = ReturnType<typeof lit>;
