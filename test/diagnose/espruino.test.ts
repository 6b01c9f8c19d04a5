import { describe, expect, test } from "vitest";
import type { Fault } from "../../hal/mock/index.js";
import { PIN_WRITE_NS } from "../espruino/support/natives.js";
import { ESPRUINO, recorded } from "../espruino/support/real.js";
import { rig, wiring } from "../espruino/support/rig.js";
import { sandbox } from "../espruino/support/sandbox.js";
import { brief, READABLE } from "./support.js";

const MODULE = "panelbus_diagnose";

const program = (chip: string, bus: string, options = "", omit: string[] = []) => `
  var wiring = { ${wiring(bus, sandbox, omit)}, ${options} };
  report("probe", require("${MODULE}").probe(wiring));
  report("wiring", require("${MODULE}").testWiring("${chip}", wiring));`;

const KEEP_REPLIES = `
  var replies = [], read = digitalRead, send = SPI1.send;
  function keep(reply) { replies.push(typeof reply == "number" ? reply : [].slice.call(reply)); return reply; }
  digitalRead = function (pins) { return keep(read(pins)); };
  SPI1.send = function (data, cs) { return keep(send.call(SPI1, data, cs)); };`;

/** In the sandbox only natives take time. An interpreter needs some between a strobe and a read. */
const SLOW_READS = `
  var read = digitalRead;
  digitalRead = function (pins) { getTime(); return read(pins); };`;

const giveReplies = (replies: unknown) => `
  var replies = ${JSON.stringify(replies)};
  global.digitalRead = function () { return replies.shift(); };
  SPI1.send = function (data, cs) { SPI1.write(data, cs); return new Uint8Array(replies.shift()); };`;

async function run(engine, chip: string, bus: string, source: string, faults: Fault[] = []) {
  const { panel, run } = rig(chip, bus, { faults, record: "words" });
  const reports = await run(engine, source, undefined, [MODULE]);
  const words = panel.recording!.events.filter(({ kind }) => kind === "write" || kind === "read");
  return { reports, words: words.map(({ kind, isData, value }) => [kind, isData, value].join()) };
}

const CASES: [string, string, Fault[], string][] = [
  ["r61503b", "8080-18", [], "ok"],
  ["hd66787", "spi-startbyte", [], "ok"],
  ["hx8310a", "6800-9", [], "ok"],
  ["nju6815", "8080-16", [], "ok"],
  ["tls8103", "6800-8", [], "ok"],
  ["r61503b", "8080-8", [{ kind: "swapped", lines: [4, 5] }], "fault, swapped 4 5"],
  ["hd66787", "8080-16", [{ kind: "stuck", line: 12, level: 1 }], "fault, stuck 12"],
  ["hx8310a", "8080-8", [{ kind: "width", chipBus: "8080-9" }], "fault, width"],
  ["nju6815", "8080-8", [{ kind: "shorted", lines: [1, 2] }], "fault, shorted 1 2"],
  ["tls8103", "8080-8", [{ kind: "reversed" }], "fault, reversed"],
  [
    "tls8103",
    "8080-8",
    [{ kind: "open", pin: "cs" }],
    "fault, no-chip, open rd, open cs, open dc, open wr, open rst",
  ],
];

describe("in the sandbox", () => {
  test.each(READABLE)("$id on $bus is found and passes", async ({ id, bus }) => {
    const { reports } = await run(sandbox, id, bus, program(id, bus, "rotation: 90"));
    expect([reports.probe.chip, brief(reports.wiring)]).toEqual([id, "ok"]);
  });

  test.each(CASES)("%s on %s with %j", async (chip, bus, faults, expected) => {
    const { reports } = await run(sandbox, chip, bus, program(chip, bus), faults);
    expect(brief(reports.wiring)).toBe(expected);
  });

  test("a parallel bus that is too fast is cured by the slowdown that is asked for", async () => {
    const at = async (slowdown: number) => {
      const source = SLOW_READS + program("tls8103", "8080-8", `slowdown: ${slowdown}`);
      const faults: Fault[] = [{ kind: "slow-lines", settleNs: 3 * PIN_WRITE_NS }];
      return (await run(sandbox, "tls8103", "8080-8", source, faults)).reports.wiring;
    };
    const first = await at(1);
    expect(brief(first)).toBe("fault, too-fast");
    expect(brief(await at(first.faults[0].slowdown))).toBe("ok");
  });

  test.each([
    ["8080-8", ["rd"]],
    ["spi-4wire", ["miso"]],
  ])("%s without %j is write-only", async (bus, omit) => {
    const { reports, words } = await run(
      sandbox,
      "tls8103",
      bus,
      program("TLS8103", bus, "", omit),
    );
    expect([reports.probe.status, reports.wiring.status, words]).toEqual([
      "write-only",
      "write-only",
      [],
    ]);
  });

  test.each([
    ["probe()", /The wiring is missing/],
    ['testWiring({ bus: "8080-8" })', /The wiring is missing/],
    [`probe({ ${wiring("8080-8")}, reset: D1 })`, /Unknown option reset/],
  ])("%s is refused", async (call, message) => {
    await expect(run(sandbox, "tls8103", "8080-8", `require("${MODULE}").${call}`)).rejects.toThrow(
      message,
    );
  });
});

// The interpreter's pins lead nowhere, so it is given the replies of a run in the sandbox.
// They are the right ones if it sends the very same words.
describe.skipIf(!ESPRUINO)("on Espruino", () => {
  test.each(CASES)("%s on %s with %j", async (chip, bus, faults, expected) => {
    const source = program(chip, bus);
    const live = await run(
      sandbox,
      chip,
      bus,
      `${KEEP_REPLIES}${source}report("replies", replies);`,
      faults,
    );
    const { replies, ...results } = live.reports;
    const real = await run(recorded, chip, bus, giveReplies(replies) + source, faults);
    expect(brief(real.reports.wiring)).toBe(expected);
    expect(real).toEqual({ reports: results, words: live.words });
  });
});
