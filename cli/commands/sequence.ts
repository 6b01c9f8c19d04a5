import type { Command } from "commander";
import type { Job } from "../../drivers/runner.js";
import { ScriptWriter } from "../../emulator/script/write.js";
import { type Chip, createDisplay, rgb565, type Sequence } from "../../index.js";
import { addDisplayOptions, type DisplayFlags } from "../options.js";
import { replayHint } from "../outputs.js";
import { makeRig, type Rig } from "../rig.js";
import { summary } from "../summary.js";
import { table } from "../table.js";

/** The same chip, which calls `heading` as each of its sequences begins. */
function announcing(chip: Chip, heading: (text: string) => void): Chip {
  const headed = (text: string, steps: Sequence): Sequence =>
    // The runner takes code among the steps.
    [() => void heading(text), ...steps] satisfies Job[] as Sequence;
  return {
    ...chip,
    setup: (settings) => headed("Settings, and RAM cleared to black", chip.setup(settings)),
    powerUp: (settings) => headed("The LCD supply", chip.powerUp(settings)),
    displayOn: (settings) => headed("Display on", chip.displayOn(settings)),
  };
}

function header({ chip, panel, lcd }: Rig, flags: DisplayFlags): string[] {
  const { emulator } = panel;
  const { bus, config } = emulator;
  const { write, commandLevel, spiMode } = chip.signals(bus.name);
  const rounded = (value: number): number => Number(value.toFixed(2));
  const profile = Object.entries({ ...flags.panel, vci: config.vci });
  const level = `${emulator.dataLevel ? "low" : "high"} for cmd`;
  const framing = {
    "spi-startbyte": "each frame is one CS period, start byte first",
    "spi-3wire": `9-bit words, the first bit ${level}`,
  }[bus.kind as string];
  const facts = [
    ["Profile", profile.map(([name, value]) => `${name}=${value}`).join(" ")],
    [
      "Screen",
      `${lcd.width}x${lcd.height}, rotation ${lcd.rotation}${lcd.mirror ? ", mirrored" : ""}, ${lcd.format}, about ${Math.round(lcd.frameRate)} Hz`,
    ],
    ["Framing", framing ?? `D/C ${commandLevel ? "high" : "low"} for cmd`],
    bus.serial
      ? [
          "Clock",
          `SPI mode ${spiMode}, MSB first, at least ${write[0]} ns low and ${write[1]} ns high`,
        ]
      : ["Strobe", `at least ${write[0]} ns active and ${write[1]} ns idle`],
    ["Reset", `low for at least ${emulator.model.reset.minLowNs / 1000} us`],
  ];
  const volts = Object.entries(lcd.voltages).map(([name, value]) => [name, `${rounded(value)} V`]);
  return [
    `# The init of the ${chip.name} on ${bus.name}. V*N is the value V, N times.`,
    replayHint(emulator, "power-on"),
    ...table(facts, "#   "),
    `# Voltages, computed for a supply of ${config.vci} V and valid for no other:`,
    ...table(volts, "#   "),
  ];
}

function printSequence(flags: DisplayFlags): void {
  const rig = makeRig(flags);
  const { emulator, bus } = rig.panel;
  const lines = header(rig, flags);
  let prefix = "";
  const writer = emulator.observe(new ScriptWriter(emulator, (line) => lines.push(prefix + line)));
  function heading(text: string): void {
    writer.end(emulator.now);
    lines.push("", `# ${text}`);
  }
  const { rotation, mirror, format } = rig.lcd;
  const panel = { vci: flags.vci, ...flags.panel };
  const lcd = createDisplay(announcing(rig.chip, heading), bus, {
    rotation,
    mirror,
    format,
    panel,
  });
  heading(
    rig.chip.features.beforeReset ? "Leave any state that bars a reset, then reset" : "Reset",
  );
  lcd.init();
  heading("To draw a red 2x2 square at (0, 0) next, leaving out what is set already:");
  prefix = "#   ";
  lcd.fillRect(0, 0, 2, 2, rgb565(255, 0, 0));
  writer.end(emulator.now);
  emulator.finish();

  process.stdout.write(`${lines.join("\n")}\n`);
  const { findings, dark } = emulator;
  if (findings.length + dark.length > 0) process.stderr.write(summary(emulator, [], []));
  process.exitCode = findings.some(({ severity }) => severity === "error") ? 1 : 0;
}

export function registerSequence(program: Command): void {
  const command = program
    .command("sequence")
    .description("print the init for a panel profile as a bus script, with its voltages");
  addDisplayOptions(command).action(printSequence);
}
