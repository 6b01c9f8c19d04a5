/** A display is not alone in the world: other devices, other displays, and its own past. */
import { describe, expect, it } from "vitest";
import { type MockPanel, mockPanel } from "../../hal/mock/index.js";
import { type BusName, type Chip, createDisplay, gpioBus, type Display } from "../../index.js";
import { hd66787, hx8310a, nju6815, r61503b, tls8103 } from "../../index.js";
import { FrameBuffer, from565 } from "../support/frame-buffer.js";
import { EACH_CHIP, lit, PAIRS } from "../support/panels.js";

/** The expected picture, with the display's own drawing calls. */
class Expected extends FrameBuffer {
  constructor(chip: Chip, bus: BusName, lcd: Display) {
    super(chip.width, chip.height, chip.formats(bus)[lcd.format].depth);
    this.rotation = lcd.rotation;
  }

  setPixel(x: number, y: number, colour: number) {
    this.fillRect(x, y, 1, 1, colour);
  }

  blit(x: number, y: number, width: number, height: number, bytes: Uint8Array) {
    this.draw(x, y, width, height, (i) => from565((bytes[2 * i] << 8) | bytes[2 * i + 1]));
  }

  expectOn(panel: MockPanel) {
    expect(this.differences(panel.glass())).toEqual([]);
    expect(panel.findings).toEqual([]);
  }
}

const IMAGE = Uint8Array.from({ length: 2 * 5 * 3 }, (_, i) => 37 * i + 11);
/** Calls that lean on what the driver remembers: the same window twice, and runs of pixels. */
const STEPS: ((target: Display | Expected, salt: number) => void)[] = [
  (target, salt) => target.fillRect(3, 4, 9, 7, 0xf800 + salt),
  (target, salt) => target.fillRect(3, 4, 9, 7, 0x07e0 + salt),
  (target) => target.setPixel(20, 20, 0xffff),
  (target) => target.setPixel(21, 20, 0x001f),
  (target, salt) => target.blit(30 + salt, 9, 5, 3, IMAGE),
  (target, salt) => target.fillRect(3, 14, 9, 7, 0xffe0 + salt),
];

describe("foreign SPI traffic between draws", () => {
  const cases = PAIRS.filter(({ bus }) => bus.startsWith("spi")).flatMap((pair) =>
    (["bulk", "gpio", "spi"] as const).map((port) => ({ ...pair, port })),
  );
  it.each(cases)("does no harm to the $id on $bus through the $port port", (each) => {
    const { panel, lcd } = lit(each.chip, each.bus, {}, { port: each.port });
    const model = new Expected(each.chip, each.bus, lcd);
    for (const mode of [0, 3] as const) {
      // The bytes would be a start byte, a reset and a sleep, if the chip were listening.
      const intrude = () => panel.foreignSpi([0x70, 0x01, 0x10, 0xb5, 0xff], mode);
      for (const step of STEPS) {
        intrude();
        for (const target of [lcd, model]) step(target, mode);
      }
      lcd.beginWindow(40, 40 + mode, 5, 3);
      for (const part of [IMAGE.subarray(0, 14), IMAGE.subarray(14)]) {
        intrude();
        lcd.writePixels(part);
      }
      model.blit(40, 40 + mode, 5, 3, IMAGE);
      intrude();
      model.expectOn(panel);
    }
  });

  it("gives findings when CS is tied low, so that the chip hears it", () => {
    const { panel } = lit(tls8103 as Chip, "spi-4wire", {}, { omit: ["cs"] });
    panel.foreignSpi([0x9f, 0, 0]);
    const rules = panel.findings.map(({ rule }) => rule);
    expect(rules).toEqual(expect.arrayContaining(["timing.sck-cycle", "data.unexpected"]));
  });
});

