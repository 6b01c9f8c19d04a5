import { describe, expect, it } from "vitest";
import { HtmlReport } from "../../cli/report/index.js";
import { makeRig } from "../../cli/rig.js";
import { ramPicture } from "../../emulator/glass.js";
import { Emulator, Recording, runScript } from "../../emulator/index.js";
import { PAIRS } from "../support/panels.js";
import { playDemo, unpack, watched } from "./support.js";

const MEGABYTE = 2 ** 20;
const ONE_OF_EACH = [
  ["r61503b", "8080-9"],
  ["hd66787", "8080-16"],
  ["hx8310a", "6800-8"],
  ["nju6815", "spi-3wire"],
  ["tls8103", "8080-8"],
];

describe("a report's moments", () => {
  it.each(ONE_OF_EACH)("show what the %s on %s showed at their times", async (chip, bus) => {
    const rig = watched(chip, bus);
    const recording = rig.panel.emulator.observe(new Recording());
    playDemo(rig, "bounce", 3);
    if (rig.lcd.supports("readPixel")) rig.lcd.readPixel(1, 1);
    rig.lcd.fillRect(0, 0, 5, 5, 0xf81f);
    const { moments, picture } = unpack(await rig.report.finish([]));

    expect(moments[0].dark).not.toEqual([]);
    expect(moments.at(-1)!.timeNs).toBe(rig.panel.timeNs);
    expect(picture(-1, "glass").equals(rig.panel.glass().data)).toBe(true);
    const replayed = new Emulator({ chip, bus });
    let from = 0;
    const wrong = moments.filter(({ timeNs, writes, dark }, i) => {
      // Several edges may share an instant, so a moment is placed by its time and its words.
      while (from < recording.length && replayed.stats.writes < writes) {
        from = recording.replay(replayed, recording.change(from).timeNs, from);
      }
      replayed.waitUntil(timeNs);
      if (i % 7 !== 0 || replayed.stats.writes !== writes || writes === 0) return false;
      expect(dark).toEqual(replayed.dark);
      const sameRam = picture(i, "ram").equals(ramPicture(replayed.ram).data);
      return !sameRam || !picture(i, "glass").equals(replayed.glass().data);
    });
    expect(wrong.map(({ timeNs }) => timeNs)).toEqual([]);
  });

  it("cross a wait in a step or two, and drawing in many", async () => {
    const { lcd, panel, report } = watched("r61503b", "8080-16");
    lcd.init();
    const lit = panel.timeNs;
    panel.clock.delay(60e6);
    const drawing = panel.timeNs;
    lcd.fillRect(0, 0, 176, 220, 0x07e0);
    const times = unpack(await report.finish([])).moments.map(({ timeNs }) => timeNs);
    expect(times.filter((time) => time >= lit && time <= drawing).length).toBeLessThanOrEqual(2);
    expect(times.filter((time) => time > drawing).length).toBeGreaterThan(30);
  });

  it("show the glass with the gamma that was asked for", async () => {
    const rig = makeRig({ chip: "r61503b", rotation: 0 });
    const report = new HtmlReport(rig.panel.emulator, "", "datasheet");
    playDemo(rig, "testcard");
    const glass = unpack(await report.finish([])).picture(-1, "glass");
    expect(glass.equals(rig.panel.glass("datasheet").data)).toBe(true);
    expect(glass.equals(rig.panel.glass().data)).toBe(false);
  });

  it("are taken without adding a finding", async () => {
    // Unwritten RAM is on show for a while, which is judged only if someone looks.
    const script = "reset\nwait 120ms\ncmd 0x11\nwait 120ms\ncmd 0x29\ncmd 0x2C\ndata 0*34848";
    const [plain, observed] = [0, 1].map(() => new Emulator({ chip: "tls8103" }));
    const report = new HtmlReport(observed, "");
    for (const emulator of [plain, observed]) runScript(emulator, script);
    await report.finish([]);
    expect(observed.findings).toEqual(plain.findings);
  });

  it("stay within bounds when every frame is noise and the commands never end", async () => {
    const { lcd, panel, report } = watched("hx8310a", "8080-16");
    lcd.init();
    const noise = new Uint8Array(2 * 128 * 160);
    let seed = 1;
    for (let frame = 0; frame < 150; frame++) {
      for (let i = 0; i < noise.length; i++) noise[i] = (seed = (seed * 48271) % 2147483647) >> 8;
      lcd.blit(0, 0, 128, 160, noise);
      for (let i = 0; i < 100; i++) lcd.setPixel(i, (7 * i) % 160, 0xffff);
      panel.clock.delay(20_000);
    }
    panel.bus.command([0x6e], [1]);
    for (let i = 0; i < 300; i++) lcd.setPixel(i % 128, i % 160, 0);
    const html = await report.finish([]);
    const { notes, commands, findings, moments, picture, rowBytes } = unpack(html);
    expect(html.length).toBeLessThan(9 * MEGABYTE);
    expect(rowBytes).toBeLessThanOrEqual(24 * MEGABYTE);
    expect(notes.join()).toMatch(/sample of its moments.*of \d+ commands are listed/);
    expect(commands.length).toBeLessThanOrEqual(20_200);
    expect(commands.at(-1)!.number).toBe(moments.at(-1)!.commands);
    expect(commands.map(({ name }) => name)).toContain("R6E (unassigned)");
    expect(moments[findings[0].moment].timeNs).toBe(findings[0].timeNs);
    expect(picture(-1, "glass").equals(panel.glass().data)).toBe(true);
  });

  it("keep each of 200 frames on SPI in under a megabyte", async () => {
    const rig = watched("tls8103", "spi-4wire");
    playDemo(rig, "bounce");
    const html = await rig.report.finish([]);
    const { moments, notes } = unpack(html);
    expect(html.length).toBeLessThan(MEGABYTE);
    expect(new Set(moments.map(({ glass }) => glass.join())).size).toBeGreaterThan(200);
    expect(notes).toEqual([]);
  });
});

