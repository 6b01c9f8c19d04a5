import { expect } from "vitest";
import { FrameBuffer, from565 } from "../support/frame-buffer.js";
import { CHIPS } from "../support/panels.js";
import type { Board } from "../xs/board.js";

/** A call of the screen. `send` has an offset and a byte count, and `rotation` is an assignment. */
export type Call = [method: string, ...args: any[]]; // eslint-disable-line @typescript-eslint/no-explicit-any

/** The `n`th pixel that `play` sends. Neighbours differ, in every bit sooner or later. */
const colourOf = (n: number) => (Math.imul(n + 1, 0x9e3779b1) >>> 13) & 0xffff;

/** Makes the screen as the SDK's setup does. */
export function makeScreen(board: Board) {
  return board.run((sdk) => {
    sdk.screen = new (sdk.load("panelbus/dist/runtimes/moddable/screen").default)({});
    return [sdk.screen.width, sdk.screen.height];
  });
}

/** Makes the calls on XS, with the pixels in one host buffer that is wiped after each `send`. */
export function play(board: Board, calls: Call[]) {
  return board.run(({ screen, hostBuffer }, calls) => {
    const ends = calls.map(([method, offset, count]) => (method === "send" ? offset + count : 0));
    const buffer = hostBuffer(ends.reduce((most, end) => Math.max(most, end), 2));
    const view = new DataView(buffer);
    let sent = 0;
    for (const [method, ...args] of calls) {
      if (method === "rotation") screen.rotation = args[0];
      else if (method !== "send") screen[method](...args);
      else {
        for (let at = args[0]; at < args[0] + args[1]; at += 2) {
          view.setUint16(at, Math.imul(++sent, 0x9e3779b1) >>> 13, screen.pixelFormat === 7);
        }
        screen.send(buffer, args[0], args[1]);
        new Uint8Array(buffer).fill(0);
      }
    }
  }, calls);
}

/** A black frame buffer with the size and depth of the board's panel. */
export function blankModel(board: Board, wireFormat?: string) {
  const { model, bus } = board.panel;
  const formats = CHIPS.find(({ id }) => id === model.id)!.formats(bus.name);
  const { depth } = formats[wireFormat ?? Object.keys(formats)[0]];
  return new FrameBuffer(model.ram.width, model.ram.height, depth);
}

/** What the calls should draw. */
export function paint(model: FrameBuffer, calls: Call[]) {
  let area = { x: 0, y: 0, width: 0, height: 0 };
  let [sent, placed] = [0, 0];
  for (const [method, first, second, width, height] of calls) {
    if (method === "rotation") model.rotation = first;
    if (method === "begin") {
      area = typeof first === "number" ? { x: first, y: second, width, height } : first;
      placed = 0;
    }
    for (let n = 0; method === "send" && n < second / 2; n++, placed++) {
      const [x, y] = [area.x + (placed % area.width), area.y + Math.floor(placed / area.width)];
      const rgb = from565(colourOf(sent++));
      model.draw(x, y, 1, 1, () => rgb);
    }
  }
  return model;
}

export function expectPicture(board: Board, model: FrameBuffer) {
  expect(board.problems).toEqual([]);
  expect(model.differences(board.panel.glass())).toEqual([]);
}

/** An update of one area, `rows` rows to a `send`. */
export function update(x: number, y: number, width: number, height: number, rows = 2): Call[] {
  const calls: Call[] = [["begin", { x, y, width, height }]];
  for (let left = height; left > 0; left -= rows) {
    calls.push(["send", 0, 2 * width * Math.min(rows, left)]);
  }
  return [...calls, ["end"]];
}