/** Two panels on one set of lines and one clock. Each has its own CS and reset. */
function sharedLines(panels: MockPanel[], names: BusName[]) {
  const all = (pin: (panel: MockPanel) => { write(level: number): void }) => ({
    write: (level: number) => panels.forEach((panel) => pin(panel).write(level)),
  });
  const role = (name: "wr" | "dc" | "sck" | "mosi") => all(({ pins }) => pins[name]);
  const clock = { delay: (us: number) => panels.forEach((panel) => panel.clock.delay(us)) };
  const data = panels[0].pins.data.map((_, bit) => all(({ pins }) => pins.data[bit]));
  return names.map((bus, i) => {
    const { cs, rst, rd } = panels[i].pins;
    if (bus.startsWith("6800")) rd.write(0);
    const dc = bus === "spi-startbyte" || bus === "spi-3wire" ? undefined : role("dc");
    const lines = bus.startsWith("spi")
      ? { sck: role("sck"), mosi: role("mosi") }
      : { data, wr: role("wr") };
    return gpioBus({ bus, clock, cs, rst, dc, ...lines });
  });
}

describe("two displays at once", () => {
  const couples = [
    [r61503b, "8080-8", r61503b, "8080-8"],
    [hd66787, "8080-8", tls8103, "8080-8"],
    [hx8310a, "8080-16", nju6815, "8080-16"],
    [nju6815, "6800-8", tls8103, "6800-8"],
    [hx8310a, "spi-startbyte", nju6815, "spi-4wire"],
    [tls8103, "spi-3wire", r61503b, "spi-startbyte"],
  ] as [Chip, BusName, Chip, BusName][];
  const cases = couples.flatMap(([a, aBus, b, bBus]) =>
    ["separate buses", "shared lines"].map((how) => ({
      how,
      first: `${a.id} on ${aBus}`,
      second: `${b.id} on ${bBus}`,
      chips: [a, b],
      names: [aBus, bBus],
      shared: how === "shared lines",
    })),
  );
  it.each(cases)("$first and $second, on $how", ({ chips, names, shared }) => {
    const panels = chips.map(({ id }, i) => mockPanel({ chip: id, bus: names[i] }));
    const buses = shared ? sharedLines(panels, names) : panels.map(({ bus }) => bus);
    const sides = chips.map((chip, i) => {
      const lcd = createDisplay(chip, buses[i], { rotation: i ? 90 : 0 });
      lcd.init();
      return { lcd, model: new Expected(chip, names[i], lcd) };
    });
    for (const step of STEPS) {
      sides.forEach(({ lcd, model }, i) => [lcd, model].forEach((target) => step(target, i)));
    }
    for (const { lcd } of sides) lcd.beginWindow(40, 40, 5, 3);
    for (const part of [IMAGE.subarray(0, 14), IMAGE.subarray(14)]) {
      for (const { lcd } of sides) lcd.writePixels(part);
    }
    sides.forEach(({ model }, i) => {
      model.blit(40, 40, 5, 3, IMAGE);
      model.expectOn(panels[i]);
    });
  });
});

describe.each(EACH_CHIP)("a re-init of the $id", ({ chip, bus }) => {
  const before: Record<string, (panel: MockPanel, lcd: Display) => void> = {
    "while lit": () => undefined,
    "after a power cut": (panel) => [false, true].forEach((on) => panel.setPower(on)),
    "from sleep": (_, lcd) => lcd.sleep(),
    "with a stream left open": (_, lcd) => {
      lcd.beginWindow(3, 4, 9, 7);
      lcd.writePixels(IMAGE);
    },
  };
  it.each(Object.keys(before))("%s forgets the window that it had set", (name) => {
    const { panel, lcd } = lit(chip, bus);
    for (const step of STEPS.slice(0, 3)) {
      // The same call on both sides of the init: a cache would skip its window.
      step(lcd, 0);
      before[name](panel, lcd);
      panel.findings.length = 0;
      lcd.init();
      const model = new Expected(chip, bus, lcd);
      for (const target of [lcd, model]) step(target, 0);
      model.expectOn(panel);
    }
  });
});