describe("a report's commands and cost", () => {
  it("gives a command one row, with its fields, pixels and reads", async () => {
    const emulator = new Emulator({ chip: "r61503b", bus: "8080-16" });
    const report = new HtmlReport(emulator, "");
    runScript(emulator, "reset\nwait 10ms\ncmd 0\nread 1\ncmd 0x50\ndata 7\ncmd 0x22\ndata 1*9");
    const { commands } = unpack(await report.finish([]));
    expect(commands.map(({ name, fields, words, reads }) => [name, fields, words, reads])).toEqual([
      ["Reset low", "", 0, []],
      ["Reset released", "", 0, []],
      ["R00 Start oscillation", "", 0, []],
      ["Read R00 Start oscillation", "", 0, [0x1503]],
      ["R50 Window horizontal start", "HSA=7", 0, []],
      ["R22 RAM data", "", 9, []],
    ]);
  });

  it("works out the frame rates that a bus allows", async () => {
    const { lcd, report } = watched("tls8103", "spi-3wire");
    lcd.init();
    // 132 x 132 pixels of two 9-bit words: the mock's clock period is 250 ns, the chip's least 70.
    expect(Object.fromEntries(unpack(await report.finish([])).cost)).toMatchObject({
      "Words in a full frame": "34,848",
      "Full frames at this run's pace (2.25 us a word)": "12.8 fps",
      "Full frames at the datasheet's limit (630 ns a word)": "45.5 fps",
    });
  });

  it.each(PAIRS.filter(({ bus }) => !bus.startsWith("6800")))(
    "counts the words of a pixel as the $id driver sends them on $bus",
    ({ chip, id, bus }) => {
      const { lcd, panel } = makeRig({ chip: id, bus, rotation: 0 });
      lcd.init();
      for (const name of Object.keys(chip.formats(bus))) {
        lcd.setFormat(name);
        const sent = [40, 80].map((width) => {
          const before = panel.stats.writes - panel.stats.commands;
          lcd.fillRect(0, 0, width, 100, 0);
          return panel.stats.writes - panel.stats.commands - before;
        });
        expect(panel.emulator.pixelPath!.words, name).toBeCloseTo((sent[1] - sent[0]) / 4000, 1);
      }
    },
  );
});
