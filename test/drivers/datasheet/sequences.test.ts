/**
 * The power sequences, word for word. The datasheets' flow charts are lost, so the emulator can
 * demand only the order and the waits that their text states. The rest follows the related chips
 * that each chip's page names, and is held here so that it cannot change unnoticed.
 */
import { describe, expect, it } from "vitest";
import { hd66787Core } from "../../../drivers/hd66787/core.js";
import { hx8310aCore } from "../../../drivers/hx8310a/core.js";
import { nju6815Core } from "../../../drivers/nju6815/core.js";
import { discharge, reinitialise } from "../../../drivers/nju6815/extras.js";
import { r61503bCore } from "../../../drivers/r61503b/core.js";
import { calibrate, deepStandby, programEprom } from "../../../drivers/r61503b/extras.js";
import { tls8103Core } from "../../../drivers/tls8103/core.js";
import { programMtp } from "../../../drivers/tls8103/extras.js";
import { type Chip, hd66787, hx8310a, nju6815, r61503b, tls8103 } from "../../../index.js";
import { hex, range, recorded, words } from "./support.js";

const RESET = "rst0 2ms rst1";
const zeroed = (registers: string) => registers.replaceAll(/\w+/g, "$&=0");
const GAMMA = "30 31 32 33 34 35 36 37";
/** The TLS8103's reset ramps, which a software reset does not bring back. */
const ramp = (command: string, levels: number[]) => `${command}=${[0, ...levels, 127].map(hex)}`;
const RED_BLUE = range(1, 30).map((at) => 4 * at + 2);
const GREEN = range(1, 62).map((at) => 2 * at + 1);

/** At 3.3 V. `stop` lacks the word that enters sleep or standby. */
const SEQUENCES = {
  r61503b: {
    setup: `10ms 00 00 00 00 A4=1 1ms 02=700 03=0 08=808 70=1B00 71=1 98=2 99=807 9A=807
      03=30 50=0 51=AF 52=0 53=DB 20=0 21=0 22 38720*`,
    supply: "10=0 1ms 07=1 18=1 10=15B0 11=111 13=8A10 12=112 12=132 160ms 07=1",
    on: "07=1 40ms 07=21 10ms 12=1132 10ms 07=233",
    off: "07=2 12=132 40ms 07=0",
    stop: "10=580 11=660 12=0 13=0 20ms 10=0",
    sleep: "10=2",
    standby: ["10=1", "00=1 10ms 10=0"],
  },
  hd66787: {
    setup: `10ms 00 00 00 00 00=1 10ms 01=1D 02=700 03=0 08=808 0D=1000 42=EF00
      03=30 44=AF00 45=EF00 21=0 22 42240*`,
    supply: "10=4 11=4 12=3 13=E19 10=744 12=13 40ms 10=740 13=2E19 160ms",
    on: "10=4740 07=5 42ms 07=7 42ms 07=17",
    off: "07=16 42ms 07=6 42ms 07=0",
    stop: "10=4 12=3 13=E19",
    sleep: "10=6",
    standby: ["10=5", `00=1 10ms 10=4 ${zeroed(`07 04 05 0B 0C 23 24 41 ${GAMMA} 38 39`)}`],
  },
  hx8310a: {
    setup: `10ms 00=1 10ms 01=13 02=700 05=0 08=808 14=9F00
      05=30 16=7F00 17=9F00 21=0 22 20480*`,
    supply: "03=0 10ms 0C=4 0D=4 0E=141E 09=C 03=10 0D=14 40ms 09=4 0E=341E 100ms",
    on: "07=5 40ms 07=25 07=27 40ms 07=37",
    off: "07=36 40ms 07=26 40ms 07=4 20ms",
    stop: "09=0 03=0 0D=0 0E=0",
    sleep: "03=2",
    standby: ["03=1", `00=1 10ms 03=0 ${zeroed(`07 0A 0B 0F 10 11 20 23 24 3A 3B ${GAMMA}`)}`],
  },
  nju6815: {
    setup: `1ms F4 60 70 80 91 D0 B4 AE F0 40 50 66 70 90 C0 D4 E5 F5 40 50 60 70 80 A0 F0 80
      F0 A0 00 10 20 30 F5 0F 14 2F 37 10240*`,
    supply: "F0 B2 50ms F0 BA 100ms",
    on: "F0 81",
    off: "F0 80",
    stop: "",
    sleep: "F0 BE",
  },
  tls8103: {
    setup: `120ms C0=EB,00 C3=3 C4=5 B7=0 F0=0A,0A,0A,0A 3A=5 36=0 2A=00,83 2B=00,83 2C 34848*
      ${ramp("FB", RED_BLUE)} ${ramp("FC", GREEN)} ${ramp("FD", RED_BLUE)}`,
    supply: "11 120ms",
    on: "29 36=0",
    off: "28",
    stop: "",
    sleep: "10 120ms",
  },
};

