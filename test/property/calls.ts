/** Every call of the display, made with random arguments on the display and on the reference alike. */
import { expect } from "vitest";
import type { Feature } from "../../index.js";
import { drawAtRandom, randomImage } from "../support/drawing.js";
import { ORIENTATIONS } from "../support/panels.js";
import type { Random } from "../support/random.js";
import { refusalOf, type Rig } from "./rig.js";

/** `next` writes the next piece of an image whose window is still open. */
export type Program = Rig & { next?: (random: Random) => void };
export type Call = (program: Program, random: Random) => unknown;

export const coin = (random: Random) => random.int(0, 1) === 1;
const table = (length: number, entry: (at: number) => number) =>
  Array.from({ length }, (_, at) => entry(at));

function band({ model }: Rig, random: Random) {
  const start = random.int(0, model.glassHeight - 1);
  return { start, length: random.int(1, model.glassHeight - start) };
}

/**
 * Makes a call that needs an awake display, and checks that it is refused just when it should be.
 * `mayBreakLimit` lets the chip's checks refuse it too. A call that goes through ends an open window.
 */
export function attempt(
  program: Program,
  call: () => unknown,
  { feature = undefined as Feature | undefined, barred = false, mayBreakLimit = false } = {},
) {
  const codes: (string | undefined)[] = [];
  if (program.model.power !== "on") codes.push("not-ready");
  if (barred || (feature && !program.lcd.supports(feature))) codes.push("unsupported");
  if (!codes.length) codes.push(undefined);
  if (mayBreakLimit) codes.push("unsafe", "bad-option");
  const code = refusalOf(program, call);
  expect(codes).toContain(code);
  if (!code) program.next = undefined;
  return !code;
}

/** A call that may come while the display is asleep, but not once it is off. */
export function whilePowered(program: Program, call: () => unknown) {
  const off = program.model.power === "off";
  expect(refusalOf(program, call)).toBe(off ? "not-ready" : undefined);
  if (!off) program.next = undefined;
  return !off;
}

/** Fields that leave the picture as it is, with the top of each range. */
const HARMLESS: Record<string, Record<string, number>> = {
  r61503b: { VCM: 31, VDV: 15, VRH: 8, BT: 7, AP: 3, DC1: 4, FP: 8, RTNI: 15, PKP2: 7, NOI: 7 },
  hd66787: { VCM: 31, VDV: 22, VRH: 5, BT: 7, SAP: 6, BP: 8, RTN: 15, EQ: 3, CLW: 7, PKN1: 7 },
  hx8310a: { VCM: 31, VDV: 22, VRH: 5, BT: 6, AP: 6, BP: 8, DIV: 3, CE: 3, NW: 63, MP3: 7 },
  nju6815: { DV: 127, B: 7, VU: 5, N: 127, NLIN: 1, DSE: 1, RF: 6, PWMA: 1 },
  tls8103: { EV: 127, Vop: 410, BIAS: 7, BST: 7, BTF: 3, N: 127, FD: 15 },
};

function randomGamma(id: string, random: Random) {
  if (id === "tls8103") return random.pick(["default", random.int(2, 50) / 10]);
  const palette = () => table(16, () => random.int(0, 31));
  if (id === "nju6815")
    return coin(random) ? "default" : { red: palette(), green: palette(), blue: palette() };
  return {
    [`${id === "hx8310a" ? "M" : "PK"}${random.pick(["P", "N"])}${random.int(0, 5)}`]: random.int(
      0,
      7,
    ),
  };
}

