import { expect, it } from "vitest";
import { mockPanel } from "../../hal/mock/index.js";

/** One read cycle by hand, with these data pins left as outputs. */
function read(outputs: number[], tooEarly = false) {
  const panel = mockPanel({ chip: "tls8103", bus: "8080-8", port: "gpio" });
  const { data, cs, rd } = panel.pins;
  data.forEach((pin, line) => pin.setInput(!outputs.includes(line)));
  cs.write(0);
  rd.write(0);
  panel.clock.delay(1);
  if (tooEarly) data[0].setInput(false);
  rd.write(1);
  data[0].setInput(false);
  return panel.findings.some(({ rule }) => rule === "bus.contention");
}

it("reports a data pin that is an output at any time in a read", () => {
  expect([read([]), read([5]), read([], true)]).toEqual([false, true, true]);
});
