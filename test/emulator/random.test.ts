import { describe, it } from "vitest";
import * as nju from "./nju6815/bench.js";
import { expectRecovery } from "./support/random.js";
import * as tls from "./tls8103/bench.js";

describe("survives any words, and a fresh start-up lights it again", () => {
  it("NJU6815", () => expectRecovery(nju.lit, [nju.LIT, nju.dot(1, 1, 0xf00)]));
  it("TLS8103", () => expectRecovery(tls.lit, [tls.LIT, tls.dot(1, 1, 0xf800)]));
});