/** The lean cores of the ready-made Espruino modules, and the reset values that each leaves unwritten. */
const LEAN = {
  r61503b: [r61503bCore, / (08=808|98=2)/g],
  hd66787: [hd66787Core, / (08=808|0D=1000)/g],
  hx8310a: [hx8310aCore, ""],
  nju6815: [nju6815Core, /(?<=F5) 40 50 60 70/],
  tls8103: [tls8103Core, / F[BCD]=\S+/g],
};

describe.each([r61503b, hd66787, hx8310a, nju6815, tls8103] as Chip[])("$id", (chip) => {
  const { setup, supply, on, off, stop, sleep, standby } = SEQUENCES[chip.id];
  const start = `${setup} ${supply} ${on}`;

  it("starts, sleeps and wakes", () => {
    const { lcd, sent, init } = recorded(chip);
    expect(init).toBe(words(`${RESET} ${start}`));
    expect(sent(() => lcd.sleep())).toBe(words(`${off} ${stop} ${sleep}`));
    expect(sent(() => lcd.sleep())).toBe("");
    expect(sent(() => lcd.wake())).toBe(`${supply} ${on}`);
    expect(sent(() => lcd.wake())).toBe("");
  });

  it("does the same from its lean core alone", () => {
    const [core, unwritten] = LEAN[chip.id];
    const format = { ...Object.values(chip.formats("8080-8"))[0], select: () => [] };
    const lean = { ...chip, ...core, tune: () => undefined, formats: () => ({ format }) };
    const { lcd, sent, init } = recorded(lean);
    expect(init).toBe(words(`${RESET} ${start}`).replace(unwritten, ""));
    expect(sent(() => lcd.sleep())).toBe(words(`${off} ${stop} ${sleep}`));
  });

  it("adds the profile's extra time to every wait", () => {
    const longer = words(`${RESET} ${start}`).replaceAll(/\d+(?=ms)/g, (ms) => `${+ms + 7}`);
    expect(recorded(chip, { panel: { extraWaitMs: 7 } }).init).toBe(longer);
  });

  it("puts the backlight out before the picture, and on after it", () => {
    const backlight = { write: (level: number) => levels.push(`${level}`) };
    const levels: string[] = [];
    const { lcd } = recorded(chip, {}, { backlight, command: () => levels.push("word") });
    expect([levels[0], levels.at(-1)]).toEqual(["0", "1"]);
    levels.length = 0;
    lcd.sleep();
    expect(levels[0]).toBe("0");
    expect(levels).not.toContain("1");
  });

  it("powers off, from awake and from asleep", () => {
    const { lcd, sent } = recorded(chip);
    const drains = chip.id === "nju6815";
    const down = words(drains ? `${off} F0 B0 F4 E3 100ms` : `${off} ${stop} ${sleep}`);
    expect(sent(() => lcd.powerOff())).toBe(down);
    expect(sent(() => lcd.powerOff())).toBe("");
    lcd.init();
    lcd.sleep();
    expect(sent(() => lcd.powerOff())).toBe(drains ? `${supply} ${on} ${down}` : "");
  });

  if (!standby) return;

  it("rewrites after standby whatever it may have corrupted", () => {
    const { lcd, sent } = recorded(chip);
    expect(sent(() => lcd.standby())).toBe(`${off} ${stop} ${standby[0]}`);
    expect(sent(() => lcd.standby())).toBe("");
    expect(sent(() => lcd.wake())).toBe(words(`${standby[1]} ${start}`));
  });
});

