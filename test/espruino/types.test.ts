import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { inScratchFolder } from "./support/real.js";

const APP = `/// <reference types="panelbus/espruino/modules" />
import { connect } from "TLS8103_spi";
import { connect as connectParallel } from "panelbus/espruino/R61503B_par";
import * as full from "TLS8103_full";
import type { Pin, Spi } from "panelbus/espruino";

declare const SPI1: Spi, D1: Pin;
const g = connect({ bus: "spi-4wire", spi: SPI1, dc: D1, rotation: 90, panel: { vci: 3 } }, () => {
  g.drawString("Hello", 0, 0, true).sleep(() => g.wake());
  g.getDisplay(full).setContrast(0.5);
});
// @ts-expect-error -- no such rotation
connect({ bus: "spi-4wire", spi: SPI1, rotation: 45 });
// @ts-expect-error -- wr is missing
connectParallel({ bus: "8080-8", data: [D1], dc: D1 });
// @ts-expect-error -- no such method
g.getDisplay(full).setContrst(0.5);
`;

test("the shipped declarations type connect, under a module's bare name too", () => {
  const faults = inScratchFolder((folder) => {
    mkdirSync(join(folder, "node_modules"));
    const root = fileURLToPath(new URL("../..", import.meta.url));
    symlinkSync(root, join(folder, "node_modules/panelbus"), "junction");
    writeFileSync(join(folder, "app.ts"), APP);
    const program = ts.createProgram([join(folder, "app.ts")], {
      strict: true,
      types: [],
      lib: ["lib.es2022.d.ts"],
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    });
    return ts.getPreEmitDiagnostics(program);
  });
  expect(
    faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
  ).toEqual([]);
});
