import { describe, expect, it } from "vitest";
import { checkDeviceCode, readScanLine, synchronise } from "../../../drivers/hd66787/extras.js";
import { FAMILY, GREEN, image, lit, RED, speckled } from "./rig.js";

const CODES: Record<string, number> = { r61503b: 0x1503, hd66787: 0x0787, hx8310a: 0x8310 };

describe.each(FAMILY)("$id", ({ chip, id }) => {
  const formats = chip.buses.flatMap((bus) =>
    Object.keys(chip.formats(bus)).map((format) => ({ bus, format })),
  );

  it.each(formats)("stores every bit of $format on $bus, and reads it back", ({ bus, format }) => {
    const rig = lit(chip, bus);
    const { lcd } = rig;
    lcd.setFormat(format);
    lcd.blit(3, 4, 1, 1, Uint8Array.of(0b101011 << 2, 0b010101 << 2, 0b011011 << 2), {
      format: "rgb888",
    });
    const deep = format.startsWith("rgb666");
    expect(rig.stored(3, 4)).toEqual([0b101011, 0b010101, deep ? 0b011011 : 0b011010]);
    const picture = image(3, 2, speckled);
    lcd.blit(10, 10, 3, 2, picture);
    expect(lcd.readPixels(10, 10, 3, 2)).toEqual(picture);
    lcd.setPixel(0, 0, GREEN);
    expect(rig.lines(0)).toEqual(["green"]);
    rig.expectClean();
  });

  it.each(chip.buses)("reads its device code and a moving scan line on %s", (bus) => {
    const { lcd, panel, expectClean } = lit(chip, bus, {}, { omit: ["frame"] });
    expect(lcd.readId()).toBe(CODES[id]);
    checkDeviceCode(lcd);
    lcd.waitForFrame();
    panel.clock.delay(3000);
    const line = readScanLine(lcd);
    panel.clock.delay(1000);
    const linesInAMs = (lcd.frameRate * (chip.height + 16)) / 1000;
    expect(Math.abs(readScanLine(lcd) - line - linesInAMs)).toBeLessThan(1.5);
    expectClean();
  });

  it("answers to the other serial ID", () => {
    const rig = lit(chip, "spi-startbyte", {}, { straps: { ID: 1 } });
    expect(rig.lcd.readId()).toBe(CODES[id]);
    rig.expectClean();
  });

  it("takes another count of serial dummy bytes", () => {
    const reads = [5, 4].map((readDummies) => {
      const { lcd, panel } = lit(chip, "spi-startbyte", { panel: { readDummies } });
      lcd.readPixel(0, 0);
      return panel.stats.reads;
    });
    expect(reads).toEqual([7, 6]);
  });

  it("names a wrong device code", () => {
    const other = FAMILY.find((each) => each.id !== id)!.chip;
    const { lcd } = lit({ ...other, id }, "8080-16");
    expect(() => checkDeviceCode(lcd)).toThrow(
      `0x${CODES[id].toString(16)}, not the ${other.name}'s`,
    );
  });

  it.each([0, 90] as const)("sends a scattered pixel in the fewest words at %i", (rotation) => {
    const { lcd, words } = lit(chip, "8080-16");
    lcd.setRotation(rotation);
    for (const [x, y] of [
      [5, 9],
      [100, 3],
      [7, 120],
    ]) {
      expect(words(() => lcd.setPixel(x, y, RED))).toBe(id === "r61503b" ? 6 : 4);
    }
  });

  it.each([true, false])("sends a frame in its payload and 16 words, burst %s", (burst) => {
    const { lcd, words } = lit(chip, "8080-16", { burst });
    lcd.fillRect(3, 3, 2, 2, RED);
    const cost = words(() => lcd.fillRect(0, 0, chip.width, chip.height, RED));
    expect(cost - chip.width * chip.height).toBeLessThanOrEqual(16);
  });

  it("bursts by itself only on a port that gains, and never when cautious", () => {
    const nsPerPixel = (cycleNs: number, cautious = false) => {
      const { lcd, panel, expectClean } = lit(chip, "8080-16", { cautious }, { cycleNs });
      const start = panel.timeNs;
      lcd.fillRect(0, 0, 100, 100, RED);
      expectClean();
      return Math.floor((panel.timeNs - start) / 100 / 100);
    };
    const [fast, normal] = id === "r61503b" ? [90, 120] : [100, 250];
    expect([nsPerPixel(20), nsPerPixel(20, true)]).toEqual([fast, normal]);
    const cost = (cycleNs: number, burst?: boolean, height = 50) => {
      const { lcd, words } = lit(chip, "8080-16", { burst }, { cycleNs });
      return words(() => lcd.fillRect(1, 0, 9, height, RED));
    };
    expect(cost(300)).toBe(cost(300, false));
    expect(cost(20, undefined, 1)).toBe(cost(20, false, 1));
    expect(cost(300, true)).toBeGreaterThan(cost(300));
  });

  it.each([0, 180] as const)("pads bursts at every alignment and width, at %i", (rotation) => {
    const rig = lit(chip, "8080-8", { burst: true, rotation }, { cycleNs: 0 });
    for (let x = 4; x < 8; x++) {
      for (let width = 3; width < 11; width++) {
        const y = 2 * (8 * x + width - 35);
        rig.lcd.blit(x, y, width, 2, image(width, 2, speckled));
        const inside = (column: number) => column >= x && column < x + width;
        const expected = image(20, 2, (column, row) =>
          inside(column) ? speckled(column - x, row) : 0,
        );
        expect(rig.lcd.readPixels(0, y, 20, 2)).toEqual(expected);
      }
    }
    rig.expectClean();
  });

  it("sets the whole window each time when cautious", () => {
    const { lcd, words } = lit(chip, "8080-16", { cautious: true });
    lcd.setPixel(1, 1, RED);
    expect(words(() => lcd.setPixel(1, 1, RED))).toBe(id === "r61503b" ? 14 : 8);
  });

  if (id === "hx8310a") return;
  it.each(["8080-8", "8080-9"] as const)(
    "gets back into step after a stray strobe on %s",
    (bus) => {
      const rig = lit(chip, bus, { rotation: 180, panel: { bgr: true } }, { glass: { bgr: true } });
      for (const strays of [[], [0]]) {
        rig.panel.bus.command(strays);
        synchronise(rig.lcd);
        rig.lcd.setPixel(chip.width - 1, chip.height - 1 - strays.length, RED);
      }
      expect(rig.lines(0, 1)).toEqual(["red", "red"]);
      expect(rig.panel.findings.filter(({ severity }) => severity === "error")).toEqual([]);
    },
  );
});
