import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { assertPicture } from "../../cli/testing.js";
import { pixelAt, workspace } from "../support/cli.js";

const picture = (red: number) => ({
  width: 2,
  height: 1,
  data: Uint8Array.of(200, 0, 0, 255, red, 0, 0, 255),
});
const compare = { update: false };

it("fails without a reference, and keeps the picture for a look", () => {
  const { path, folder } = workspace();
  expect(() => assertPicture(picture(0), path("a.png"), compare)).toThrow("does not exist");
  expect(readdirSync(folder)).toEqual(["a.actual.png"]);
});

it("marks what differs, and clears up once it matches", () => {
  const { path, folder, png } = workspace();
  assertPicture(picture(0), path("a.png"), { update: true });
  expect(() => assertPicture(picture(3), path("a.png"), compare)).toThrow(
    /1 pixels differ.*\(1, 0\)/,
  );
  expect([0, 1].map((x) => pixelAt(png("a.diff.png"), x, 0))).toEqual([
    [50, 0, 0],
    [255, 0, 255],
  ]);
  assertPicture(picture(3), path("a.png"), { ...compare, tolerance: 3 });
  expect(readdirSync(folder)).toEqual(["a.png"]);
});

it("fails on another size", () => {
  const { path } = workspace();
  assertPicture(picture(0), path("a.png"), { update: true });
  expect(() =>
    assertPicture({ ...picture(0), width: 1, height: 2 }, path("a.png"), compare),
  ).toThrow("is 2x1");
});
