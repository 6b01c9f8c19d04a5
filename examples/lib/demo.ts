import type { Display } from "panelbus";

/** Draws the next frame, and returns the ms until the one after, or nothing when it is the last. */
export type NextFrame = () => number | undefined;

/** A drawing program: it gets a lit, black display, and returns a function if it moves. */
export type Demo = (lcd: Display) => NextFrame | undefined;

/** Runs a demo on a board. `later` is the runtime's timer. */
export function play(
  lcd: Display,
  demo: Demo,
  later: (next: () => void, ms: number) => void,
): void {
  const nextFrame = demo(lcd);
  function tick(): void {
    const ms = nextFrame?.();
    if (ms !== undefined) later(tick, ms);
  }
  tick();
}
