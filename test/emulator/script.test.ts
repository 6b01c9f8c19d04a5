import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Emulator, Recording, runScript, ScriptError, writeScript } from "../../emulator/index.js";
import { BUS_NAMES, busInfo, type BusName, PIN } from "../../emulator/pins.js";
import { MAX_LINE_LENGTH, parseScript } from "../../emulator/script/parse.js";
import { ScriptRunner } from "../../emulator/script/run.js";
import { ScriptWriter } from "../../emulator/script/write.js";
import { toyModel } from "./support/toy.js";

const parse = (text: string, bus: BusName = "8080-8") => parseScript(text, busInfo(bus));
const toy = (bus: string) => new Emulator({ chip: toyModel(), bus });

describe("parsing", () => {
  const CLEAN = "reset\nwait 1500us\ncmd 0x2a\ndata 1 255*3\nread 2";

  it("reads every kind of step", () => {
    expect(parse(`${CLEAN}\nstatus 1\npin vsync 0\nrgb 0x3ffff`)).toEqual([
      { kind: "reset" },
      { kind: "wait", ns: 1.5e6 },
      { kind: "cmd", runs: [{ value: 42, count: 1 }] },
      { kind: "data", runs: [1, 3].map((count) => ({ value: count > 1 ? 255 : 1, count })) },
      { kind: "read", count: 2 },
      { kind: "status", count: 1 },
      { kind: "pin", pin: "vsync", level: 0 },
      { kind: "rgb", runs: [{ value: 0x3ffff, count: 1 }] },
    ]);
  });

  it.each([
    ["capitals", CLEAN.toUpperCase()],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["tabs", `\t${CLEAN.replaceAll(" ", "\t ")}`],
    ["a byte-order mark", `\uFEFF${CLEAN}`],
    ["blank rows and comments", `# title\n${CLEAN.replaceAll("\n", "# note\n \n")}`],
    ["a space before the unit", CLEAN.replace("1500us", "1.5 ms")],
    ["a decimal comma", CLEAN.replace("1500us", "1,5ms")],
    ["a micro sign", CLEAN.replace("us", "µs")],
    ["leading zeros", CLEAN.replace("255", "0255")],
  ])("is not put off by %s", (_, text) => expect(parse(text)).toEqual(parse(CLEAN)));

  it.each([
    ["dta 1", /Unknown step "dta". Did you mean data\?/],
    ["constructor", /Unknown step/],
    ["cmd", /at least one value/],
    ["cmd 2A", /"2a" is not a number/],
    ["cmd -1", /not a number/],
    ["cmd 1.5", /not a number/],
    ["cmd 0x100", /does not fit the 8 bits of 8080-8/],
    [`cmd ${"9".repeat(400)}`, /does not fit/],
    ["data 1*0", /outside the limit/],
    ["data 1*10000001", /limit of 1 to 10000000/],
    ["data 1*9000000 2*9000000", /over the limit of 10000000 words/],
    ["data 1 * 2", /not a repeat/],
    ["data 1*2*3", /not a repeat/],
    ["data ??", /only follow the start byte/],
    ["wait 10", /with its unit/],
    ["wait 1 0ms", /with its unit/],
    ["wait -1ms", /with its unit/],
    ["wait 3601s", /one hour/],
    ["reset 10ms", /takes no value/],
    ["read", /one number/],
    ["read 0", /outside the limit/],
    ["frame 0x70", /only for spi-startbyte/],
    ["pin wr 0", /Unknown pin "wr"/],
    ["pin cs low", /a name and a level/],
  ])("refuses a bad line (%#)", (line, cause) => {
    const attempt = () => parse(`reset\r\n\r\n${line}`);
    expect(attempt).toThrow(cause);
    expect(attempt).toThrow(expect.objectContaining({ name: "ScriptError", line: 3 }));
  });

  it("refuses an overlong line, and steps that a start-byte bus lacks", () => {
    expect(() => parse("#".repeat(MAX_LINE_LENGTH + 1))).toThrow(/Line 1: .*characters/);
    expect(() => parse("cmd 1", "spi-startbyte")).toThrow(/Use frame/);
    expect(() => parse("frame ?? 1", "spi-startbyte")).toThrow(/follow the start byte/);
    expect(() => parse("data 0x100", "spi-3wire")).toThrow(/8 bits/);
  });

  it("either plays random text or refuses it with its line", () => {
    const steps = "reset wait cmd data read status frame pin rgb x".split(" ");
    const values = "0 1 0x70 0x73 256 0x 3*2 * ?? ??*2 1ms us # cs rst vdd dack -1".split(" ");
    const word = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...values) }, fc.string());
    const line = fc.tuple(fc.constantFrom(...steps), fc.array(word, { maxLength: 2 }));
    const outcomes = { played: 0, refused: 0 };
    const plays = fc.property(fc.constantFrom(...BUS_NAMES), fc.array(line), (bus, lines) => {
      const runner = new ScriptRunner(toy(bus));
      lines.forEach(([step, words], at) => {
        try {
          runner.line([step, ...words].join(" "));
          outcomes.played++;
        } catch (error) {
          expect(error).toBeInstanceOf(ScriptError);
          expect(error).toMatchObject({ line: at + 1 });
          outcomes.refused++;
        }
      });
    });
    fc.assert(plays, { seed: 1, numRuns: 500 });
    expect(Math.min(outcomes.played, outcomes.refused)).toBeGreaterThan(100);
  });
});

