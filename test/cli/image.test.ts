import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { crc32, deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { UsageError } from "../../cli/errors.js";
import { toRgb888 } from "../../cli/image/bitmap.js";
import { toPalette, toWire } from "../../cli/image/convert.js";
import { loadImage } from "../../cli/image/decode.js";
import { fitImage } from "../../cli/image/fit.js";
import { pixelAt, ROOT, workspace } from "../support/cli.js";
import { lit, PAIRS } from "../support/panels.js";
import { seeded } from "../support/random.js";

const fixture = (name: string) => join(ROOT, "test/cli/fixtures", name);
const bytesOf = (name: string) => readFileSync(fixture(name));

/** Each fixture is 32x32, in quarters: red and green above, blue and white below. */
const QUARTERS = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const GREYS = [0, 255, 0, 255].map((level) => [level, level, level]);

function expectQuarters(image: ReturnType<typeof loadImage>, expected: number[][]) {
  const rgb = toRgb888(image);
  const corners = [
    [4, 4],
    [27, 4],
    [4, 27],
    [27, 27],
  ].map(([x, y]) => 3 * (32 * y + x));
  corners.forEach((at, i) => {
    for (let c = 0; c < 3; c++) expect(Math.abs(rgb[at + c] - expected[i][c])).toBeLessThan(6);
  });
}

function chunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const framed = Buffer.alloc(body.length + 8);
  framed.writeUInt32BE(data.length);
  body.copy(framed, 4);
  framed.writeUInt32BE(crc32(body), body.length + 4);
  return framed;
}

function pngOf(width: number, height: number, interlaced: number, data: Buffer) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, interlaced]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const parts = [
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(data)),
    chunk("IEND", Buffer.alloc(0)),
  ];
  return Buffer.concat([bytesOf("plain.png").subarray(0, 8), ...parts]);
}

describe("reading images", () => {
  const kinds = [
    "plain.png",
    "palette.png",
    "16-bit.png",
    "interlaced.png",
    "interlaced-2-bit.png",
    "baseline.jpg",
    "progressive.jpg",
    "cmyk.jpg",
  ];
  it.each(kinds)("reads %s", (name) => expectQuarters(loadImage(fixture(name)), QUARTERS));
  it.each(["grey.png", "grey.jpg"])("reads %s", (name) =>
    expectQuarters(loadImage(fixture(name)), GREYS),
  );

  it("lays alpha over black", () => {
    expectQuarters(
      loadImage(fixture("alpha.png")),
      QUARTERS.map((rgb) => rgb.map((level) => level / 2)),
    );
  });

  it("goes by contents, and ignores what follows the image", () => {
    const { path } = workspace({
      "a.png": bytesOf("baseline.jpg"),
      "b.JPG": Buffer.concat([bytesOf("plain.png"), Buffer.from("\r\n")]),
    });
    for (const name of ["a.png", "b.JPG"]) expectQuarters(loadImage(path(name)), QUARTERS);
  });

  it.each([
    [1, "0123"],
    [2, "1032"],
    [3, "3210"],
    [4, "2301"],
    [5, "0213"],
    [6, "2031"],
    [7, "3120"],
    [8, "1302"],
  ])("applies EXIF orientation %i", (orientation, order) => {
    const big = Buffer.from(
      `4d4d002a000000080001011200030000000100${"0" + orientation}0000`,
      "hex",
    );
    const little = Buffer.from(
      `49492a000800000001001201030001000000${"0" + orientation}000000`,
      "hex",
    );
    const [jpeg, png] = [bytesOf("baseline.jpg"), bytesOf("plain.png")];
    const app1 = Buffer.concat([
      Buffer.from([0xff, 0xe1, 0, big.length + 8]),
      Buffer.from("Exif\0\0"),
      big,
    ]);
    const { path } = workspace({
      "a.jpg": Buffer.concat([jpeg.subarray(0, 2), app1, jpeg.subarray(2)]),
      "a.png": Buffer.concat([png.subarray(0, 33), chunk("eXIf", little), png.subarray(33)]),
    });
    for (const name of ["a.jpg", "a.png"])
      expectQuarters(
        loadImage(path(name)),
        [...order].map((i) => QUARTERS[+i]),
      );
  });

  it.each([
    ["empty", Buffer.alloc(0), "is empty"],
    ["a GIF", Buffer.from("GIF89a"), "a GIF image: save it as PNG or JPEG"],
    ["a cut PNG", bytesOf("plain.png").subarray(0, 60), "cut short"],
    ["a cut JPEG", bytesOf("baseline.jpg").subarray(0, -30), "damaged"],
    ["huge", pngOf(60000, 60000, 0, Buffer.alloc(1)), "60000x60000, over the limit"],
    ["short of pixels", pngOf(8, 8, 0, Buffer.alloc(20)), "cut short"],
    ["larger than it claims", pngOf(8, 8, 1, Buffer.alloc(1 << 24)), "damaged"],
  ])("refuses a file that is %s, and leaves no output", (_, bytes, message) => {
    const { refused, folder } = workspace({ "in.png": bytes });
    expect(refused("image", "in.png", "-o", "out.bin")).toContain(message);
    expect(readdirSync(folder)).toEqual(["in.png"]);
  });

  it("reads or refuses damaged files, and never fails otherwise", () => {
    const random = seeded(1);
    const { write, path } = workspace();
    let refusals = 0;
    for (let run = 0; run < 200; run++) {
      const bytes = bytesOf(random.pick(kinds));
      bytes[random.int(0, bytes.length - 1)] ^= 1 << random.int(0, 3);
      write("a", bytes.subarray(0, random.pick([bytes.length, random.int(0, bytes.length)])));
      try {
        const { width, height, data } = loadImage(path("a"));
        expect(data).toHaveLength(4 * width * height);
      } catch (error) {
        expect(error).toBeInstanceOf(UsageError);
        refusals++;
      }
    }
    expect(refusals).toBeGreaterThan(100);
  });
});

