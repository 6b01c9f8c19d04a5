/** Bus timing and frame rates. The emulator finds a bus that is too fast; these find one that is too slow. */
import { describe, expect, it } from "vitest";
import { type Chip, hd66787, hx8310a, nju6815, r61503b, tls8103 } from "../../../index.js";
import { PAIRS } from "../../support/panels.js";
import { codeOf, range, recorded, tuned } from "./support.js";

/** The AC characteristics in ns: the write and read cycles, and on SPI the longer CS time. */
function cyclesOf(id: string, bus: string) {
  const serial = bus.startsWith("spi");
  if (id === "nju6815") return { write: serial ? 50 : 90, read: 180, guardNs: 20, spiMode: 0 };
  // It gives no access time, so the strobe is long and the rest is half its read cycle.
  if (id === "tls8103") return { write: serial ? 70 : 140, read: 330, guardNs: 60, spiMode: 0 };
  const family = { guardNs: 60, spiMode: 3 };
  if (serial) return { write: 100, read: 350, ...family };
  if (id === "r61503b") return { write: /-[89]/.test(bus) ? 70 : 120, read: 400, ...family };
  return { write: 250, read: 500, ...family };
}

it.each(PAIRS)("$id runs $bus at the shortest cycle that it allows", ({ chip, id, bus }) => {
  const { write, read, guardNs, spiMode } = chip.signals(bus);
  const cycles = { write: write[0] + write[1], read: read[0] + read[1], guardNs, spiMode };
  expect(cycles).toEqual(cyclesOf(id, bus));
});

describe.each([
  { chip: r61503b as Chip, kHz: 226, slowest: 0.84, DIV: "DIVI", RTN: "RTNI", fast: 90 },
  { chip: hd66787 as Chip, kHz: 246, slowest: 0.8, DIV: "DIV", RTN: "RTN", fast: 100 },
  { chip: hx8310a as Chip, kHz: 300, slowest: 0.5, DIV: "DIV", RTN: "RTN", fast: 100 },
])("$chip.id", ({ chip, kHz, slowest, DIV, RTN, fast }) => {
  const rateOf = (divider: number, clocks: number, lines = chip.height + 16) =>
    (1000 * kHz) / (2 ** divider * (16 + clocks) * lines);

  it("works the frame rate out from the clocks, the lines and the porches", () => {
    const fields = { [DIV]: 2, [RTN]: 5, NL: 9, FP: 3, BP: 4 };
    expect(chip.frameRate(tuned(chip, fields))).toBeCloseTo(rateOf(2, 5, 87), 9);
  });

  it("can be set to each rate that it has", () => {
    const { lcd } = recorded(chip);
    for (const divider of range(0, 3)) {
      for (const hz of [0, 1, 14, 15].map((clocks) => rateOf(divider, clocks))) {
        expect(lcd.setFrameRate(hz)).toBeCloseTo(hz, 9);
      }
    }
    expect([1, 1000].map((hz) => lcd.setFrameRate(hz))).toEqual([rateOf(3, 15), rateOf(0, 0)]);
  });

  it("counts its waits in frames of the slowest oscillator", () => {
    const { lcd, sent } = recorded(chip, { panel: { [DIV]: 3, [RTN]: 15 } });
    const frameMs = Math.ceil(1000 / (slowest * rateOf(3, 15)));
    expect(sent(() => lcd.setDisplayOn(false))).toContain(` ${2 * frameMs}ms `);
  });

  it("writes at the high-speed cycle, and idles two normal ones before it goes on", () => {
    let cycles: number[] = [];
    const configure = ({ write }) => cycles.push(write[0] + write[1]);
    const { lcd, sent } = recorded(chip, { burst: true }, { configure });
    const normal = cycles[0];
    cycles = [];
    expect(sent(() => lcd.fillRect(0, 0, 8, 2, 0))).toMatch(RegExp(` 16\\* ${normal / 500}us$`));
    lcd.blit(0, 0, 8, 2, new Uint8Array(32));
    expect(cycles).toEqual([fast, normal, fast, normal]);
  });

  it.each([
    [0, 8, "32+"],
    [1, 7, "1* 14+ 1* 14+"],
    [0, 6, "12+ 2* 12+ 2*"],
    [3, 6, "3* 12+ 3* 3* 12+ 3*"],
  ])("pads a burst from column %i, %i wide, to groups of four", (x, width, padded) => {
    const { lcd, sent } = recorded(chip, { burst: true });
    const pixels = sent(() => lcd.blit(x, 0, width, 2, new Uint8Array(32))).match(/\d+[*+]/g);
    expect(pixels?.join(" ")).toBe(chip.id === "r61503b" ? `${4 * width}+` : padded);
  });

  it("bursts from the narrowest window that it may", () => {
    const { lcd, sent } = recorded(chip, { burst: true });
    const least = chip.id === "r61503b" ? 8 : 5;
    const bursts = (width: number) => sent(() => lcd.fillRect(0, 0, width, 2, 0)).endsWith("us");
    expect([bursts(least - 1), bursts(least)]).toEqual([false, true]);
  });

  it.each([
    ["8080-16", 0],
    ["8080-16", 110],
    ["8080-9", 0],
  ] as const)(
    "bursts on %s, no faster than %i ns, just when that saves time",
    (name, minCycleNs) => {
      const { lcd, sent } = recorded(chip, {}, { name, minCycleNs });
      const perWord = name === "8080-9" ? 2 : 1;
      const { write } = chip.signals(name);
      const slow = write[0] + write[1];
      const quick = chip.id === "r61503b" && perWord > 1 ? slow : Math.max(fast, minCycleNs);
      for (const [x, width] of range(8, 72).map((width) => [width % 5, width])) {
        const padded = chip.id === "r61503b" ? width : 4 * (((x + width - 1) >> 2) - (x >> 2) + 1);
        // Setting HWM, clearing it and a window are 8 words.
        const saves = 2 * (width * slow - padded * quick) > 8 * slow;
        expect(sent(() => lcd.fillRect(x, 0, width, 2, 0)).endsWith("us"), `${width}`).toBe(saves);
      }
    },
  );
});

