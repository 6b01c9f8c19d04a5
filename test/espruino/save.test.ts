import { expect, test } from "vitest";
import { shipped } from "./support/modules.js";
import { cached, ESPRUINO, inScratchFolder, runEspruino } from "./support/real.js";

/**
 * Once the panel is ready, prints which start this is and a digest of all that went to the panel.
 * `load()` stands for a cold start: a second process would have its natives at other addresses.
 */
const APP = `var g, sent;
  var spi = { write: function () { sent = E.CRC32(sent + JSON.stringify(arguments)); } };
  function onInit() {
    require("fs").appendFileSync("starts", "x");
    var start = require("fs").readFileSync("starts").length;
    sent = 0;
    g = require("lcd").connect({ bus: "spi-4wire", spi: spi, dc: D1, cs: D2, rst: D3 }, function () {
      g.drawString("Hello", 0, 0, true).fillRect(3, 9, 20, 20);
      print("ready", start, sent);
      if (start == 1) save();
      if (start == 2) load();
    });
  }
  onInit();`;

test.skipIf(!ESPRUINO).each([
  ["in mid-power-up", "save();", ["2", "3"]],
  ["when lit", "", ["1", "2", "3"]],
])("connect starts afresh after a save() %s, and when that is loaded", (_, saving, starts) => {
  const source = cached({ lcd: shipped("TLS8103_spi") }) + APP + saving;
  const printed = inScratchFolder((folder) => runEspruino([ESPRUINO!], folder, source));
  const readies = [...printed.matchAll(/ready (\d) (\d+)/g)];
  expect(readies.map((match) => match[1])).toEqual(starts);
  expect(new Set(readies.map((match) => match[2])).size).toBe(1);
});