it("plays nothing of a script with a bad line", () => {
  const emu = toy("8080-8");
  expect(() => runScript(emu, "reset\ndata 1\noops")).toThrow(ScriptError);
  expect([emu.now, emu.stats.writes]).toEqual([0, 0]);
});

describe("writing", () => {
  function rewritten(bus: string, script: string) {
    const emu = toy(bus);
    const { events } = emu.observe(new Recording("words"));
    const reads = runScript(emu, script);
    return { emu, reads, events, text: writeScript(emu, events, emu.now) };
  }

  it("gives back waits, repeats, reads and the names of commands", () => {
    const { text } = rewritten(
      "8080-9",
      "reset\nwait 10ms\ndata 7 7 7\ndata 0x1ff\nwait 50us\ncmd 1\nread 2\nstatus 1\nwait 2ms",
    );
    expect(text.split("\n")).toEqual([
      "reset",
      "wait 10ms",
      "data 0x007*3 0x1FF",
      "wait 50us",
      "cmd 0x001  # CMD: code=1",
      "read 2  # 0x007; 0x007",
      "status 1  # 0x042",
      "wait 2ms",
      "",
    ]);
  });

  it("writes frames whole, another device's included", () => {
    const script = "frame 0x72 0x72*3\nwait 5us\nframe 0x03 0x01\nframe 0x71 ??";
    expect(rewritten("spi-startbyte", script).text).toBe(`${script}  # 0x42\n`);
  });

  it("spells out a bad reset pulse and bare CS pulses, so that they replay", () => {
    const first = rewritten("8080-8", "pin rst 0\npin rst 1\npin cs 0\npin cs 1\npin rst 0\ncmd 1");
    const second = rewritten("8080-8", first.text);
    const kinds = ({ events }: typeof first) => events.map(({ kind }) => kind);
    expect(kinds(second)).toEqual(kinds(first));
    expect(second.emu.findings.map(({ rule }) => rule)).toEqual([
      "reset.pulse-short",
      "reset.access-during",
    ]);
  });

  it("writes the end of a reset pulse that opens a capture as a valid reset", () => {
    const emu = toy("8080-8");
    const { events } = emu.observe(new Recording());
    emu.assume(emu.levels & ~PIN.rst, 0);
    runScript(emu, "pin rst 1");
    expect(writeScript(emu, events)).toBe("reset\n");
  });

  it("adds short pauses in a run of data to the next wait", () => {
    const { events, emu } = rewritten("8080-8", "data 1\nwait 9us\ndata 2\nwait 3us\nstatus 1");
    expect(writeScript({ bus: emu.bus }, events)).toMatch(/^data 0x01 0x02\nwait 12us\nstatus/);
  });

  it("splits a huge frame between pixels", () => {
    const lines: string[] = [];
    const writer = new ScriptWriter({ bus: busInfo("spi-startbyte") }, (line) => lines.push(line));
    const event = { startNs: 0, timeNs: 0, isData: true };
    writer.event({ ...event, kind: "frame", value: 0x72 });
    for (let i = 0; i < 600_006; i++) writer.event({ ...event, kind: "write", value: 1 });
    writer.end();
    expect(lines).toEqual(["frame 0x72 0x01*600000", "frame 0x72 0x01*6"]);
  });

  it.each(BUS_NAMES)("replays random traffic on %s to the same RAM, reads and time", (bus) => {
    const framed = bus === "spi-startbyte";
    const value = fc.integer({ min: 0, max: 2 ** busInfo(bus).width - 1 });
    const values = fc.array(value, { minLength: 1, maxLength: 40, size: "max" });
    const line = fc.oneof(
      values.map((words) => `${framed ? "frame 0x72" : "data"} ${words.join(" ")}`),
      fc.nat(5000).map((us) => `wait ${us}us`),
      fc.constantFrom("reset", framed ? "frame 0x70 1" : "cmd 1"),
      fc.constant(framed ? "frame 0x73 ??*4" : busInfo(bus).serial ? "data 0*9" : "read 3"),
    );
    const roundTrip = fc.property(fc.array(line), (lines) => {
      const first = rewritten(bus, lines.join("\n"));
      const second = rewritten(bus, first.text);
      expect(second.emu.ram.cells).toEqual(first.emu.ram.cells);
      expect([second.reads, second.emu.now]).toEqual([first.reads, first.emu.now]);
    });
    fc.assert(roundTrip, { seed: 2, numRuns: 25 });
  });

  it("replays DMA and RGB words", () => {
    const first = rewritten(
      "8080-16",
      "reset\npin dack 0\ndata 5\npin dack 1\npin enable 0\nrgb 6",
    );
    expect([...rewritten("8080-16", first.text).emu.ram.cells.subarray(0, 2)]).toEqual([5, 6]);
  });
});
