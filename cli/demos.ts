import bounce from "../examples/bounce.js";
import chart from "../examples/chart.js";
import type { Demo } from "../examples/lib/demo.js";
import lowPower from "../examples/low-power.js";
import photo from "../examples/photo.js";
import terminal from "../examples/terminal.js";
import testcard from "../examples/testcard.js";

export const DEMOS = new Map<string, Demo>([
  ["testcard", testcard],
  ["bounce", bounce],
  ["terminal", terminal],
  ["chart", chart],
  ["photo", photo],
  ["low-power", lowPower],
]);
