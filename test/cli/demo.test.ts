import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { terminalPicture } from "../../cli/terminal.js";
import { MAIN, pixelAt, workspace } from "../support/cli.js";

describe("panelbus demo", () => {
  it("needs no option, and shows the test card in the terminal", () => {
    const stdout = workspace().ok("demo");
    expect(stdout).toContain("█");
    expect(stdout).toMatch(/R61503B on .*no datasheet rule broken/);
  });

  it("prints JSON alone, and writes a script that replays to the same RAM", () => {
    const { ok, text, png } = workspace();
    const panel = [
      "--chip",
      "HX8310-A",
      "--bus",
      "spi-startbyte",
      "--strap",
      "ID=1",
      "--vci",
      "2.8",
    ];
    const result = JSON.parse(
      ok("demo", ...panel, "--json", "--ram", "a.json", "--script", "a.bus", "--png", "a.png"),
    );
    expect(Object.keys(result)).toEqual(["reads", "findings", "dark", "stats"]);
    expect(result).toMatchObject({ reads: [], findings: [], dark: [] });
    expect(pixelAt(png("a.png"), 0, 0)).toEqual([255, 255, 255]);
    expect(pixelAt(png("a.png"), 1, 1)).toEqual([0, 0, 0]);
    expect(JSON.parse(ok("replay", "a.bus", ...panel, "--json", "--ram", "b.json"))).toMatchObject({
      findings: [],
      dark: [],
    });
    expect(text("b.json")).toBe(text("a.json"));
    expect(JSON.parse(text("a.json")).pixels[0]).toEqual([63, 63, 63]);
  });

  it.each([
    [["--chip", "r61503"], "Did you mean r61503b?"],
    [["--bus", "spi-4wire"], "has no spi-4wire bus"],
    [["--rotation", "45"], "Use 0, 90, 180 or 270"],
    [["--vci", "5"], "vci is 5"],
    [["--panel", "VC=7"], "DDVDH"],
    [["--format", "rgb332"], "has no rgb332 format"],
    [["--colour"], "unknown option"],
    [["testcrad"], "Did you mean testcard?"],
    [["--png", "a", "--ram", "a"], "named twice"],
  ])("refuses %j", (args, message) => {
    expect(workspace().refused("demo", ...args)).toContain(message);
  });

  it("writes no file if one of them cannot be written", () => {
    const { refused, folder } = workspace();
    expect(refused("demo", "--png", "a.png", "--ram", "missing/a.json")).toContain(
      "Cannot write missing/a.json",
    );
    expect(readdirSync(folder)).toEqual([]);
  });

  it("records a GIF with the emulated time between its frames", () => {
    const program =
      "let n = 0; export default (lcd) => () => { lcd.setPixel(n++, 0, 65535); return n < 3 ? n * 250 : undefined; };";
    const { ok, path } = workspace({ "app.js": program });
    ok("demo", "app.js", "--gif", "a.gif");
    const gif = readFileSync(path("a.gif")).toString("hex");
    const delays = [...gif.matchAll(/21f904..(..)(..)..002c/g)].map((m) =>
      parseInt(m[2] + m[1], 16),
    );
    expect(delays).toEqual([25, 50, 100]);
  });
});

describe("a drawing program of the user's", () => {
  const APP = `import { rgb565, type Display } from "panelbus";
import { SIDE } from "./size.js";
console.log("chatter");
export default function (lcd: Display): void {
  lcd.fillRect(0, 0, SIDE, SIDE, rgb565(0, 255, 0));
}`;

  it("runs from a folder with nothing installed", () => {
    const { ok, png } = workspace({ "app.ts": APP, "size.ts": "export const SIDE: number = 2;" });
    expect(JSON.parse(ok("demo", "app.ts", "--json", "--png", "a.png")).findings).toEqual([]);
    expect([1, 2].map((x) => pixelAt(png("a.png"), x, 1))).toEqual([
      [0, 255, 0],
      [0, 0, 0],
    ]);
  });

  it.each([
    ["const x = ;", /^panelbus: \S*app\.ts:1: Expression expected/],
    [
      "type A = 1;\n\nexport default (lcd: any) => {\n  lcd.setPixel(0, 0, -1);\n};",
      /app\.ts:4: The colour is -1/,
    ],
    ["export const draw = 1;", /has nothing to run/],
    ['import "./gone.js";', /cannot find \.\/gone\.js/],
  ])("is refused with its place: %s", (source, message) => {
    expect(workspace({ "app.ts": source }).refused("demo", "app.ts")).toMatch(message);
  });

  it("runs again with --watch when a file that it imports changes, also after an error", async () => {
    const { folder, write, png, path } = workspace({
      "app.ts": APP,
      "size.ts": "export const SIDE = ;",
    });
    const child = spawn(
      process.execPath,
      [MAIN, "demo", "app.ts", "--watch", "-q", "--png", "a.png"],
      { cwd: folder },
    );
    onTestFinished(() => void child.kill());
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    const soon = (check: () => void) => vi.waitFor(check, { timeout: 120_000, interval: 100 });
    await soon(() => expect(stderr).toMatch(/size\.ts:1[^]*Waiting/));
    expect(existsSync(path("a.png"))).toBe(false);
    for (const side of [3, 9]) {
      write("size.ts", `export const SIDE = ${side};`);
      await soon(() => expect(pixelAt(png("a.png"), side - 1, 0)).toEqual([0, 255, 0]));
    }
  });
});

describe("the terminal picture", () => {
  const picture = { width: 1, height: 2, data: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255) };

  it.each([
    [24, "\x1b[38;2;255;0;0;48;2;0;0;255m▀\x1b[0m\n"],
    [8, "\x1b[38;5;196;48;5;21m▀\x1b[0m\n"],
    [1, "░\n"],
  ])("suits %i-bit colour", (bits, expected) => {
    expect(terminalPicture(picture, { columns: 80, getColorDepth: () => bits })).toBe(expected);
  });
});
