/** The faults of docs/troubleshooting.md, each staged under the test card. */
import type { Picture } from "../../emulator/glass.js";
import testcard from "../../examples/testcard.js";
import { type Fault, type MockOptions, type MockPanel, mockPanel } from "../../hal/mock/index.js";
import { type Chip, createDisplay, type Display, type DisplayOptions } from "../../index.js";
import { hx8310a, r61503b, tls8103 } from "../../index.js";

export interface Scene {
  chip?: Chip;
  mock?: Omit<MockOptions, "chip">;
  options?: DisplayOptions;
  draw?: (lcd: Display, panel: MockPanel) => void;
}

export function stage({ chip = hx8310a as Chip, mock, options, draw = testcard }: Scene): Picture {
  const panel = mockPanel({ chip: chip.id, bus: "8080-8", ...mock });
  const lcd = createDisplay(chip, panel.bus, options);
  lcd.init();
  draw(lcd, panel);
  return panel.glass();
}

/** The test card as an image, high byte first. */
function cardBytes(lcd: Display): Uint8Array {
  testcard(lcd);
  return lcd.readPixels(0, 0, lcd.width, lcd.height);
}

const NO_CS: Scene["mock"] = { faults: [{ kind: "open", pin: "cs" }] };
const SMALL_GLASS = { width: 128, height: 128 };
const wideBus = (fault: Fault): Scene["mock"] => ({ bus: "8080-16", faults: [fault] });

export const SYMPTOMS: Record<string, Scene> = {
  healthy: {},
  white: { mock: NO_CS },
  black: { chip: tls8103 as Chip, mock: NO_CS },
  noise: {
    draw(lcd, panel) {
      panel.emulator.ram.forget();
      testcard(lcd);
    },
  },
  "red-blue": { mock: { glass: { bgr: true } } },
  negative: { mock: { glass: { invert: true } } },
  "byte-order": {
    draw: (lcd) => lcd.blit(0, 0, lcd.width, lcd.height, cardBytes(lcd), { format: "rgb565le" }),
  },
  "stuck-line": { chip: r61503b as Chip, mock: wideBus({ kind: "stuck", line: 10, level: 0 }) },
  mirrored: { mock: { glass: { mirrorX: true } } },
  offset: {
    chip: tls8103 as Chip,
    mock: { glass: { ...SMALL_GLASS, offsetX: 4, offsetY: 4 } },
    options: { panel: SMALL_GLASS },
  },
  sheared: { draw: (lcd) => lcd.blit(0, 0, lcd.width - 1, lcd.height, cardBytes(lcd)) },
  "swapped-lines": { mock: wideBus({ kind: "swapped", lines: [14, 15] }) },
  glitch: {
    draw(lcd, panel) {
      const bytes = cardBytes(lcd);
      panel.inject({ kind: "glitch", word: bytes.length / 2 });
      lcd.blit(0, 0, lcd.width, lcd.height, bytes);
    },
  },
};
