import { describe, expect, it } from "vitest";
import { drawAtRandom } from "../support/drawing.js";
import { EACH_CHIP, type Lit, lit, ORIENTATIONS, PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";

function inEveryOrientation({ lcd, model, expectMatch }: Lit, seed: number, calls: number) {
  const random = seeded(seed);
  for (const { rotation, mirror } of ORIENTATIONS) {
    lcd.setRotation(rotation, mirror);
    Object.assign(model, { rotation, mirror });
    expect([lcd.width, lcd.height]).toEqual([model.width, model.height]);
    for (let i = 0; i < calls; i++) drawAtRandom(random, lcd, model);
    lcd.sleep();
    expect(lcd.wake()).toBe(false);
    for (let i = 0; i < calls / 2; i++) drawAtRandom(random, lcd, model);
    expectMatch();
  }
}

it("covers 29 chip and bus pairs", () => {
  expect(PAIRS).toHaveLength(29);
});

describe.each(PAIRS)("$id on $bus matches a plain frame buffer", ({ chip, bus }) => {
  it("in 8 orientations, across sleep and wake", () => {
    inEveryOrientation(lit(chip, bus), 1, 24);
  });

  it("on a smaller glass with an offset", () => {
    const glass = { width: chip.width - 13, height: chip.height - 9, offsetX: 5, offsetY: 2 };
    inEveryOrientation(lit(chip, bus, { panel: glass }, { glass }), 2, 12);
  });

  it.each(Object.keys(chip.formats(bus)).slice(1))("in format %s", (format) => {
    inEveryOrientation(lit(chip, bus, { format }), 3, 12);
  });

  it("with cautious set", () => {
    inEveryOrientation(lit(chip, bus, { cautious: true }), 4, 8);
  });

  it("with bursts, on a port as fast as the chip allows", () => {
    inEveryOrientation(lit(chip, bus, { burst: true }, { cycleNs: 0 }), 5, 12);
  });

  it("on the bit-bang port", () => {
    inEveryOrientation(lit(chip, bus, {}, { port: "gpio" }), 6, 4);
  });

  if (bus.startsWith("spi")) {
    it("on a byte-wide SPI peripheral", () => {
      inEveryOrientation(lit(chip, bus, {}, { port: "spi" }), 7, 8);
    });
  }
});

describe.each(EACH_CHIP)("$id", ({ chip, bus }) => {
  it.each(ORIENTATIONS)("starts at rotation $rotation, mirror $mirror", (orientation) => {
    const { lcd, model, expectMatch } = lit(chip, bus, orientation);
    const random = seeded(8);
    for (let i = 0; i < 10; i++) drawAtRandom(random, lcd, model);
    expectMatch();
  });

  it("puts (0, 0) at the top right at 90 degrees", () => {
    const { lcd, panel } = lit(chip, bus, { rotation: 90 });
    lcd.setPixel(0, 0, 0xf800);
    const at = 4 * (chip.width - 1);
    expect([...panel.glass().data.subarray(at - 4, at + 4)]).toEqual([
      0, 0, 0, 255, 255, 0, 0, 255,
    ]);
  });

  it.each([{ bgr: true }, { invert: true }])("corrects a glass that is %o", (glass) => {
    inEveryOrientation(lit(chip, bus, { panel: glass }, { glass }), 9, 4);
  });

  it.each([2.5, 2.65, 2.8, 3.0, 3.15, 3.3])("lights at %f V", (vci) => {
    const { lcd, model, expectMatch } = lit(chip, bus, { panel: { vci } }, { vci });
    lcd.fillRect(3, 4, 5, 6, 0x1234);
    model.fillRect(3, 4, 5, 6, 0x1234);
    lcd.sleep();
    lcd.wake();
    expectMatch();
  });
});
