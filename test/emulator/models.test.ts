import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { busesOf, findModel } from "../../emulator/config.js";
import { rulesOf } from "../../emulator/core-rules.js";
import { Emulator, MODELS, PIN, runScript } from "../../emulator/index.js";
import { ScriptRunner } from "../../emulator/script/run.js";
import { ScriptWriter } from "../../emulator/script/write.js";
import { holds } from "../support/runs.js";

const PAIRS = MODELS.flatMap((model) => busesOf(model).map((bus) => [model.id, bus] as const));

it("has five chips on 29 buses", () => expect([MODELS.length, PAIRS.length]).toEqual([5, 29]));

it("finds a chip by its printed name, and suggests one for a typo", () => {
  expect(findModel("HX8310-A").id).toBe("hx8310a");
  expect(() => findModel("R61530B")).toThrow(/Did you mean r61503b\?/);
  expect(() => findModel("ili9341")).toThrow(/Unknown chip "ili9341". Choose from/);
  expect(() => new Emulator({ chip: "tls8103", bus: "8080-16" })).toThrow(/has no 8080-16 bus/);
});

it.each(MODELS)("$name gives each rule its own id and a section", (chip) => {
  const rules = rulesOf(chip, new Emulator({ chip }).config);
  const ids = rules.map(({ id }) => id);
  expect(ids.filter((id, at) => ids.indexOf(id) !== at)).toEqual([]);
  expect(rules.filter(({ section }) => !section)).toEqual([]);
});

/** Whatever the input was, every result can be looked at, and is bounded. */
function inspect(emu: Emulator) {
  const { width, height } = emu.config.glass;
  emu.finish();
  expect(emu.glass("datasheet").data.length).toBe(width * height * 4);
  expect(emu.glass().data.length).toBe(width * height * 4);
  const text = JSON.stringify([emu.findings, emu.dark, emu.state.map(({ value }) => `${value}`)]);
  expect(text).not.toMatch(/NaN|[=(]undefined|undefined (V|ms|us|ns)\b/);
  const limit = 2 ** emu.ram.bits.reduce((sum, bits) => sum + bits);
  expect(emu.ram.cells.every((cell) => cell >= -1 && cell < limit)).toBe(true);
  expect([0, 1]).toContain(emu.sync());
}

/** fast-check picks the seed; drawing each of many thousand edges from it would be slow. */
function generator(seed: number) {
  return (below: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

function fuzz(
  chip: string,
  bus: string,
  drive: (emu: Emulator, draw: (n: number) => number) => void,
) {
  const survives = fc.property(fc.nat(), fc.boolean(), (seed, midLife) => {
    const emu = new Emulator({ chip, bus, midLife });
    emu.observe(new ScriptWriter(emu, () => undefined));
    drive(emu, generator(seed));
    inspect(emu);
  });
  holds(`${chip} ${bus}`, 3, survives);
}

describe.each(PAIRS)("%s on %s", (chip, bus) => {
  it("accepts a script's timing", () => {
    const emu = new Emulator({ chip, bus, vci: 2.5 });
    const reads = emu.bus.serial ? "" : "read 2\nstatus 2\ndata 0";
    const words = bus === "spi-startbyte" ? "frame 0x70 0 0\nframe 0x73 ??*3" : "cmd 0 0\ndata 0";
    runScript(emu, `reset\nwait 200ms\n${words}\n${reads}`);
    const rules = emu.findings.map(({ rule }) => rule);
    expect(rules.filter((id) => /^(timing|spi|straps|reset)\./.test(id))).toEqual([]);
  });

  it("starts lit when a capture begins after power-up", () => {
    const emu = new Emulator({ chip, bus, midLife: true });
    emu.wait(1e9);
    emu.glass();
    expect([emu.dark, emu.findings]).toEqual([[], []]);
  });

  it("survives noise on every pin", () => {
    const busy = [PIN.wr, PIN.e, PIN.sck, PIN.sck, PIN.mosi, PIN.dotclk];
    const all = Object.values(PIN);
    fuzz(chip, bus, (emu, draw) => {
      for (let edge = 0; edge < 4000; edge++) {
        const pin = draw(6) ? busy[draw(busy.length)] : all[draw(all.length)];
        // Reset and supply recover quickly, or the chip would sleep through most of the noise.
        const restored = draw(8) ? 0 : PIN.rst | PIN.vdd | PIN.rd;
        emu.set((emu.levels ^ pin) | restored, draw(2 ** 18));
        if (pin === PIN.dotclk) emu.setRgb(draw(2 ** 18));
        if (draw(9) === 0) emu.sample();
        emu.wait(draw(200) ? draw(300) : draw(1e9));
      }
    });
  });

  it("survives random commands", () => {
    fuzz(chip, bus, (emu, draw) => {
      const runner = new ScriptRunner(emu);
      const { width } = emu.bus;
      const values = (count: number) => Array.from({ length: count }, () => draw(2 ** width));
      runner.play("reset\nwait 200ms");
      for (let step = 0; step < 200; step++) {
        // An index is a small number in the low half of a word, shifted on 9 and 18 lines.
        const index = draw(draw(2) ? 0x48 : 0x100) << (width % 9 ? 0 : 1);
        const command = `${width < 16 && emu.ram.bits[0] === 6 ? 0 : ""} ${index}`;
        const data = values(2 * (1 + draw(3))).join(" ");
        if (bus === "spi-startbyte") runner.play(`frame 0x70 ${command}\nframe 0x72 ${data}`);
        else runner.play(`cmd ${command}\ndata ${data}`);
        if (draw(10) === 0) runner.play(bus === "spi-startbyte" ? "frame 0x73 ??*8" : "read 4");
        if (draw(10) === 0) runner.play(`wait ${draw(200)}ms\npin vsync ${draw(2)}\nrgb ${data}`);
        if (draw(100) === 0) emu.glass();
      }
    });
  });
});
