import { type AcTiming, type ChipModel, defineRules, type Level } from "../../../emulator/model.js";
import { BUS_NAMES } from "../../../emulator/pins.js";

const RULES = defineRules({
  "toy.bad-command": { severity: "error", section: "Commands", summary: "Commands end at 7Fh." },
  "toy.lit-twice": {
    severity: "warning",
    section: "Commands",
    summary: "Light it once.",
    needsHistory: "reset",
  },
  "toy.left-on": {
    severity: "warning",
    section: "Commands",
    summary: "Do not end on a slow bus.",
    needsHistory: "power-on",
  },
});

/** Every limit differs from the others, so that a check against the wrong one shows. */
const COMMON: AcTiming = {
  section: "AC",
  ...{ dcSetup: 11, dcSetupRead: 12, dcHold: 13, dataSetup: 25, dataHold: 6, readAccess: 120 },
  ...{ writeCycle: 200, writeActive: 50, writeIdle: 60 },
  ...{ readCycle: 500, readActive: 210, readIdle: 220 },
  ...{ csSetup: 21, csHold: 61, sckCycle: 100, sckHigh: 41, sckLow: 42, sckCycleMax: 20_000 },
  ...{ sckReadCycle: 350, sckReadHigh: 151, sckReadLow: 152 },
  ...{ dotclkCycle: 101, dotclkHigh: 31, dotclkLow: 32 },
  ...{ rgbSetup: 14, rgbHold: 15, enableSetup: 16, enableHold: 17 },
};

export const TOY = { home: 0x01, on: 0x02, slow: 0x03, fast: 0x04, burn: 0x05 };

/**
 * A made-up 4x3 chip on every bus. Each data word is a pixel and each read returns the next one.
 * It tells `log` of every call that it gets.
 */
export function toyModel(log: string[] = [], changes: Partial<ChipModel> = {}): ChipModel {
  const wiring = (at: number) => ({
    straps: Object.fromEntries([0, 1, 2, 3].map((bit) => [`M${bit}`, ((at >> bit) & 1) as Level])),
    pads: {},
  });
  return {
    id: "toy",
    name: "TOY-1",
    ram: { width: 4, height: 3, bits: [6, 6, 6] },
    buses: Object.fromEntries(BUS_NAMES.map((bus, at) => [bus, wiring(at)])),
    straps: { ID: { default: 0, summary: "Address" }, POL: { default: 1, summary: "Data level" } },
    options: {
      fosc: { default: 100, range: [50, 200], summary: "Oscillator" },
      order: { default: "big", values: ["big", "little"], summary: "Byte order" },
    },
    rules: RULES,
    reset: { section: "Reset", minLowNs: 10_000, ignoreBelowNs: 3000, required: true },
    serial: { modes: [3], deviceCode: ({ straps }) => 0b011100 | straps.ID },
    dataLevel: ({ straps }) => straps.POL,
    timing: () => COMMON,
    describer: () => (word) =>
      word.kind === "write" && !word.isData
        ? { name: "CMD", fields: { code: word.value } }
        : undefined,
    create(host) {
      const { ram } = host;
      let at = 0;
      let lit = host.config.midLife;
      let slow = false;
      const next = () => at++ % ram.cells.length;
      return {
        write(isData, value) {
          log.push(`${isData ? "data" : "cmd"} ${value}`);
          if (isData) return void (ram.cells[next()] = value);
          if (value > 0x7f) host.report(RULES["toy.bad-command"], `No command ${value}.`);
          if (value === TOY.home) at = 0;
          if (value === TOY.on && lit) host.report(RULES["toy.lit-twice"], "Already lit.");
          if (value === TOY.on) lit = true;
          if (value === TOY.burn) host.nonVolatile.set("burnt", 1);
          if (value !== TOY.slow && value !== TOY.fast) return;
          slow = value === TOY.slow;
          host.setTiming({ ...COMMON, writeCycle: slow ? 600 : 200 });
        },
        read(isData) {
          log.push(isData ? "read" : "status");
          return isData ? ram.word(next()) : (host.nonVolatile.get("burnt") ?? 0x42);
        },
        reset() {
          log.push("reset");
          at = 0;
          lit = slow = false;
        },
        startFrame: (isData, isRead) => (isRead && isData ? 2 : 0),
        partialWord: (bits) => void log.push(`partial ${bits}`),
        dmaWrite: (value) => void (ram.cells[next()] = value),
        pinChange(pin, level) {
          log.push(`${pin} ${level}`);
          if (pin === "dotclk" && level && !host.level("enable")) ram.cells[next()] = host.rgb;
        },
        sync: () => (host.now % 1e6 < 1e5 ? 1 : 0),
        finish: () => void (slow && host.report(RULES["toy.left-on"], "Left slow.")),
        scanOut(rgba) {
          ram.cells.forEach((_, i) => {
            const fields = lit ? ram.pixel(i % 4, i >> 2) : [63, 63, 63];
            rgba.set(
              fields.map((field) => Math.round((field * 255) / 63)),
              i * 4,
            );
          });
        },
        dark: () => (lit ? [] : [{ id: "off", reason: "It is off.", fix: "Send 02h." }]),
        state: () => [{ name: "fosc", value: Number(host.config.options.fosc) }],
      };
    },
    ...changes,
  };
}