it("the NJU6815's frame rate follows its oscillator, duty and drive mode", () => {
  const rate = (fields: object) => nju6815.frameRate(tuned(nju6815 as Chip, fields));
  const DV = 60;
  const close = (hz: number) => expect.closeTo(hz, 9);
  const dividers = [1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 4, 4, 8];
  expect(range(0, 14).map((DS) => rate({ DS, DV }))).toEqual(
    dividers.map((divider, DS) => close(600e3 / 62 / divider / (129 - 8 * DS))),
  );
  expect(range(0, 6).map((RF) => rate({ RF }))).toEqual(
    [1, 0.8, 0.9, 1.1, 1.2, 0.7, 1.3].map((resistor) => close(600e3 / 62 / 129 / resistor)),
  );
  expect(rate({ RF: 3, CKS: 1, DSE: 1 })).toEqual(close(600e3 / 62 / 128));
  expect(rate({ PWM: 1 })).toEqual(close(135.5e3 / 14 / 129));
  expect(recorded(nju6815 as Chip, { format: "rgb111" }).lcd.frameRate).toEqual(
    close(19.4e3 / 2 / 129),
  );
});

it("the TLS8103's frame rate is that of the range which 24 degrees is in", () => {
  const rates = { FA: 0, FB: 1, FC: 2, FD: 15, TH: 2 };
  const rate = (TA: number, TB: number, TC: number, CLD = 0) =>
    tls8103.frameRate(tuned(tls8103 as Chip, { ...rates, TA, TB, TC, CLD }));
  // 24 degrees is code 64, and the hysteresis is 3.
  const found = [
    rate(62, 70, 80),
    rate(61, 70, 80),
    rate(0, 61, 80),
    rate(0, 9, 61),
    rate(0, 9, 20, 2),
  ];
  expect(found).toEqual([50, 55, 60, 125, 31.25]);
  const { lcd } = recorded(tls8103 as Chip, { panel: { CLD: 1 } });
  expect([1, 30, 1000].map((hz) => lcd.setFrameRate(hz))).toEqual([25, 30, 62.5]);
});

it.each([true, false])("waitForFrame gives up after 8 frames, by the pin: %s", (byPin) => {
  let waitedUs = 0;
  const clock = { delay: (us: number) => void (waitedUs += us) };
  const lines = byPin ? { frame: { read: () => 0 } } : { read: () => [5] };
  const { lcd } = recorded(r61503b as Chip, {}, { clock, ...lines, command: () => undefined });
  waitedUs = 0;
  expect(codeOf(() => lcd.waitForFrame())).toBe("timeout");
  expect(waitedUs).toBe(10 * Math.ceil(8e5 / lcd.frameRate));
});

it("waitForFrame returns as the pin rises, not as it falls", () => {
  const levels = [1, 1, 0, 0, 1, 1];
  const { lcd } = recorded(r61503b as Chip, {}, { frame: { read: () => levels.shift()! } });
  lcd.waitForFrame();
  expect(levels).toEqual([1]);
});
