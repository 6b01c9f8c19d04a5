import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { UsageError } from "../../cli/errors.js";
import { Emulator, EmulatorError } from "../../emulator/index.js";
import { parseScript } from "../../emulator/script/parse.js";
import { ScriptRunner } from "../../emulator/script/run.js";
import { writeScript } from "../../emulator/script/write.js";
import { busInfo, type BusName } from "../../emulator/pins.js";
import { LineSplitter } from "../../emulator/trace/lines.js";
import { ScriptReader } from "../../emulator/trace/script.js";
import { workspace } from "../support/cli.js";
import { type Random, seeded } from "../support/random.js";
import {
  decodeFile,
  decodeText,
  metadataOf,
  replayText,
  scripted,
  toSaleae,
  toSamples,
  toSession,
  toVcd,
} from "./support.js";

const SCRIPT = "wait 3us\ncmd 0x2C\ndata 0xF8 0x00";
const TOKENS =
  ' |\n|\r|,|;|"|#|$end|$var|$scope|b|x|-|.|0|1|1e400|[9:0]|\0|=|__proto__|constructor|logic|*|99999999999'.split(
    "|",
  );

function mutate(random: Random, original: string): string {
  let text = original;
  for (let edits = random.int(1, 4); edits > 0; edits--) {
    const at = random.int(0, random.pick([Math.min(200, text.length), text.length]));
    const from = random.int(0, text.length);
    const inserted = random.pick([
      "",
      random.pick(TOKENS),
      text.slice(from, from + random.int(1, 30)),
    ]);
    text = text.slice(0, at) + inserted + text.slice(at + random.pick([0, 0, 1, 1, 9, 200]));
  }
  return text;
}

/** Every input is read or refused in words, and the fuzz reaches both. */
async function fuzz(rounds: number, attempt: (random: Random) => unknown) {
  const random = seeded(7);
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    try {
      await attempt(random);
    } catch (error) {
      if (!(error instanceof EmulatorError || error instanceof UsageError)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(rounds / 50);
  expect(refused).toBeLessThan(rounds - rounds / 50);
}

describe.each(["spi-4wire", "spi-3wire", "8080-8"])("damaged captures of %s", (bus) => {
  const { capture } = scripted("tls8103", bus, SCRIPT, { periodNs: 125 });
  const rows = [...toSamples(capture, 125)]
    .slice(0, 300)
    .map((byte) => capture.names.map((_, bit) => (byte >> bit) & 1).join());
  const vectors = "$scope module m $end $var wire 4 ~ v [3:0] $end $upscope $end\n";

  it.each(
    Object.entries({
      VCD: `${vectors}${toVcd(capture)}b10x1 ~\n`,
      "Saleae CSV": toSaleae(capture),
      "sigrok CSV": `; Channels (5/8): ${capture.names}\n; Samplerate: 8 MHz\n${capture.names.map(() => "logic")}\n${rows.join("\n")}`,
    }),
  )("%s", (_, original) =>
    fuzz(400, (random) => {
      const text = mutate(random, original);
      const { bus, events } = decodeText(text, { lenient: true });
      const info = busInfo(bus as BusName);
      expect(() => parseScript(writeScript({ bus: info }, events), info)).not.toThrow();
      if (random.int(0, 3) === 0) replayText(text, "tls8103");
    }),
  );
});

describe("damaged sessions", () => {
  const { capture } = scripted("tls8103", "spi-4wire", SCRIPT, { periodNs: 125 });

  it("in the archive", () => {
    const { write, path } = workspace();
    const original = toSession(capture, 125);
    return fuzz(400, (random) => {
      const bytes = original.slice(
        0,
        random.pick([undefined, undefined, undefined, random.int(4, 600)]),
      );
      for (let edits = random.int(1, 2); edits > 0; edits--) {
        const at = random.int(4, bytes.length - 1);
        bytes.fill(random.pick([0, 255, random.int(0, 255)]), at, at + random.pick([1, 1, 4]));
      }
      write("fuzz", bytes);
      return decodeFile(path("fuzz"));
    });
  });

  it("in the metadata", () => {
    const { write, path } = workspace();
    return fuzz(300, (random) => {
      const metadata = strToU8(mutate(random, metadataOf(capture, 125)));
      write("fuzz", zipSync({ metadata, "logic-1-1": toSamples(capture, 125) }));
      return decodeFile(path("fuzz"));
    });
  });
});

it("damaged scripts, streamed", () =>
  fuzz(400, (random) => {
    const runner = new ScriptRunner(new Emulator({ chip: "tls8103", bus: "8080-8" }));
    const lines = new LineSplitter(new ScriptReader(runner, 1000));
    lines.push(mutate(random, `My first test\nreset # go\n${SCRIPT}*3\nread 2\n`));
    lines.end();
  }));