describe("fitting", () => {
  it.each([
    ["none", 8, 4, [255, 0, 0]],
    ["contain", 4, 4, [255, 255, 255]],
    ["cover", 8, 4, [255, 255, 255]],
    ["stretch", 8, 4, [255, 255, 255]],
  ] as const)("%s", (fit, width, height, corner) => {
    const image = fitImage(loadImage(fixture("plain.png")), fit, 8, 4);
    expect([image.width, image.height, pixelAt(image, width - 1, height - 1)]).toEqual([
      width,
      height,
      corner,
    ]);
  });

  it("averages what it shrinks", () => {
    expect(pixelAt(fitImage(loadImage(fixture("plain.png")), "stretch", 1, 1), 0, 0)).toEqual([
      128, 128, 128,
    ]);
  });
});

describe("panelbus show", () => {
  it("draws at (0, 0) of the rotated screen", () => {
    const { ok, png } = workspace();
    ok("show", fixture("plain.png"), "--rotation", "90", "--png", "a.png");
    const glass = png("a.png");
    expect([pixelAt(glass, 175, 0), pixelAt(glass, 175, 31), pixelAt(glass, 175, 32)]).toEqual([
      QUARTERS[0],
      QUARTERS[1],
      [0, 0, 0],
    ]);
  });

  it("does not overwrite its input", () => {
    expect(
      workspace({ "a.png": bytesOf("plain.png") }).refused("show", "a.png", "--png", "./a.png"),
    ).toContain("overwritten");
  });
});

describe("converted images", () => {
  const data = seeded(2)
    .bytes(4 * 7 * 5)
    .map((byte, i) => (i % 4 === 3 ? 255 : byte));
  const image = { width: 7, height: 5, data };

  it.each(PAIRS.filter(({ bus }) => bus.startsWith("8080")))(
    "match the original in every format of $id on $bus",
    ({ chip, bus }) => {
      for (const [name, format] of Object.entries(chip.formats(bus))) {
        const { lcd, model, expectMatch } = lit(chip, bus, { format: name });
        for (const [x, y] of [
          [2, 3],
          [-1, 20],
        ]) {
          lcd.blit(x, y, 7, 5, toWire(image, format, false).bytes, { format: "wire" });
          model.draw(x, y, 7, 5, (i) => [data[4 * i], data[4 * i + 1], data[4 * i + 2]]);
        }
        expectMatch();
      }
    },
  );

  it.each([[[]], [["--palette", "4"]], [["--palette", "256", "--dither"]]])(
    "load as a module: %j",
    async (args) => {
      const { ok, path } = workspace();
      ok("image", fixture("plain.png"), "-o", "a.mjs", ...args);
      const made = (await import(pathToFileURL(path("a.mjs")).href)).default;
      const { lcd, panel } = lit(PAIRS[0].chip, PAIRS[0].bus);
      lcd.blit(0, 0, made.width, made.height, made.buffer, made.options);
      expect(
        [
          [0, 0],
          [31, 0],
          [0, 31],
          [31, 31],
        ].map(([x, y]) => pixelAt(panel.glass(), x, y)),
      ).toEqual(QUARTERS);
    },
  );

  it("are raw bytes under any other name, a palette first", () => {
    const { ok, path } = workspace();
    ok("image", fixture("plain.png"), "--size", "2x2", "-o", "a.bin");
    expect(readFileSync(path("a.bin")).toString("hex")).toBe("f80007e0001fffff");
    ok("image", fixture("plain.png"), "--size", "2x2", "--palette", "4", "-o", "b.bin");
    expect(readFileSync(path("b.bin")).toString("hex")).toBe("00f8e0071f00ffff1b");
  });

  it("keep a ramp's brightness when dithered to two colours", () => {
    const ramp = {
      width: 64,
      height: 16,
      data: Uint8Array.from({ length: 4096 }, (_, i) => (i % 4 === 3 ? 255 : 4 * ((i >> 2) % 64))),
    };
    const middle = (dither: boolean) =>
      [...toPalette(ramp, 2, dither).bytes].filter((_, i) => i % 8 === 3);
    expect(new Set(middle(false)).size).toBe(1);
    const ones = middle(true)
      .join(" ")
      .split(" ")
      .map((byte) => (+byte).toString(2))
      .join("")
      .replaceAll("0", "").length;
    expect(ones / 128).toBeGreaterThan(0.25);
    expect(ones / 128).toBeLessThan(0.75);
  });
});
