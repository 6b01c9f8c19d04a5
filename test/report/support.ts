import { inflateSync } from "node:zlib";
import { DEMOS } from "../../cli/demos.js";
import type { ReportData } from "../../cli/report/data.js";
import { HtmlReport } from "../../cli/report/index.js";
import { makeRig } from "../../cli/rig.js";

/** A driver on a mock panel, with a report that is already watching. */
export function watched(chip: string, bus: string, title = "A run") {
  const rig = makeRig({ chip, bus, rotation: 0 });
  return { ...rig, report: new HtmlReport(rig.panel.emulator, title) };
}

export function playDemo({ lcd, panel }: ReturnType<typeof makeRig>, name: string, frames = 200) {
  lcd.init();
  const next = DEMOS.get(name)!(lcd);
  for (let ms, frame = 0; frame < frames && (ms = next?.()) !== undefined; frame++) {
    panel.clock.delay(1000 * ms);
  }
}

/** What a report holds, read without a browser. */
export function unpack(html: string) {
  const part = (id: string) =>
    inflateSync(
      Buffer.from(new RegExp(`id="${id}" type="text/plain">([^<]*)`).exec(html)![1], "base64"),
    );
  const data: ReportData = JSON.parse(part("data").toString());
  const rows = part("rows");
  const picture = (moment: number, id: "glass" | "ram") =>
    Buffer.concat(
      data.moments.at(moment)![id].map((row) => {
        const start = data.rowStarts[row];
        return rows.subarray(start, start + 4 * data[id].width);
      }),
    );
  return { ...data, picture, rowBytes: rows.length };
}
