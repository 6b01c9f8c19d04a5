import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fromRgb565 } from "../../drivers/pixels/colour.js";
import { pack } from "../../drivers/pixels/pack.js";
import { byteCount, sourceOf } from "../../drivers/pixels/sources.js";
import { packNineBit } from "../../hal/bus/nine-bit.js";
import { layouts as common } from "../../index.js";
import { CHIPS } from "../support/panels.js";
import { seeded } from "../support/random.js";
import { Board, withBoard } from "../xs/board.js";
import { C_MODULE, installXs, STUB_HEADERS, XS_HEADERS } from "../xs/build.js";
import { scatteredWiring, usualWiring } from "../xs/wirings.js";

// The NJU6815 has two more layouts with its lower byte first.
const ofChips = [undefined, { lowerFirst: true } as never].flatMap((settings) =>
  CHIPS.flatMap((chip) =>
    chip.buses.flatMap((bus) =>
      Object.values(chip.formats(bus, settings)).map(({ layout }) => layout),
    ),
  ),
);
const LAYOUTS = [
  ...new Map([...Object.values(common), ...ofChips].map((l) => [l.name, l])).values(),
];

function nineBit(flag: number, bytes: Uint8Array) {
  const target = new Uint8Array(2 * bytes.length);
  return target.subarray(0, packNineBit(flag, bytes, target));
}

