/** What the page shows of one moment: the two pictures, why it is dark, and the state. */
import type { Moment, ReportData } from "../data.js";
import { byId, fill, fillPairs, make } from "./dom.js";

const PICTURES = ["glass", "ram"] as const;
const LABELS = { glass: "Glass", ram: "RAM" };

export class PanelView {
  private readonly images = {} as Record<(typeof PICTURES)[number], ImageData>;

  constructor(
    private readonly data: ReportData,
    private readonly rows: Uint8Array,
  ) {
    for (const id of PICTURES) {
      const { width, height } = data[id];
      const canvas = Object.assign(byId<HTMLCanvasElement>(id), { width, height });
      this.images[id] = new ImageData(width, height);
      fill(`${id}-caption`, `${width} × ${height}`);
      canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) => {
        const x = Math.min(width - 1, Math.floor((offsetX * width) / canvas.clientWidth));
        const y = Math.min(height - 1, Math.floor((offsetY * height) / canvas.clientHeight));
        const [red, green, blue, written] = this.images[id].data.subarray(4 * (y * width + x));
        const colour = written ? `${red}, ${green}, ${blue} of 255` : "never written";
        fill("probe", `${LABELS[id]} (${x}, ${y}): ${colour}`);
      };
    }
  }

  show(moment: Moment): void {
    for (const id of PICTURES) {
      const image = this.images[id];
      const size = 4 * image.width;
      moment[id].forEach((row, y) => {
        const start = this.data.rowStarts[row];
        image.data.set(this.rows.subarray(start, start + size), y * size);
      });
      byId<HTMLCanvasElement>(id).getContext("2d")?.putImageData(image, 0, 0);
    }
    const { dark, state } = moment;
    fill("dark-title", dark.length ? "Why the glass does not show RAM" : "The glass shows RAM");
    byId("dark-title").className = dark.length ? "warning" : "good";
    fill(
      "dark",
      ...dark.map(({ reason, fix }) => make("li", "", reason, make("span", "quiet", fix))),
    );
    const pairs = state.map(
      ({ name, value, unit = "" }) => [name, `${value} ${unit}`.trim()] as const,
    );
    fillPairs("state", pairs.length ? pairs : [["Supply", "off"]]);
  }
}
