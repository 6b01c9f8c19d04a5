/** `--html`: one self-contained page about a run. */
import { deflateSync } from "node:zlib";
import type { Emulator } from "../../emulator/emulator.js";
import type { Gamma } from "../../emulator/model.js";
import { verdict } from "../summary.js";
import type { ReportData } from "./data.js";
import { htmlDocument } from "./document.js";
import { Recorder } from "./recorder.js";

/** The pictures' share of the file, before base64. */
const MAX_PACKED_BYTES = 6 * 2 ** 20;
const THINNED =
  "The run is long, so the slider stops at a sample of its moments. " +
  "The findings and the bus cost cover all of it.";

export class HtmlReport {
  private readonly recorder: Recorder;

  /** Make it before the emulator's first edge. */
  constructor(
    private readonly emulator: Emulator,
    private readonly title: string,
    gamma: Gamma = "ideal",
  ) {
    this.recorder = emulator.observe(new Recorder(emulator, gamma));
  }

  /** The page, once the run is over. It shows the emulator's own notes as well as these. */
  async finish(notes: readonly string[]): Promise<string> {
    const { emulator, recorder, title } = this;
    const { model, bus, config } = emulator;
    recorder.finish();
    const { packed, starts } = this.packPictures();
    const { moments, thinned } = recorder.timeline;
    const commands = recorder.commands.finish();
    const findings = emulator.findings.map((finding) => {
      const own = recorder.momentOf.get(finding);
      const moment = moments.findIndex((each) =>
        own ? each === own : each.timeNs >= finding.timeNs,
      );
      return { ...finding, moment };
    });
    const data: ReportData = {
      title,
      setup: `${model.name} on ${bus.name} at ${config.vci} V`,
      verdict: verdict(findings),
      glass: { width: config.glass.width, height: config.glass.height },
      ram: { width: model.ram.width, height: model.ram.height },
      rowStarts: starts,
      moments,
      commands: commands.rows,
      findings,
      cost: recorder.cost.rows(emulator),
      notes: [
        ...new Set([...emulator.notes, ...notes, ...(thinned ? [THINNED] : []), ...commands.notes]),
      ],
    };
    return htmlDocument(title, deflateSync(JSON.stringify(data)), packed);
  }

  private packPictures(): { packed: Buffer; starts: number[] } {
    const { timeline } = this.recorder;
    for (;;) {
      const { rgba, starts } = timeline.rows.pack();
      const packed = deflateSync(rgba);
      const target = (rgba.length * MAX_PACKED_BYTES) / packed.length;
      if (packed.length <= MAX_PACKED_BYTES || !timeline.thin()) return { packed, starts };
      while (timeline.rows.bytes > target && timeline.thin());
    }
  }
}
