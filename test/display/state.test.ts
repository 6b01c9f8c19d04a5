/** What a display remembers from call to call, and when it must forget. */
import { expect, it } from "vitest";
import * as hd from "../../drivers/hd66787/extras.js";
import { type Chip, hd66787, nju6815, r61503b, tls8103 } from "../../index.js";
import { codeOf, recorded } from "../drivers/datasheet/support.js";

const TLS = tls8103 as Chip;

it("switches the frame signal on once, and again after init or a timeout", () => {
  let [level, running] = [0, true];
  const { lcd, sent } = recorded(TLS, {}, { frame: { read: () => (running ? (level ^= 1) : 0) } });
  const enables = () => sent(() => codeOf(() => lcd.waitForFrame())).startsWith("35=1");
  const found = [enables(), enables()];
  running = false;
  found.push(enables(), enables());
  running = true;
  found.push(enables());
  lcd.init();
  expect([...found, enables()]).toEqual([true, false, false, true, true, true]);
});

it("sends nothing before the reset of init, whatever drawing was left open", () => {
  const packed = recorded(TLS, { format: "rgb444-packed" });
  packed.lcd.beginWindow(0, 0, 4, 1);
  packed.lcd.writePixels(Uint8Array.of(1, 2));
  const turned = recorded(TLS);
  for (const x of [5, 4]) turned.lcd.setPixel(x, 0, 0);
  for (const { lcd, sent } of [packed, turned]) expect(sent(() => lcd.init())).toMatch(/^rst0 /);
});

it("turns the address counter back after a leftward run, before a read and before a fill", () => {
  const { lcd, sent } = recorded(r61503b as Chip, {}, { read: (count) => Array(count).fill(0) });
  const run = () => [5, 4, 3].forEach((x) => lcd.setPixel(x, 1, 0));
  expect(sent(run)).toBe("20=5 21=1 22 1* 03=20 20=4 21=1 22 1* 1*");
  expect(sent(() => lcd.readPixel(9, 9))).toBe("03=30 20=9 21=9 22");
  run();
  expect(sent(() => lcd.fillRect(9, 9, 2, 1, 0))).toBe("03=30 20=9 21=9 22 2*");
});

it("draws a pixel that waits for its partner before it sleeps", () => {
  const { lcd, sent } = recorded(TLS, { format: "rgb444-packed" });
  lcd.beginWindow(0, 0, 4, 1);
  lcd.writePixels(Uint8Array.of(1, 2));
  expect(sent(() => lcd.sleep())).toMatch(/2C 3\* 28 10 /);
});

it("equalises only while the display is on", () => {
  const { lcd, sent } = recorded(hd66787 as Chip, { panel: { EQ: 1 } });
  expect(sent(() => lcd.setDisplayOn(false))).toMatch(/^0B=0 07=16 /);
  expect(sent(() => lcd.setDisplayOn(true))).toMatch(/^0B=400 10=4740 /);
});

it("sets the chip up on its own clock after standby, and takes VSYNC again once the supply is up", () => {
  const { lcd, sent } = recorded(hd66787 as Chip);
  hd.enterVsyncMode(lcd);
  lcd.standby();
  const steps = sent(() => lcd.wake()).match(/0C=\w+|160ms/g);
  expect(steps).toEqual(["0C=0", "0C=0", "160ms", "0C=0", "0C=20"]);
});

it("sends the TLS8103 its whole window again after a turn", () => {
  const { lcd, sent } = recorded(TLS);
  const fill = () => lcd.fillRect(1, 1, 2, 2, 0);
  fill();
  lcd.setRotation(90);
  expect(sent(fill)).toBe("2A=01,02 2B=01,02 2C 8*");
});

it("keeps its own copy of a profile's tables, typed arrays too", () => {
  const MT = new Uint8Array(16).fill(2);
  const { lcd, sent, init } = recorded(TLS, { panel: { MT } });
  MT.fill(3);
  expect(init).toContain(`F4=${Array(8).fill(22)}`);
  expect(sent(() => lcd.init())).toBe(init);
});

it("forgets an external mode's frame rate and area as it leaves it", () => {
  const { lcd, sent } = recorded(hd66787 as Chip);
  hd.enterRgbMode(lcd, { bits: 6, frameRate: 10, area: { x: 4, y: 4, width: 8, height: 8 } });
  hd.leaveExternalMode(lcd);
  expect(sent(() => lcd.setDisplayOn(false))).toContain(" 42ms ");
  expect(sent(() => hd.enterVsyncMode(lcd))).toContain(" 44=AF00 45=EF00 ");
});

it.each([nju6815, tls8103] as Chip[])(
  "does not read the $id over SPI, even with a MISO pin",
  (chip) => {
    const { lcd } = recorded(chip, {}, { name: "spi-4wire", read: () => [] });
    expect([lcd.supports("readPixel"), lcd.supports("readId")]).toEqual([false, false]);
  },
);

it("calls back once for each call that waits, even with nothing to do", () => {
  const { lcd } = recorded(r61503b as Chip);
  const names = "init sleep sleep standby standby wake wake powerOff powerOff init".split(" ");
  const seen: string[] = [];
  for (const name of names) lcd[name](() => seen.push(name));
  lcd.setFormat("rgb666", () => seen.push(lcd.format));
  expect(seen).toEqual([...names, "rgb666"]);
});

it("refuses every call that needs the chip while it sleeps, and keeps its settings", () => {
  const { lcd, sent } = recorded(r61503b as Chip, {}, { read: () => [0] });
  lcd.sleep();
  const calls = [
    () => lcd.setPixel(-1, -1, 0),
    () => lcd.fillRect(0, 0, 0, 0, 0),
    () => lcd.blit(0, 0, 0, 0, new Uint8Array(0)),
    () => lcd.readPixels(0, 0, 0, 0),
    () => lcd.setInvert(true),
    () => lcd.readId(),
    () => lcd.waitForFrame(),
  ];
  expect(sent(() => expect(calls.map(codeOf)).toEqual(calls.map(() => "not-ready")))).toBe("");
  expect(sent(() => lcd.wake())).not.toContain("71=");
});

it("refuses to dim a backlight pin that only switches, and reads an empty rectangle as no bytes", () => {
  const lines = { backlight: { write: () => undefined }, read: () => [0] };
  const { lcd } = recorded(r61503b as Chip, {}, lines);
  const verdicts = [0, 0.5, 1].map((level) => codeOf(() => lcd.setBacklight(level)));
  expect(verdicts).toEqual([undefined, "unsupported", undefined]);
  expect(lcd.readPixels(0, 0, 0, 5)).toHaveLength(0);
});
