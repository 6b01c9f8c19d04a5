import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { scripted, TLS8103_SCRIPT, toSaleae, toSession, toVcd } from "../captures/support.js";
import { workspace } from "../support/cli.js";

const TLS = ["--chip", "tls8103"];
const SCRIPT = `${TLS8103_SCRIPT}cmd 0x0A\nread 2\n`;
const { capture, reads } = scripted("tls8103", "8080-8", SCRIPT, { periodNs: 125 });
const FIRST_PIXELS = [
  [31, 0, 0],
  [31, 0, 0],
  [0, 63, 0],
];
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

describe("panelbus replay", () => {
  it.each(
    Object.entries({
      "a script": SCRIPT,
      "a script in UTF-16 with a title": utf16(`Red and green\r\n${SCRIPT.toUpperCase()}`),
      "a script in Windows' code page": Buffer.from(SCRIPT.replace("us", "µs"), "latin1"),
      "a session": toSession(capture, 125),
      "a VCD with a byte-order mark": `\ufeff${toVcd(capture)}`,
      "a CSV in UTF-16": utf16(toSaleae(capture)).swap16(),
    }),
  )("knows %s by its contents", (_, data) => {
    const { ok, text } = workspace({ "input.txt": data });
    const result = JSON.parse(ok("replay", "input.txt", ...TLS, "--json", "--ram", "ram.json"));
    expect(Object.keys(result)).toEqual(["reads", "findings", "dark", "stats"]);
    expect(result).toMatchObject({ reads, findings: [], dark: [{ id: "display-off" }] });
    expect(JSON.parse(text("ram.json")).pixels.slice(0, 3)).toEqual(FIRST_PIXELS);
  });

  it.each([
    [`${SCRIPT}data 0x100\n`, "in:11: "],
    ["rest\nwait 1ms\n", 'in:1: Unknown step "rest". Did you mean reset?'],
    ["send 0x11\nwait 1ms\n", 'in:1: Unknown step "send"'],
    ["not a script\n", 'in:1: Unknown step "not"'],
    ["data 0*99999999999\n", "in:1: The count"],
    [toSaleae(capture).replace(/\n(.*\n.*\n)/, "\n$1oops\n"), "in:4: The row has 1 values"],
    [toVcd(capture).replace(" WR ", " P3 "), "in: The channels' names do not show a bus"],
  ])("names the place of bad input %#, and writes nothing", (data, message) => {
    const { refused, folder, text } = workspace({ in: data, "old.vcd": "old" });
    const outputs = ["--vcd", "old.vcd", "--script", "a.bus", "--png", "a.png"];
    expect(refused("replay", "in", ...TLS, ...outputs)).toContain(message);
    expect(readdirSync(folder).sort()).toEqual(["in", "old.vcd"]);
    expect(text("old.vcd")).toBe("old");
  });

  it("exits with 1 for an error in a capture, whose channels --map names", () => {
    const early = scripted(
      "r61503b",
      "spi-startbyte",
      "pin cs 1\nreset\nwait 1ms\nframe 0x70 0 0",
    ).capture;
    const names = early.names.map((_, at) => `Channel ${at}`);
    const { run } = workspace({ "in.csv": toSaleae({ ...early, names }) });
    const map = "cs=Channel 0,rst=channel1,sck=2,mosi=3";
    const { status, stdout, stderr } = run(
      "replay",
      "in.csv",
      "--chip",
      "R61503B",
      "--map",
      map,
      "-q",
    );
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
    expect(stdout).toContain("error reset.too-soon");
  });

  it("gives --option to the model, and refuses one that it lacks", () => {
    const { run, refused } = workspace({ in: "reset\nwait 120ms\ncmd 0xE1\ndata 0\n" });
    const found = (...more: string[]) => run("replay", "in", ...TLS, "--json", ...more).stdout;
    expect(found()).toContain("otp.not-allowed");
    expect(found("--option", "allowProgramming=true")).toMatch(/^{"reads"(?!.*otp.not-allowed)/);
    expect(refused("replay", "in", ...TLS, "--option", "temperatur=5")).toContain(
      "Did you mean temperature?",
    );
    expect(refused("replay", "in", ...TLS, "--option", "temperature=warm")).toContain(
      "must be a number",
    );
  });

  it("writes a VCD and a report of a capture, but never over it", () => {
    const { ok, text, refused } = workspace({ "in.csv": toSaleae(capture) });
    ok("replay", "in.csv", ...TLS, "--vcd", "out.vcd", "--html", "out.html", "--ram", "a.json");
    const again = JSON.parse(ok("replay", "out.vcd", ...TLS, "--json", "--ram", "b.json"));
    expect(again).toMatchObject({ reads, findings: [] });
    expect(text("b.json")).toBe(text("a.json"));
    expect(text("out.html")).toContain("in.csv");
    expect(refused("replay", "in.csv", ...TLS, "--vcd", "in.csv")).toContain("named twice");
    expect(refused("replay", "in.csv", ...TLS, "--vcd", "no/out.vcd")).toContain(
      "Cannot write no/out.vcd",
    );
  });

  it("gives the RAM and the reads of a demo from its VCD", () => {
    const program = "export default (lcd) => { lcd.fillRect(1, 1, 9, 9, 0xf800); lcd.readId(); }";
    const { ok, text } = workspace({ "draw.js": program });
    const drawn = JSON.parse(
      ok("demo", "draw.js", "--bus", "8080-16", "--json", "--vcd", "a.vcd", "--ram", "a.json"),
    );
    expect(drawn.reads).toContain(0x1503);
    const replayed = JSON.parse(
      ok("replay", "a.vcd", "--chip", "r61503b", "--json", "--ram", "b.json"),
    );
    expect(replayed).toMatchObject({ reads: drawn.reads, findings: [], dark: [] });
    expect(text("b.json")).toBe(text("a.json"));
  });
});

describe("panelbus decode", () => {
  it("prints a script that replays to the same RAM, with names if given the chip", () => {
    const { ok, write, text } = workspace({ "in.sr": toSession(capture, 125) });
    const script = ok("decode", "in.sr");
    expect(script).toMatch(/^reset\nwait 120ms\ncmd 0x11\n/m);
    write("out.bus", script);
    ok("replay", "out.bus", ...TLS, "--ram", "ram.json");
    expect(JSON.parse(text("ram.json")).pixels.slice(0, 3)).toEqual(FIRST_PIXELS);
    ok("decode", "in.sr", ...TLS, "--script", "named.bus");
    expect(text("named.bus")).toMatch(/^cmd 0x11 +# SLPOUT/m);
  });

  it("takes the level that means data from the chip", () => {
    const { ok } = workspace({
      in: toVcd(scripted("nju6815", "8080-8", "wait 1us\ncmd 0xF0").capture),
    });
    expect(ok("decode", "in", "--chip", "nju6815")).toMatch(/^cmd 0xF0/m);
    expect(ok("decode", "in")).toMatch(/give --chip[^]*^data 0xF0/m);
  });

  it("shows a bus with half of its data lines", () => {
    const { names, rows } = scripted("tls8103", "6800-8", "cmd 0x3F\ndata 0x48", {
      without: ["cs", "rst"],
    }).capture;
    const high = <T>(items: T[]) => items.filter((_, at) => !/^D[0-3]$/.test(names[at]));
    const { ok } = workspace({
      in: toVcd({ names: high(names), rows: rows.map(([time, levels]) => [time, high(levels)]) }),
    });
    expect(ok("decode", "in")).toMatch(/d0, d1, d2, d3: shown as 0[^]*^cmd 0x30\ndata 0x40/m);
  });

  it("refuses a script", () => {
    expect(workspace({ in: SCRIPT }).refused("decode", "in")).toContain(
      "A bus script goes to replay",
    );
  });
});
