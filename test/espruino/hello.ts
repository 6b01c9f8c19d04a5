/** Builds apps that are given as text. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buildApp } from "../../cli/espruino/build.js";

/** The first file is the app. The folder's name is taken out of errors and notes. */
export async function buildFiles(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "panelbus-app-"));
  const tidy = (text: string) => text.replace(/\S*panelbus-app-\w+\//g, "");
  try {
    for (const [name, data] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), data);
    }
    const { code, notes } = await buildApp(join(folder, Object.keys(files)[0]));
    return { code, notes: notes.map(tidy) };
  } catch (error) {
    throw new Error(tidy((error as Error).message), { cause: error });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The built hello app for a chip, named as in its modules, and a bus. Its pins are the rig's. */
export async function helloApp(chip: string, bus: string): Promise<string> {
  const serial = bus.startsWith("spi");
  const lines = Array.from({ length: serial ? 0 : Number(bus.slice(5)) }, (_, n) => `D${n}`);
  const port = serial ? "spi: SPI1, sck: D23, mosi: D24" : `data: [${lines}], wr: D18, rd: D19`;
  const dc = serial && bus !== "spi-4wire" ? "" : "dc: D20,";
  const { code } = await buildFiles({
    "hello.js": `
      var g = require("${chip}_${serial ? "spi" : "par"}").connect(
        { bus: "${bus}", ${port}, ${dc} cs: D21, rst: D22, panel: { vci: 3.3 } },
        function () {
          g.setColor(0xf800).fillRect(0, 0, 39, 9).setColor(0xffff).drawString("Hello", 2, 2);
        });`,
  });
  return code;
}

/** Gives a program's own pin names to the rig's pins. */
export function rewired(code: string, pins: Record<string, string>) {
  return `(function (${Object.keys(pins)}) {${code}\n})(${Object.values(pins)});`;
}
