import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/cli.js";

const TYPINGS = join(ROOT, "node_modules/@moddable/typings");

const APP = `
import Poco from "commodetto/Poco";
import type PixelsOut from "commodetto/PixelsOut";
import Digital from "embedded:io/digital";
import DigitalBank from "embedded:io/digitalbank";
import PWM from "embedded:io/pwm";
import SPI from "embedded:io/spi";
import Modules from "modules";
import Timer from "timer";
import { createDisplay, r61503b } from "panelbus/index";
import { Ecma419Display, moddableBus, Screen } from "panelbus/runtimes/moddable/index";
import type * as io from "panelbus/hal/moddable/io";

// What the ports assume of the SDK. The typings leave out PWM's close().
export const assumed: [io.DigitalClass, io.DigitalBankClass, io.SpiClass, io.TimerModule, io.ModulesModule] =
  [Digital, DigitalBank, SPI, Timer, Modules];
export const pwm: new (...args: ConstructorParameters<io.PwmClass>) => Omit<io.Pwm, "close"> = PWM;

// What an app does with ours.
const own = new Screen({ chip: "tls8103", bus: "spi-4wire", sck: 14, mosi: 13, dc: 27 });
export const out: PixelsOut = own;
own.adaptInvalid({ x: 0, y: 0, width: 1, height: 1 });
new Poco(own).end();
(screen as Screen).display.sleep();
createDisplay(r61503b, moddableBus({ bus: "8080-8", data: [1], wr: 2, dc: 3 })).init();
declare const host: HostBuffer;
new Ecma419Display(r61503b, {
  bus: "8080-8",
  data: { io: DigitalBank, pins: [1] },
  spi: { io: SPI, clock: 14, out: 13 },
  dc: { io: Digital, pin: 27 },
  backlight: { io: PWM, pin: 33 },
}).send(host);

// @ts-expect-error The types must be real, and not any.
new Poco({});
// @ts-expect-error Likewise ours.
moddableBus({ bus: "i2c" });
`;

test("the built types fit @moddable/typings", () => {
  const { path } = workspace({ "app.ts": APP });
  const typings = readdirSync(TYPINGS, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".d.ts"))
    .map((name) => join(TYPINGS, name));
  const program = ts.createProgram([path("app.ts"), ...typings], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2022.d.ts"],
    types: [],
    skipLibCheck: true,
    paths: { "panelbus/*": [join(ROOT, "dist/*")] },
  });
  const faults = ts.getPreEmitDiagnostics(program);
  expect(faults.map((fault) => ts.flattenDiagnosticMessageText(fault.messageText, "\n"))).toEqual(
    [],
  );
});
