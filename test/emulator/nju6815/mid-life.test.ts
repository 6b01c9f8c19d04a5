import { expect, it } from "vitest";
import { nju6815Model } from "../../../emulator/chips/nju6815/index.js";
import { rig } from "../support/index.js";

it("NJU6815: a capture that missed the writing of N may set NLIN", () => {
  expect(rig(nju6815Model, { midLife: true }, "cmd 0xf0 0x94").finish().errors()).toEqual([]);
});
