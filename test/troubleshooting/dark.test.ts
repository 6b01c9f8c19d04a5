/** A person who knows nothing of the chip does what the first reason says, again and again. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { REGISTERS as HD66787 } from "../../emulator/chips/hd66787/registers.js";
import { REGISTERS as HX8310A } from "../../emulator/chips/hx8310a/registers.js";
import type { RegisterMap } from "../../emulator/chips/index-register/registers.js";
import { REGISTERS as R61503B } from "../../emulator/chips/r61503b/registers.js";
import { findModel } from "../../emulator/config.js";
import { rig } from "../emulator/support/index.js";
import { ROOT, workspace } from "../support/cli.js";

const PAGE = readFileSync(join(ROOT, "docs/troubleshooting.md"), "utf8");

/** A reason's id, what its fix must mention, and the script lines that do as it says. */
type Remedy = [id: string, mentions: string[], script: () => string];

interface Walk {
  /** From a reset to as many reasons as can hold at once. */
  spoil: () => string;
  remedies: Remedy[];
  /** The reasons that a plain reset leaves. */
  afterReset: string;
  /** Makes every pixel red. */
  paint: string;
}

/** Writes fields by name, keeping the rest of their registers. A fix must name field and register. */
function indexed(map: RegisterMap) {
  const values = new Map<number, number>();
  const owner = (name: string) =>
    [...map.values()].find(({ fields }) => fields.some((field) => field.name === name))!;
  const write = (changes: Record<string, number>) =>
    Object.entries(changes)
      .map(([name, value]) => {
        const { index, reset, fields } = owner(name);
        const { mask, shift } = fields.find((field) => field.name === name)!;
        values.set(index, ((values.get(index) ?? reset) & ~mask) | (value << shift));
        return `cmd ${index}\ndata ${values.get(index)}\nwait 50ms`;
      })
      .join("\n");
  const set = (id: string, changes: Record<string, number>): Remedy => [
    id,
    Object.keys(changes).flatMap((name) => [name, owner(name).id]),
    () => write(changes),
  ];
  const standby: Remedy = ["standby", ["R00", "STB"], () => write({ OSC: 1, STB: 0 })];
  return { write, set, standby };
}

const send = (id: string, mention: string, script: string): Remedy => [
  id,
  [mention],
  () => `${script}\nwait 120ms`,
];

const WALKS: Record<string, () => Walk> = {
  r61503b() {
    const { write, set, standby } = indexed(R61503B);
    return {
      spoil: () => write({ STB: 1 }),
      remedies: [
        standby,
        set("no-lines", { NL: 27 }),
        set("supply-off", { APE: 1 }),
        set("amplifiers-off", { AP: 3 }),
        set("pumps-off", { DC0: 1, DC1: 1 }),
        set("reference-off", { VRH: 2 }),
        set("vgl-off", { PON: 1 }),
        set("sources-off", { SAP: 1 }),
        set("gates-off", { GON: 1, DTE: 1 }),
        set("vcom-off", { VON: 1 }),
        set("display-off", { D: 3 }),
        set("no-image", { BASEE: 1 }),
      ],
      afterReset:
        "no-lines supply-off amplifiers-off pumps-off reference-off vgl-off sources-off gates-off vcom-off display-off no-image",
      paint: "cmd 0x71\ndata 1\ncmd 0x20\ndata 0\ncmd 0x21\ndata 0\ncmd 0x22\ndata 0xF800*38720",
    };
  },
  hd66787() {
    const { write, set, standby } = indexed(HD66787);
    return {
      spoil: () => write({ REV: 1, VRH: 7, SS1: 250, STB: 1 }),
      remedies: [
        standby,
        set("supply-off", { AP: 4 }),
        set("vgl-off", { PON: 1 }),
        set("pump-held", { DK: 0 }),
        set("reference-off", { VRH: 3 }),
        set("sources-off", { SAP: 4 }),
        set("display-off", { D: 3 }),
        set("gates-off", { DTE: 1 }),
        set("no-lines", { SS1: 0 }),
      ],
      afterReset: "supply-off vgl-off pump-held sources-off display-off gates-off",
      paint: "cmd 0x21\ndata 0\ncmd 0x22\ndata 0xF800*42240",
    };
  },
  hx8310a() {
    const { write, set } = indexed(HX8310A);
    return {
      spoil: () => write({ REV: 1, VC: 7, DC0: 7, SAP: 0, SS1: 250, SLP: 1 }),
      remedies: [
        set("asleep", { SLP: 0 }),
        set("no-vci1", { VC: 2 }),
        set("supply-off", { AP: 4 }),
        set("vgl-off", { PON: 1 }),
        set("pumps-off", { DC0: 0 }),
        set("sources-off", { SAP: 4 }),
        set("display-off", { D: 3 }),
        set("gates-off", { GON: 1, DTE: 1 }),
        set("no-lines", { SS1: 0 }),
      ],
      afterReset: "supply-off vgl-off display-off gates-off",
      paint: "cmd 0x21\ndata 0\ncmd 0x22\ndata 0xF800*20480",
    };
  },
  nju6815: () => ({
    spoil: () => "cmd 0xF4 0x92 0xE1 0xF0 0x82 0xB4",
    remedies: [
      send("asleep", "HALT (bank 0, Bxh)", "cmd 0xB0"),
      send("no-clock", "CKS (bank 4, 9xh)", "cmd 0xF4 0x90 0xF0"),
      send("discharging", "DIS (bank 4, E0h)", "cmd 0xF4 0xE0 0xF0"),
      send("pumps-off", "DCON (bank 0, B2h)", "cmd 0xB2"),
      send("amplifiers-off", "AMPON (bank 0, BAh)", "cmd 0xBA"),
      send("contrast", "(bank 0, Dxh)", "cmd 0xD4 0xF4 0xB4 0xA0 0xF0"),
      send("display-off", "ON (bank 0, 81h)", "cmd 0x83"),
      send("all-pixels-on", "ALLON (bank 0, 81h)", "cmd 0x81"),
    ],
    afterReset: "pumps-off amplifiers-off contrast display-off",
    paint: `data ${"0xF8 0 ".repeat(80)}`,
  }),
  tls8103: () => ({
    spoil: () => "cmd 0xC4\ndata 0\ncmd 0xC0\ndata 0 0\ncmd 0x22",
    remedies: [
      send("asleep", "SLPOUT (11h)", "cmd 0x11"),
      send("pumps-off", "BSTBMPXSEL (C4h)", "cmd 0xC4\ndata 5"),
      send("contrast", "VOPSET (C0h)", "cmd 0xC0\ndata 0xEB 0"),
      send("display-off", "DISPON (29h)", "cmd 0x29"),
      send("all-pixels-off", "NORON (13h)", "cmd 0x13"),
    ],
    afterReset: "asleep display-off",
    paint: "cmd 0x3A\ndata 5\ncmd 0x2C\ndata 0xF8 0",
  }),
};