it.each([
  [r61503b, 3.0, "11=110 13=8A10 12=115"],
  [r61503b, 2.8, "11=117 13=8A10 12=117"],
  [r61503b, 2.5, "11=117 13=8A10 12=117"],
  [hd66787, 3.0, "11=3"],
  [hd66787, 2.8, "11=2"],
  [hx8310a, 2.5, "0C=0"],
  [nju6815, 3.0, "B6 A3 F0 40 50 66 70 90 C0 D4"],
  [nju6815, 2.8, "B4 AB F0 40 50 66 70 90 C0 D5"],
  [nju6815, 2.5, "B6 A3 F0 40 50 66 70 90 C0 D5"],
  [tls8103, 2.8, "C4=5"],
  [tls8103, 2.79, "C4=6"],
] as [Chip, number, string][])("sets the pumps to suit the supply: %#", (chip, vci, steps) => {
  expect(recorded(chip, { panel: { vci } }).init).toContain(` ${steps} `);
});

describe("the R61503B", () => {
  const { setup, supply, on, off, stop } = SEQUENCES.r61503b;
  const pulses = (count: number) => `${"1us cs0 1us cs1 ".repeat(count)}cs1 1us`;

  it("leaves deep standby by two pulses on CS, a wait and four more, with no reset", () => {
    let rig: ReturnType<typeof recorded> | undefined = undefined;
    const select = { write: (level: number) => rig?.note(`cs${level}`) };
    rig = recorded(r61503b as Chip, {}, { select });
    expect(rig.sent(() => deepStandby(rig.lcd))).toBe(`${off} ${stop} 10=4`);
    expect(rig.sent(() => rig.lcd.wake())).toBe(
      words(`${pulses(2)} 10ms ${pulses(4)} ${setup} ${supply} ${on}`),
    );
  });

  it("calibrates", () => {
    const { lcd, sent } = recorded(r61503b as Chip);
    expect(sent(() => calibrate(lcd))).toBe("A4=1 2ms");
  });

  it.each([0, 500])("programs for 150 ms a byte, with %i ms of extra wait", (extraWaitMs) => {
    const read = (count: number) => Array(count).fill(0);
    const { lcd, sent, pin } = recorded(r61503b as Chip, { panel: { extraWaitMs } }, { read });
    const programmer = { irreversible: true as const, vpp1: pin("one"), vpp2: pin("two") };
    const byte = (value: string, address: number) => `A1=${value} A0=9${address} 150ms A0=0`;
    const wait = (steps: string) => steps.replaceAll(/\d+(?=ms)/g, (ms) => `${+ms + extraWaitMs}`);
    expect(sent(() => programEprom(lcd, { UID: 15, VCM: 31 }, programmer))).toBe(
      words(`29 2A 28 ${wait(`${off} ${stop} 10=0 one1 2ms two1 2ms rst0 2ms rst1 2ms 10ms`)}
        00 00 00 00 A0 ${byte("F", 0)} ${byte("9F", 1)} ${wait("two0 2ms one0 2ms")}`),
    );
  });
});

describe("the NJU6815", () => {
  const { setup, supply, on, off } = SEQUENCES.nju6815;

  it("discharges with the supply off, and releases the switch before it starts again", () => {
    const { lcd, sent } = recorded(nju6815 as Chip);
    expect(sent(() => discharge(lcd))).toBe(`${off} F0 B0 F4 E3 100ms F4 E0 F0 B4`);
  });

  it("stops the supply before ACL, and waits after it", () => {
    const { lcd, sent } = recorded(nju6815 as Chip);
    expect(sent(() => reinitialise(lcd))).toBe(
      words(`${off} F0 B0 B1 1ms ${setup} ${supply} ${on}`),
    );
  });
});

describe("the TLS8103", () => {
  it("waits 5 ms for a command, and then resets by software, where there is no reset pin", () => {
    const { init } = recorded(tls8103 as Chip, {}, { reset: undefined });
    expect(init).toMatch(/^5ms 01 120ms C0=/);
  });

  it("sends MTP steps as they are given, with no extra wait in a pulse", () => {
    const { lcd, sent } = recorded(tls8103 as Chip, { panel: { VOS: 9, extraWaitMs: 30 } });
    const steps = ["MTPPROGA", "MTPERS", "MTPPROG", "MTPPROGS", 0, 2, 60000, "MTPPROGE"] as const;
    const program = (given: readonly unknown[]) => programMtp(lcd, given, { irreversible: true });
    expect(sent(() => program(steps))).toBe("E4=0 D7=20 E0 E2 0us 2ms 60000ms E1 36=0");
    expect(() => program(["MTPERS", 60001])).toThrow("0 to 60000");
  });
});