describe("under AddressSanitizer and UBSan", () => {
  let board: Board;
  beforeAll(async () => {
    board = await Board.start({ panelbus: usualWiring("tls8103", "8080-8"), flavour: "sanitized" });
    await board.run((sdk) => {
      sdk.c = sdk.Modules.importNow("panelbus/native");
      // Host buffers have allocations of their own, so a step past either end is caught.
      sdk.guarded = (bytes: number[]) => {
        const view = new Uint8Array(sdk.hostBuffer(bytes.length));
        view.set(bytes);
        return view;
      };
    });
  });
  afterAll(() => board.stop());

  test.each(LAYOUTS)("$name is packed as the TypeScript packs it", async (layout) => {
    const random = seeded(layout.name.length + 16 * layout.bytes);
    for (let round = 0; round < 40; round++) {
      const step = layout.bytes % 1 ? 2 : 1;
      const [start, count] = [random.int(0, 5), step * random.int(0, 110)];
      const source = random.bytes(2 * (start + count));
      const little = round % 2 === 1;
      const flag = random.pick([null, 0, 1]);
      const pixel = (n: number) =>
        fromRgb565(new DataView(source.buffer).getUint16(2 * (start + n), little));
      const packed = new Uint8Array(count * layout.bytes);
      pack(layout, pixel, count, packed);
      const wanted = [...(flag === null ? packed : nineBit(flag, packed))];
      const job = {
        name: layout.name,
        little,
        flag,
        start,
        size: wanted.length,
        source: [...source],
      };
      const made = await board.run(
        ({ c, guarded, hostBuffer }, { name, little, flag, start, size, source }) => {
          const target = hostBuffer(size);
          const used = c.pack(
            c.findLayout(name, little),
            flag ?? undefined,
            guarded(source),
            start,
            999,
            target,
          );
          return [used, [...new Uint8Array(target)]];
        },
        job,
      );
      expect(made).toEqual([wanted.length, wanted]);
    }
  });

  test("9-bit words are packed as the TypeScript packs them", async () => {
    const random = seeded(9);
    for (let round = 0; round < 100; round++) {
      const source = random.bytes(random.int(0, 60));
      const [start, room, flag] = [random.int(0, source.length), random.int(9, 50), round % 2];
      const made = await board.run(
        ({ c, guarded, hostBuffer }, bytes, from, size, top) => {
          const target = hostBuffer(size);
          return [...new Uint8Array(target, 0, c.packNineBit(top, guarded(bytes), from, target))];
        },
        [...source],
        start,
        room,
        flag,
      );
      const taken = source.subarray(start, start + 8 * Math.floor(room / 9));
      expect(made).toEqual([...nineBit(flag, taken)]);
    }
  });

  test.each([2, 4, 16, 256])(
    "a palette of %i is looked up as the TypeScript does it",
    async (size) => {
      const random = seeded(size);
      for (let round = 0; round < 25; round++) {
        const palette = Array.from({ length: size }, () => random.int(0, 0xffff));
        const source = sourceOf({ palette }, common.RGB565);
        const [first, count] = [random.int(0, 20), random.int(0, 50)];
        const bytes = random.bytes(byteCount(source, first + count));
        const wanted = new Uint8Array(2 * count);
        pack(common.RGB565, (n) => source.read(bytes, first + n), count, wanted);
        const made = await board.run(
          ({ c, guarded, hostBuffer }, job) => {
            const target = hostBuffer(2 * job.count);
            const colours = guarded([...new Uint8Array(Uint16Array.from(job.palette).buffer)]);
            c.unpack(colours, guarded(job.bytes), job.first, job.count, target);
            return [...new Uint8Array(target)];
          },
          { palette, first, count, bytes: [...bytes] },
        );
        expect(made).toEqual([...wanted]);
      }
    },
  );

  test("every length and argument is checked", async () => {
    const outcomes = await board.run(({ c, hostBuffer: bytes, DigitalBank, load }) => {
      const { bytePlan, lanePlan } = load("panelbus/dist/hal/moddable/strobe-plan");
      const [rgb666, pairs] = [c.findLayout("666", false), c.findLayout("444-packed", false)];
      const [bank, closed] = [1, 2].map((pins) => new DigitalBank({ pins, mode: 8 }));
      closed.close();
      const lines = (count: number) => Array.from({ length: count }, (_, pin) => pin + 1);
      const strobe = { pin: 0, active: 0 };
      const [narrow, wide] = [bytePlan(lines(8), strobe), lanePlan(lines(16), strobe)];
      const altered = (field: number, value: number) =>
        new Int32Array(narrow.slice(0)).fill(value, field, field + 1).buffer;
      const calls = {
        shortTarget: () => c.pack(rgb666, undefined, bytes(8), 0, 4, bytes(11)),
        shortNineBitTarget: () => c.pack(rgb666, 1, bytes(8), 0, 4, bytes(13)),
        halfPixel: () => c.pack(rgb666, undefined, bytes(7), 0, 3, bytes(99)),
        halfPair: () => c.pack(pairs, undefined, bytes(6), 0, 3, bytes(99)),
        startPastEnd: () => c.pack(rgb666, undefined, bytes(8), 5, 1, bytes(99)),
        negativeStart: () => c.pack(rgb666, undefined, bytes(8), -1, 1, bytes(99)),
        negativeCount: () => c.pack(rgb666, undefined, bytes(8), 0, -1, bytes(99)),
        unknownLayout: () => c.pack(99, undefined, bytes(8), 0, 1, bytes(99)),
        negativeLayout: () => c.fit(-1, 99, false),
        noBuffer: () => c.pack(rgb666, undefined, [1, 2], 0, 1, bytes(99)),
        tooFewArguments: () => c.pack(rgb666),
        nineBitStart: () => c.packNineBit(0, bytes(8), 9, bytes(9)),
        nineBitTarget: () => c.packNineBit(0, bytes(8), 0, bytes(8)),
        oddPalette: () => c.unpack(bytes(16), bytes(8), 0, 1, bytes(2)),
        unalignedPalette: () => c.unpack(new Uint8Array(bytes(5), 1), bytes(8), 0, 1, bytes(2)),
        indexPastEnd: () => c.unpack(bytes(4), bytes(1), 7, 2, bytes(4)),
        negativeIndex: () => c.unpack(bytes(4), bytes(1), -1, 1, bytes(4)),
        unpackTarget: () => c.unpack(bytes(4), bytes(1), 0, 2, bytes(3)),
        noBank: () => c.strobe({}, undefined, narrow, bytes(2), 1, false),
        closedBank: () => c.strobe(closed, undefined, narrow, bytes(2), 1, false),
        shortPlan: () => c.strobe(bank, undefined, bytes(16), bytes(2), 1, false),
        planForOneBank: () => c.strobe(bank, bank, wide, bytes(2), 1, false),
        emptyWords: () => c.strobe(bank, undefined, altered(3, 0), bytes(2), 1, false),
        wideWords: () => c.strobe(bank, undefined, altered(3, 2), bytes(2), 1, false),
        endlessStrobe: () => c.strobe(bank, undefined, altered(1, -1), bytes(2), 1, false),
        halfWord: () => c.strobe(bank, undefined, wide, bytes(3), 1, false),
        halfSwap: () => c.strobe(bank, undefined, narrow, bytes(3), 1, true),
        negativeTimes: () => c.strobe(bank, undefined, narrow, bytes(2), -1, false),
        halfPixelStrobed: () => c.strobePixels(bank, undefined, narrow, bytes(3), rgb666),
        layoutOffTheBus: () => c.strobePixels(bank, undefined, wide, bytes(2), rgb666),
      };
      return Object.entries(calls).map(([name, call]) => {
        try {
          call();
          return `${name} was taken`;
        } catch {
          return "refused";
        }
      });
    });
    expect(outcomes).toEqual(Array(30).fill("refused"));
  });

  test.each([
    usualWiring("hx8310a", "8080-8"),
    usualWiring("hx8310a", "6800-9"),
    usualWiring("hx8310a", "8080-16"),
    scatteredWiring("hx8310a", "6800-8"),
    scatteredWiring("hx8310a", "8080-18", 44),
  ])("C and TypeScript strobe the same random words on $bus", async (panelbus) => {
    const width = panelbus.data!.length;
    const size = Math.ceil(width / 8);
    const random = seeded(width);
    const jobs = Array.from({ length: 30 }, (_, n) => {
      const swapped = n % 3 === 1;
      const length = size * random.int(1, 40) * (swapped ? 2 : 1);
      return {
        swapped,
        times: n % 3 === 2 ? random.int(1, 3) : 0,
        bytes: [...random.bytes(length)],
      };
    });
    const wanted = jobs.flatMap(({ swapped, times, bytes }) => {
      const sent = Buffer.from(bytes);
      if (swapped) sent.swap16();
      const words = Array.from(
        { length: sent.length / size },
        (_, n) => sent.readUIntBE(n * size, size) % 2 ** width,
      );
      return times ? Array(times).fill(bytes).flat() : words;
    });
    for (const withC of [true, false]) {
      await withBoard({ panelbus, withC, flavour: "sanitized" }, async (wired) => {
        const seen: number[] = [];
        wired.panel.observe({
          event: ({ kind, value }) => void (kind === "write" && seen.push(value)),
        });
        await wired.run((sdk, all) => {
          const { chip, ...pins } = sdk.state.config.panelbus;
          const bus = sdk.load("panelbus/moddable").moddableBus(pins);
          bus.configure(sdk.load("panelbus")[chip].signals(pins.bus));
          for (const { swapped, times, bytes } of all) {
            const view = new Uint8Array(sdk.hostBuffer(bytes.length));
            view.set(bytes);
            if (times) bus.fill(bytes, times);
            else (swapped ? bus.writeSwapped : bus.write)(view);
          }
        }, jobs);
        expect(seen).toEqual(wanted);
      });
    }
  });
});

