/** What a frame costs on XS, for the budget tests and the benchmark. */
import type { Board, Sdk } from "./board.js";

/**
 * Makes the screen, and `sdk.frame()`, which sends a full frame as Poco does: as many whole rows
 * at a time as its host buffer holds. `bufferPixels` is Poco's `pixels` option.
 */
export async function prepareFrames(board: Board, bufferPixels?: number): Promise<number> {
  return board.run((sdk: Sdk, wanted: number | null) => {
    sdk.record(false);
    const screen = (sdk.screen = new (sdk.load("panelbus/moddable").Screen)({}));
    const { width, height } = screen;
    const buffer = sdk.hostBuffer(2 * screen.pixels(wanted ?? undefined));
    new Uint8Array(buffer).forEach((_, at, bytes) => (bytes[at] = at * 37));
    const step = Math.floor(buffer.byteLength / (2 * width)) * 2 * width;
    sdk.frame = (rows = height): void => {
      screen.begin({ x: 0, y: 0, width, height: rows });
      let left = 2 * width * rows;
      for (; left > step; left -= step) screen.send(buffer, 0, step);
      screen.send(buffer, 0, left);
      screen.end();
    };
    return width * height;
  }, bufferPixels ?? null);
}

export interface FrameCost {
  /** For each pixel, the loop that stands in for Poco included. */
  computrons: number;
  /** Bytes that SPI sent from anywhere but Poco's buffer, commands included. */
  copied: number;
}

export async function frameCost(board: Board, bufferPixels?: number): Promise<FrameCost> {
  const pixels = await prepareFrames(board, bufferPixels);
  const [computrons, copied] = await board.run((sdk: Sdk) => {
    const before = [sdk.computrons(), sdk.spiCopied()];
    sdk.frame();
    return [sdk.computrons() - before[0], sdk.spiCopied() - before[1]];
  });
  return { computrons: computrons / pixels, copied };
}

export interface MemoryCost {
  slots: number;
  /** In ArrayBuffers, and what the screen adds to Poco's own buffer of two rows. */
  bufferBytes: number;
  /** In slots and chunk bytes, from the first frame to the last. */
  growth: number;
}

/** What a screen holds once it has drawn. Frames are `rows` high, or whole. */
export async function memoryCost(board: Board, frames: number, rows?: number): Promise<MemoryCost> {
  const measure = (): Promise<number[]> => board.run((sdk: Sdk) => sdk.memory());
  await prepareFrames(board);
  const [render, first, last] = await board.run(
    (sdk: Sdk, count: number, high: number | null) => {
      // Numbers in place, so that keeping a result takes no memory.
      let [slots, chunks] = [0, 0];
      let [lastSlots, lastChunks] = [0, 0];
      for (let frame = 0; frame <= count; frame++) {
        sdk.frame(high ?? undefined);
        if (frame % count) continue;
        const memory = sdk.memory();
        lastSlots = memory[0];
        lastChunks = memory[2];
        slots ||= lastSlots;
        chunks ||= lastChunks;
      }
      const added = 2 * Math.max(0, sdk.screen.pixels() - 2 * sdk.screen.width);
      return [added, slots + chunks, lastSlots + lastChunks];
    },
    frames,
    rows ?? null,
  );
  await board.run((sdk: Sdk) => void delete sdk.frame);
  const after = await measure();
  // Against what is left without it, and not what came before: the scripts' own names take slots.
  await board.run((sdk: Sdk) => void delete sdk.screen);
  const before = await measure();
  return {
    slots: after[0] - before[0],
    bufferBytes: after[1] - before[1] + render,
    growth: last - first,
  };
}