describe.each(Object.keys(WALKS))("why the %s is dark", (id) => {
  const model = findModel(id);
  const bus = id === "nju6815" || id === "tls8103" ? "8080-8" : "8080-16";

  it("begins with supply and reset, and already tells what will be missing after them", () => {
    const afterReset = WALKS[id]().afterReset.split(" ");
    const r = rig(model, { bus }, "pin rst 0", "pin vdd 0");
    expect(r.dark()).toEqual(["no-power", "in-reset", ...afterReset]);
    expect(r.play("pin vdd 1", "wait 2ms").dark()).toEqual(["in-reset", ...afterReset]);
    expect(r.play("pin rst 1").dark()).toEqual(afterReset);
  });

  it("loses one reason for each step that is followed, until the glass shows RAM", () => {
    const { spoil, remedies, paint } = WALKS[id]();
    const r = rig(model, { bus }, "reset", "wait 120ms", spoil());
    const ids = remedies.map(([reason]) => reason);
    for (const [step, [, mentions, script]] of remedies.entries()) {
      expect(r.dark()).toEqual(ids.slice(step));
      const [{ id: reasonId, reason, fix }] = r.emu.dark;
      expect(PAGE).toContain(`\`${reasonId}\``);
      expect(reason).toMatch(/^[A-Z].{12,}\.$/);
      for (const word of mentions) expect(fix).toContain(word);
      expect(new Set(r.emu.glass().data.filter((_, at) => at % 4 < 3)).size).toBe(1);
      r.play(script());
    }
    expect(r.dark()).toEqual([]);
    const [red, green, blue] = r.play(paint).glassAt(0, 0);
    expect([red > 240, green < 16, blue < 16]).toEqual([true, true, true]);
  });
});

it("lists after the R61503B's deep standby all that waking will have undone", () => {
  const afterReset = WALKS.r61503b().afterReset.split(" ");
  const r = rig(findModel("r61503b"), {}, "reset", "wait 10ms", "cmd 0x70", "data 0x1B00");
  expect(r.play("cmd 0x10", "data 4", "wait 2ms").dark()).toEqual(["deep-standby", ...afterReset]);
  const pulses = (count: number) => "pin cs 0\npin cs 1\n".repeat(count);
  expect(r.play(pulses(2), "wait 1ms", pulses(4)).dark()).toEqual(afterReset);
});

it("prints the reasons as the troubleshooting page shows", () => {
  const [, script, command, output] = /\$ cat init.bus\n([^$]*)\$ panelbus (.*)\n([^`]*)/.exec(
    PAGE,
  )!;
  expect(workspace({ "init.bus": script }).ok(...command.split(" "))).toBe(output);
});
