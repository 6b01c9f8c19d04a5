import type { Rig } from "./rig.js";

export const LINE_CLOCKS = 64;
const PIXEL_NS = 1500;
const BACK_PORCH = 8;
const FRAME_NS = 16_000_000;

/** A host that drives VSYNC, and with `clocksPerPixel` the RGB port too, whenever the driver waits. */
export function startVideo(rig: Rig, clocksPerPixel = 0) {
  const { emulator } = rig.panel;
  const lines = rig.panel.glass().height + 16;

  function tick() {
    emulator.wait(PIXEL_NS / clocksPerPixel / 2);
    emulator.setPin("dotclk", 1);
    emulator.wait(PIXEL_NS / clocksPerPixel / 2);
    emulator.setPin("dotclk", 0);
  }

  /** One frame; `rows` holds a value for each clock with ENABLE active. */
  function frame(rows: number[][] = []) {
    const start = emulator.now;
    for (let line = 0; line < lines; line++) {
      const values = rows[line - BACK_PORCH] ?? [];
      emulator.setPin("vsync", +(line > 1));
      for (let clock = 0; clock < LINE_CLOCKS * clocksPerPixel; clock++) {
        const value = values[clock - 4 * clocksPerPixel];
        emulator.setPin("hsync", +(clock >= 2 * clocksPerPixel));
        emulator.setPin("enable", +(value === undefined));
        if (value !== undefined) emulator.setRgb(value);
        tick();
      }
      if (!clocksPerPixel) emulator.wait(FRAME_NS / lines);
    }
    if (!clocksPerPixel) emulator.wait(Math.max(0, start + FRAME_NS + 2e6 - emulator.now));
  }

  for (const pin of ["vsync", "hsync", "enable"] as const) emulator.setPin(pin, 1);
  frame();
  rig.waiting = (us) => {
    if (us < 1000) return emulator.wait(us * 1000);
    for (const end = emulator.now + us * 1000; emulator.now < end;) frame();
  };
  return frame;
}