export const CALLS: Record<string, Call> = {
  draw(program, random) {
    attempt(program, () => drawAtRandom(random, program.lcd, program.model));
  },

  beginWindow(program, random) {
    const { lcd, model } = program;
    const [width, height] = [random.int(1, 12), random.int(1, 12)];
    const [x, y] = [random.int(-3, lcd.width - 1), random.int(-3, lcd.height - 1)];
    const { bytes, options, bits, pixel } = randomImage(random, width * height);
    if (!attempt(program, () => lcd.beginWindow(x, y, width, height, options))) return;
    let sent = 0;
    program.next = (random) => {
      const end = Math.min(bytes.length, sent + random.int(1, 30));
      lcd.writePixels(bytes.subarray(sent, end));
      sent = end;
      model.draw(x, y, width, height, (i) => ((i + 1) * bits <= 8 * sent ? pixel(i) : undefined));
      if (sent === bytes.length) program.next = undefined;
    };
    program.next(random);
  },

  writePixels(program, random) {
    if (program.next) return program.next(random);
    expect(refusalOf(program, () => program.lcd.writePixels(Uint8Array.of(1, 2)))).toBe(
      "not-ready",
    );
  },

  endWindow(program) {
    program.lcd.endWindow();
    program.next = undefined;
  },

  read(program, random) {
    const { lcd, model } = program;
    const [x, y] = [random.int(0, lcd.width - 1), random.int(0, lcd.height - 1)];
    const width = random.int(1, Math.min(lcd.width - x, 20));
    const height = random.int(1, Math.min(lcd.height - y, 4));
    function read() {
      const bytes = lcd.readPixels(x, y, width, height);
      const colours = table(width * height, (i) => (bytes[2 * i] << 8) | bytes[2 * i + 1]);
      expect(colours).toEqual(
        table(width * height, (i) => model.read(x + (i % width), y + Math.floor(i / width))),
      );
      expect(lcd.readPixel(x, y)).toBe(colours[0]);
    }
    attempt(program, read, { feature: "readPixel" });
  },

  readId(program) {
    const ids = { r61503b: 0x1503, hd66787: 0x0787, hx8310a: 0x8310, tls8103: 0x558000 };
    attempt(program, () => expect(program.lcd.readId()).toBe(ids[program.chip.id]), {
      feature: "readId",
    });
  },

  setRotation(program, random) {
    const { lcd, model } = program;
    const turned = random.pick(ORIENTATIONS);
    lcd.setRotation(turned.rotation, turned.mirror);
    Object.assign(model, turned);
    program.next = undefined;
    expect(lcd).toMatchObject({ ...turned, width: model.width, height: model.height });
  },

  setFormat(program, random) {
    const { lcd, model } = program;
    const name = random.pick(lcd.formats);
    const clears = model.id === "nju6815" && (name === "rgb332") !== (model.format === "rgb332");
    if (!attempt(program, () => expect(lcd.setFormat(name)).toBe(clears))) return;
    expect(lcd.format).toBe(name);
    model.setFormat(name);
    if (clears) model.clear();
  },

  scroll(program, random) {
    const { lcd, model } = program;
    const area = random.int(0, 2) ? undefined : band(program, random);
    const lines = model.linesOf(area ?? { start: 0, length: model.glassHeight });
    const offset = random.pick([0, random.int(-500, 500), random.int(-500, 500)]);
    const by = ((model.backwards ? -offset : offset) + 500 * lines.count) % lines.count;
    const barred = model.id === "tls8103" && !!model.modes.lit && by > 0;
    if (
      attempt(program, () => lcd.scroll(offset, area), {
        feature: area ? "scrollArea" : "scroll",
        barred,
      })
    ) {
      model.modes.scroll = by ? { ...lines, by } : undefined;
    }
  },

  setPartial(program, random) {
    const { lcd, model } = program;
    const wanted = random.int(0, 2) ? band(program, random) : undefined;
    function light() {
      const given = lcd.setPartial(wanted);
      const { start, length } = wanted ?? { start: 0, length: model.glassHeight };
      if (model.id !== "nju6815") expect(given).toEqual({ start, length });
      expect([given.start <= start, given.start + given.length >= start + length]).toEqual([
        true,
        true,
      ]);
      model.modes.lit = wanted && model.linesOf(given);
    }
    attempt(program, light, { barred: model.id === "tls8103" && !!wanted && !!model.modes.scroll });
  },

  setInvert(program, random) {
    const on = coin(random);
    if (attempt(program, () => program.lcd.setInvert(on))) program.model.modes.inverted = on;
  },

  setIdle(program, random) {
    const { lcd, model } = program;
    const on = random.int(0, 2) === 0;
    const clears = model.id === "hd66787" && on && !model.modes.idle;
    if (!attempt(program, () => expect(lcd.setIdle(on)).toBe(clears))) return;
    model.modes.idle = on;
    if (clears) model.clear();
  },

  setDisplayOn(program, random) {
    const on = random.int(0, 2) > 0;
    if (attempt(program, () => program.lcd.setDisplayOn(on))) program.model.modes.blanked = !on;
  },

  setContrast(program, random) {
    const level = random.int(0, 100) / 100;
    attempt(program, () => program.lcd.setContrast(level), {
      feature: "contrast",
      mayBreakLimit: true,
    });
  },

  setGamma(program, random) {
    const { lcd, model } = program;
    const gamma = randomGamma(model.id, random);
    const done = attempt(program, () => lcd.setGamma(gamma), {
      mayBreakLimit: !lcd.supports("contrast"),
    });
    if (done && model.id === "nju6815")
      model.modes.palettes = gamma === "default" ? undefined : Object.values(gamma);
  },

  setFrameRate(program, random) {
    const { lcd, panel } = program;
    let rate = 0;
    if (!attempt(program, () => (rate = lcd.setFrameRate(random.int(5, 150))))) return;
    const made = panel.emulator.state.find(({ name }) => name === "Frame rate");
    expect(Math.abs(rate - Number(made?.value))).toBeLessThan(0.1);
  },

  adjust(program, random) {
    const { lcd, model } = program;
    const entries = table(random.int(1, 2), () => 0).map(() =>
      random.pick(Object.entries(HARMLESS[model.id])),
    );
    const fields = Object.fromEntries(entries.map(([name, top]) => [name, random.int(0, top)]));
    attempt(program, () => expect(lcd.adjust(fields)).toBe(false), { mayBreakLimit: true });
  },

  setBacklight({ lcd, model }, random) {
    model.light = random.int(0, 4) / 4;
    lcd.setBacklight(model.light);
  },

  waitForFrame(program) {
    if (!program.model.modes.blanked)
      attempt(program, () => program.lcd.waitForFrame(), { feature: "waitForFrame" });
  },

  sleep(program) {
    const { lcd, model } = program;
    if (whilePowered(program, () => lcd.sleep()) && model.power === "on") model.power = "asleep";
  },

  standby(program) {
    const { lcd, model } = program;
    if (!lcd.supports("standby"))
      expect(refusalOf(program, () => lcd.standby())).toBe("unsupported");
    else if (whilePowered(program, () => lcd.standby())) model.power = "standby";
  },

  wake(program) {
    const { lcd, model } = program;
    const lost = model.power === "standby";
    if (!whilePowered(program, () => expect(lcd.wake()).toBe(lost))) return;
    if (lost) model.clear();
    model.power = "on";
  },

  powerOff(program) {
    program.lcd.powerOff();
    program.model.power = "off";
    program.next = undefined;
  },

  init(program) {
    program.lcd.init();
    program.next = undefined;
    Object.assign(program.model, { power: "on", modes: {} }).clear();
  },
};
