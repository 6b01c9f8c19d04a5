/** An emulated panel on an Espruino's pins, and programs to run on it. */
import { expect } from "vitest";
import { mockPanel, type MockOptions } from "../../../hal/mock/index.js";
import { FrameBuffer, from565 } from "../../support/frame-buffer.js";
import type { Engine } from "./engine.js";
import { shipped } from "./modules.js";
import type { Wires } from "./natives.js";
import { ESPRUINO, ESPRUINO_TRACED, recorded, traced } from "./real.js";
import { sandbox } from "./sandbox.js";
import { CHIP_NAMES, FIRST_ROLE, moduleFor, PAIRS, ROLES, wiring } from "./wiring.js";

export { CHIP_NAMES, moduleFor, PAIRS, wiring };

export const ENGINES = [
  { name: "in the sandbox", engine: sandbox, absent: false },
  { name: "on Espruino, calls recorded", engine: recorded, absent: !ESPRUINO },
  { name: "on Espruino, pins traced", engine: traced, absent: !ESPRUINO_TRACED },
];

/** Reports a 16-bit buffer in strips, as a whole one would not fit in the interpreter's RAM twice. */
export const REPORT_PICTURE = `function reportPicture(name, picture) {
  var rows = [];
  picture.setRotation(0);
  for (var y = 0; y < picture.getHeight(); y += 16) {
    var strip = Graphics.createArrayBuffer(picture.getWidth(), 16, 16, { msb: true });
    report(name + " " + y, btoa(strip.drawImage(picture, 0, -y).buffer));
  }
}`;

export function rig(chip: string, bus: string, mock: Partial<MockOptions> = {}) {
  const panel = mockPanel({ chip, bus, ...mock });
  const { pins } = panel;
  let writes = 0;
  let selected = false;
  const wires: Wires = {
    write(pin, level) {
      const role = ROLES[pin - FIRST_ROLE];
      writes++;
      if (role === "cs") selected = !level;
      if (role !== "miso") (role ? pins[role] : pins.data[pin]).write(level);
    },
    read: (pin) => (pin < FIRST_ROLE ? pins.data[pin] : pins.miso).read(),
    wait: (ns) => panel.clock.delay(ns / 1000),
  };

  /** Runs with the ready-made module loaded, and any that are named. */
  async function run(
    engine: Engine,
    source: string,
    onReport?: (name: string, value: unknown) => void,
    names = [moduleFor(chip, bus)],
    answers?: unknown[],
  ) {
    const built = names.map((name) => [name, shipped(name)]);
    // The PC's scheduler stops the interpreter now and then, even inside a word. A board does not.
    const wait = (ns: number) =>
      wires.wait(engine === traced && selected ? Math.min(ns, 1000) : ns);
    return engine(source, {
      modules: Object.fromEntries(built),
      wires: { ...wires, wait },
      onReport,
      answers,
    });
  }

  /** Expects the glass to show what `reportPicture("want", ...)` reported, and no finding. */
  function expectPicture(
    reports: Record<string, unknown>,
    turn: { rotation?: number; mirror?: boolean; depth?: readonly number[] } = {},
  ) {
    const glass = panel.glass();
    const model = new FrameBuffer(
      glass.width,
      glass.height,
      chip === "NJU6815" ? [4, 4, 4] : [5, 6, 5],
    );
    Object.assign(model, turn);
    for (let y = 0; y < model.height; y += 16) {
      const strip = Buffer.from(reports[`want ${y}`] as string, "base64");
      model.draw(0, y, model.width, 16, (i) => from565(strip.readUInt16BE(2 * i)));
    }
    expect(panel.findings.map(({ rule, message }) => `${rule}: ${message}`).join("\n")).toBe("");
    expect(model.differences(glass).join("; ")).toBe("");
  }

  return { panel, wires, run, expectPicture, pinWrites: () => writes, selected: () => selected };
}

/** Connects as `g`, then runs `body` once the panel is ready. */
export const program = (
  chip: string,
  bus: string,
  engine: Engine,
  options: string,
  body: string,
  omit?: string[],
) => `
${REPORT_PICTURE}
var g = require("${moduleFor(chip, bus)}").connect({ ${wiring(bus, engine, omit)}, ${options} }, function () {
  ${body}
});`;

/** Reports the code and message of what `work` throws, or "nothing". */
export const REFUSAL = `function refusal(name, work) {
  try { work(); report(name, "nothing"); } catch (error) { report(name, error.code + ": " + error.message); }
}`;

/** Runs `scene` on the panel, and on a plain buffer that gives the expected picture. */
export const drawBoth = (scene: string) =>
  `
  function scene(g) { ${scene} }
  scene(g);
  var want = Graphics.createArrayBuffer(W, H, 16, { msb: true });
  scene(want);
  reportPicture("want", want);`.replace(/^/, "var W = g.getWidth(), H = g.getHeight();");

/** Made-up pictures and a made-up font, with no two rows alike. */
export const ASSETS = `
  function noise(length) {
    var bytes = new Uint8Array(length);
    for (var i = 0; i < length; i++) bytes[i] = i * 73 + (i >> 3) * 11 + 5;
    return bytes;
  }
  var photo = { width: 33, height: 27, bpp: 16, buffer: noise(33 * 27 * 2).buffer };
  var poster = { width: 60, height: 58, buffer: noise(435).buffer };
  var icon = { width: 11, height: 7, buffer: noise(10).buffer };
  var font = String.fromCharCode.apply(null, [].slice.call(noise(120)));`;

export const SCENE = `${ASSETS}
  var w = g.getWidth(), h = g.getHeight();
  g.setColor(0xf800).fillRect(-5, -5, 20, 9).setColor(0x07e0).fillRect(w - 7, h - 4, w + 9, h + 9);
  g.setColor(0x8410).fillRect(3, 12, 3, 30).setColor(0xffff).drawRect(0, 0, w - 1, h - 1);
  g.setPixel(5, 20, 0x001f).setPixel(w - 2, 1, 0xabcd).setPixel(w, 1, 0xffff);
  g.setColor(0xffe0).drawLine(8, 14, 30, 25).drawLine(40, 3, 25, 3).drawLine(45, 2, 45, 17);
  g.drawImage(photo, 10, 35).drawImage(photo, w - 9, 70).drawImage(photo, -30, -20);
  g.setColor(0x051f).setBgColor(0x6204).drawImage(icon, 50, 20);
  g.drawString("Hi!", 6, 66).drawString("Solid", 6, 74, true);
  g.setFontCustom(font, 48, 5, 9).setFontAlign(0, 1).drawString("0123", 40, 100, true);`;
