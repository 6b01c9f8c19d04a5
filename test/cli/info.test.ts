import { Command } from "commander";
import { describe, expect, it, vi } from "vitest";
import { registerSequence } from "../../cli/commands/sequence.js";
import { registerWiring } from "../../cli/commands/wiring.js";
import { Emulator, MODELS, runScript } from "../../emulator/index.js";
import { workspace } from "../support/cli.js";
import { CHIPS, lit, PAIRS } from "../support/panels.js";

/** Runs a command in this process, which is quicker than a new one for each of 29 pairs. */
function stdoutOf(...args: string[]) {
  let text = "";
  const write = vi.spyOn(process.stdout, "write").mockImplementation((part) => !!(text += part));
  const program = new Command().exitOverride();
  registerSequence(program);
  registerWiring(program);
  try {
    program.parse(args, { from: "user" });
  } finally {
    write.mockRestore();
  }
  return text;
}

describe("chips", () => {
  it("lists the 29 pairs that drivers and models both have", () => {
    const listed = JSON.parse(workspace().ok("chips", "--json"));
    const pairs = listed.flatMap(({ id, buses }) => buses.map(({ name }) => `${id} ${name}`));
    const modelled = MODELS.flatMap(({ id, buses }) => Object.keys(buses).map((b) => `${id} ${b}`));
    expect(pairs).toHaveLength(29);
    expect(pairs.sort()).toEqual(modelled.sort());
  });

  it("shows formats by bus, and reading only where the bus can", () => {
    const text = workspace().ok("chips");
    for (const { name } of CHIPS) expect(text).toContain(name);
    const tls = text.slice(text.indexOf("TLS8103"));
    expect(tls).toContain("132x132, stores RGB565");
    expect(tls).toMatch(/Features .*scrollArea.*contrast/);
    expect(tls).toMatch(/8080-8 +rgb565 .*readPixel readId\n/);
    expect(tls).toMatch(/spi-4wire +rgb565 .*rgb888\n/);
  });

  it("takes one chip as printed, and suggests for a typo", () => {
    const { ok, refused } = workspace();
    expect(ok("chips", "--chip", "HX8310-A").match(/--chip \w+/g)).toEqual(["--chip hx8310a"]);
    expect(refused("chips", "--chip", "hx8301a")).toMatch(/Did you mean .?hx8310a/);
  });
});

describe("wiring", () => {
  it.each(PAIRS)("gives $id on $bus its straps and every wire", ({ id, bus }) => {
    const text = stdoutOf("wiring", "--chip", id, "--bus", bus);
    const straps = Object.fromEntries(
      [...text.matchAll(/^ {2}(\w+) +([01]) \((?:low|high)\)/gm)].map((m) => [m[1], +m[2]]),
    );
    expect(Object.keys(straps).length).toBeGreaterThanOrEqual(2);
    expect(new Emulator({ chip: id, bus, straps }).findings).toEqual([]);

    const serial = bus.startsWith("spi");
    const roles = ["cs", "rst", ...(serial ? ["sck", "mosi"] : ["wr", "rd"])];
    for (const role of roles) expect(text).toMatch(new RegExp(`^ {2}${role} +\\S`, "m"));
    expect(/^ {2}dc /m.test(text)).toBe(!serial || bus === "spi-4wire");
    const pads = [...text.matchAll(/data\[\d+\] +(\w+)/g)].map((m) => m[1]);
    expect(new Set(pads).size).toBe(serial ? 0 : Number(bus.split("-")[1]));
  });

  it("puts wr on E and rd on R/W on a 6800 bus", () => {
    const [intel, motorola] = ["8080-8", "6800-8"].map((bus) =>
      stdoutOf("wiring", "--chip", "nju6815", "--bus", bus),
    );
    expect(intel).toMatch(/wr +WRb .*\n +rd +RDb/);
    expect(motorola).toMatch(/wr +RDb +E, the strobe.*\n +rd +WRb +R\/W/);
    expect(motorola).toMatch(/dc +RS +High for a command/);
  });

  it("steps over the pads that a narrow bus leaves out", () => {
    const wiring = (bus: string) => stdoutOf("wiring", "--chip", "r61503b", "--bus", bus);
    expect(wiring("8080-8")).toMatch(/data\[0\] +DB10 /);
    expect(wiring("8080-16")).toMatch(/data\[0\] +DB1 [^]*data\[7\] +DB8\n +data\[8\] +DB10\n/);
  });

  it("follows a strap, and refuses one that selects another bus", () => {
    const { ok, refused } = workspace();
    const args = ["wiring", "--chip", "hd66787", "--bus", "spi-startbyte", "--strap"];
    expect(ok(...args, "ID=1")).toMatch(/ID +1 \(high\)/);
    expect(refused(...args, "IM2=0,IM1=1")).toContain("select 8080-16, not spi-startbyte");
    expect(refused("wiring")).toContain("--chip");
  });
});

describe("sequence", () => {
  it.each(PAIRS)("lights $id on $bus as the driver does", ({ chip, id, bus }) => {
    const script = stdoutOf("sequence", "--chip", id, "--bus", bus, "--vci", "2.8");
    const emulator = new Emulator({ chip: id, bus, vci: 2.8 });
    runScript(emulator, script);
    expect([emulator.findings, emulator.dark]).toEqual([[], []]);

    const { panel, lcd } = lit(chip, bus, { panel: { vci: 2.8 } }, { vci: 2.8 });
    expect(Buffer.from(emulator.glass().data).equals(panel.glass().data)).toBe(true);

    // The voltages in the comments are the driver's, and the model works out its own.
    const printed = [...script.matchAll(/^# {3}(\w+) +(-?[\d.]+) V$/gm)];
    expect(printed.map((m) => m[1])).toEqual(Object.keys(lcd.voltages));
    const shared = printed.flatMap(([, name, volts]) =>
      emulator.state.filter((item) => item.name === name).map(({ value }) => +value - +volts),
    );
    expect(shared.length).toBeGreaterThanOrEqual(3);
    for (const error of shared) expect(Math.abs(error)).toBeLessThan(0.011);

    const example = script.slice(script.indexOf("# To draw")).replace(/^# {3}/gm, "");
    runScript(emulator, example);
    lcd.fillRect(0, 0, 2, 2, 0xf800);
    expect(Buffer.from(emulator.glass().data).equals(panel.glass().data)).toBe(true);
  });

  it("follows the profile, and replays by its own first lines", () => {
    const { ok, write } = workspace();
    const script = ok(
      ...["sequence", "--chip", "R61503B", "--bus", "spi-startbyte", "--strap", "ID=1"],
      ...["--vci", "2.8", "--panel", "VCM=20,bgr=true", "--rotation", "90"],
    );
    expect(script).toMatch(/^frame 0x76 .*VCM=20/m);
    expect(script).toMatch(/BGR=1 .*AM=1/);
    write("init.bus", script);
    const options = /# Replay with (.*)/.exec(script)![1].split(" ");
    const { findings, dark } = JSON.parse(ok("replay", "init.bus", ...options, "--json"));
    expect([findings, dark]).toEqual([[], []]);
  });

  it("prints nothing for a profile that would harm the chip", () => {
    const { refused } = workspace();
    expect(refused("sequence", "--chip", "tls8103", "--panel", "Vop=511")).toMatch(/V0|Vop/);
    expect(refused("sequence", "--vci", "5")).toContain("vci");
  });
});
