import { describe, expect, it } from "vitest";
import { mockPanel } from "../../hal/mock/index.js";
import { createDisplay, type Display, r61503b, tls8103 } from "../../index.js";
import { EACH_CHIP, lit } from "../support/panels.js";

describe.each(EACH_CHIP)("$id refuses before a pin moves", ({ chip, bus }) => {
  it.each([
    [{ rotate: 90 }, "bad-option", "Unknown option rotate"],
    [{ rotation: 45 }, "bad-option", "rotation is 45"],
    [{ mirror: "no" }, "bad-option", "mirror"],
    [{ format: "rgb999" }, "unsupported", "rgb999"],
    [{ panel: { vcc: 3 } }, "bad-option", "vcc"],
    [{ panel: { vci: 5 } }, "bad-option", "vci is 5"],
    [{ panel: { vci: NaN } }, "bad-option", "vci is NaN"],
    [{ panel: { vci: "3.3" } }, "bad-option", "vci"],
    [{ panel: { width: 70, offsetX: chip.width - 69 } }, "bad-option", "width is 70"],
    [{ panel: { height: 10.5 } }, "bad-option", "height is 10.5"],
  ])("%j", (options, code, text) => {
    const panel = mockPanel({ chip: chip.id, bus, record: true });
    const before = panel.recording!.length;
    const error = expect.objectContaining({ code, message: expect.stringContaining(text) });
    expect(() => createDisplay(chip, panel.bus, options as object)).toThrow(error);
    expect(panel.recording!.length).toBe(before);
  });

  const calls: Record<string, (lcd: Display) => unknown> = {
    "a short buffer": (lcd) => lcd.blit(0, 0, 4, 4, new Uint8Array(31)),
    "a short buffer off the glass": (lcd) => lcd.blit(-50, 0, 4, 4, new Uint8Array(31)),
    "a plain array": (lcd) => lcd.blit(0, 0, 1, 1, [0, 0] as never),
    "a fractional image": (lcd) => lcd.blit(0, 0, 1.5, 2, new Uint8Array(8)),
    "an odd palette": (lcd) => lcd.blit(0, 0, 1, 1, new Uint8Array(1), { palette: [0, 1, 2] }),
    "an unknown image option": (lcd) =>
      lcd.blit(0, 0, 1, 1, new Uint8Array(2), { dithered: true } as never),
    "a colour over 16 bits": (lcd) => lcd.fillRect(0, 0, 1, 1, 0xff0000),
    "no colour": (lcd) => lcd.setPixel(0, 0, undefined as never),
    "a NaN": (lcd) => lcd.fillRect(NaN, 0, 1, 1, 0),
    "pixels with no window": (lcd) => lcd.writePixels(new Uint8Array(2)),
    "more pixels than the window": (lcd) => (
      lcd.beginWindow(0, 0, 1, 1),
      lcd.writePixels(new Uint8Array(4))
    ),
    "a read off the glass": (lcd) => lcd.readPixel(-1, 0),
    "a band off the glass": (lcd) => lcd.setPartial({ start: 100, length: 500 }),
    "an unknown field": (lcd) => lcd.adjust({ volts: 3 }),
    "an unknown feature": (lcd) => lcd.supports("scrolling" as never),
  };

  it.each(Object.entries(calls))("%s, and the next call is right", (_, call) => {
    const { lcd, panel, model, expectMatch } = lit(chip, bus);
    const before = panel.timeNs;
    expect(() => call(lcd)).toThrow(expect.objectContaining({ code: expect.any(String) }));
    expect(panel.timeNs).toBe(before);
    lcd.fillRect(1.9, 2.5, 1e12, 3, 0x1234);
    model.fillRect(1, 2, 1e12, 3, 0x1234);
    expectMatch();
  });

  it("drawing before init", () => {
    const panel = mockPanel({ chip: chip.id, bus });
    expect(() => createDisplay(chip, panel.bus).setPixel(0, 0, 0)).toThrow("init()");
    expect(panel.stats.writes).toBe(0);
  });
});

it("refuses a bus that the chip lacks", () => {
  const { bus } = mockPanel({ chip: "tls8103", bus: "spi-4wire" });
  expect(() => createDisplay(r61503b, bus)).toThrow(/spi-4wire.*spi-startbyte/);
});

it("needs the reset pin only where the chip has no software reset", () => {
  expect(() => lit(r61503b, "8080-8", {}, { omit: ["rst"] })).toThrow("rst");
  lit(tls8103, "8080-8", {}, { omit: ["rst", "rd", "cs", "backlight"] }).expectMatch();
});

it.each(EACH_CHIP)("$id works with CS tied low and no RD", ({ chip, bus }) => {
  const { lcd, model, expectMatch } = lit(chip, bus, {}, { omit: ["cs", "rd"] });
  for (const target of [lcd, model]) target.fillRect(1, 2, 3, 4, 0x1234);
  expectMatch();
});

it("refuses to scroll rows that are not on the glass into view", () => {
  const glass = { height: 200 };
  const { lcd } = lit(r61503b, "8080-8", { panel: glass }, { glass });
  expect(lcd.supports("scroll")).toBe(false);
  expect(() => lcd.scroll(1)).toThrow("fewer rows");
});
