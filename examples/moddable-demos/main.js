// Runs one of the demos in examples/ on the panel that the manifest describes:
//   mcconfig -m -p esp32 demo=bounce
import config from "mc/config";
import Modules from "modules";
import { play } from "panelbus/dist/examples/lib/demo";
import { Screen } from "panelbus/moddable";
import Timer from "timer";

const FOLDER = "panelbus/dist/examples/";

const { demo = "testcard" } = config;
const demos = Modules.host
  .filter((name) => name.startsWith(FOLDER) && !name.startsWith(`${FOLDER}lib/`))
  .map((name) => name.slice(FOLDER.length));
if (!demos.includes(demo)) throw new Error(`demo is ${demo}: use ${demos.join(", ")}`);

play(new Screen().display, Modules.importNow(FOLDER + demo), (next, ms) => Timer.set(next, ms));