describe("without a warning", () => {
  const XTENSA = "xtensa-lx106-elf-gcc";
  const PICOLIBC = "/usr/lib/xtensa-lx106-elf/picolibc.specs";
  const WARNINGS = ["-std=gnu17", "-Os", "-Wall", "-Wextra", "-Werror", "-Wshadow", "-c"];
  const absent = !existsSync(PICOLIBC) && !process.env.CI;

  test.skipIf(absent)(`it compiles for 32 bits (needs ${XTENSA} and its picolibc)`, async () => {
    await installXs();
    const folder = mkdtempSync(join(tmpdir(), "panelbus-"));
    const headers = [
      "ctype",
      "float",
      "math",
      "setjmp",
      "stdarg",
      "stdint",
      "stdio",
      "stdlib",
      "string",
      "time",
      "sys/time",
    ];
    const platform = [
      ...headers.map((name) => `#include <${name}.h>`),
      "#define mxMachinePlatform void *host;",
    ];
    try {
      writeFileSync(join(folder, "board.h"), platform.join("\n"));
      const includes = [folder, STUB_HEADERS].map((path) => `-I${path}`);
      const xs = ["-isystem", XS_HEADERS, "-isystem", join(XS_HEADERS, "../platforms")];
      const target = [`--specs=${PICOLIBC}`, "-DINCLUDE_XSPLATFORM", '-DXSPLATFORM="board.h"'];
      execFileSync(XTENSA, [...WARNINGS, ...target, ...includes, ...xs, ...C_MODULE], {
        cwd: folder,
      });
      expect(existsSync(join(folder, "panelbus_strobe.o"))).toBe(true);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
