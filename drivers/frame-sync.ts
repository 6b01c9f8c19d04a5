import { fail } from "../hal/error.js";
import { change, exchange, type FullCore, unsupported } from "./change.js";

/** Shorter than the FLM pulse, which lasts one line. */
const POLL_US = 10;
/** Room for an oscillator far below its nominal rate. */
const PATIENCE_FRAMES = 8;

function usesPin({ bus, chip }: FullCore): boolean {
  return !!bus.frame && !!chip.features.frameSignal;
}

export function canSync(core: FullCore): boolean {
  return usesPin(core) || !!core.link.readScanLine;
}

/** Switches the chip's frame signal on, if its pin is wired. */
export function enableSync(core: FullCore): void {
  if (usesPin(core)) change(core, (settings) => core.chip.features.frameSignal?.(settings) ?? []);
}

/** Returns when the frame pin rises or, without one, when the scan line starts over. */
export function waitForFrame(core: FullCore): void {
  const { bus, chip, link } = core;
  const pin = usesPin(core) ? bus.frame : undefined;
  const readScanLine = link.readScanLine;
  // Both are read so that the start of a frame is a fall in value.
  const sample = pin ? () => (pin.read() ? 0 : 1) : readScanLine;
  if (!sample) unsupported(core, "frame signal (wire the frame pin, or the read lines)");
  const polls = (PATIENCE_FRAMES * 1e6) / chip.frameRate(core.settings) / POLL_US;
  const seen = exchange(core, () => {
    for (let n = 0, before = sample(); n < polls; n++) {
      bus.clock.delay(POLL_US);
      const now = sample();
      if (now < before) return true;
      before = now;
    }
    return false;
  });
  if (!seen) {
    fail(
      "timeout",
      `No frame began: check the ${pin ? "frame pin" : "read lines"}, and that the display is on`,
    );
  }
}
