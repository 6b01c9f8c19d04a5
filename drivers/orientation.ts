import { fail } from "../hal/error.js";
import type { Glass } from "./profile.js";

/** Clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

/**
 * RAM as the program sees it. The point (x, y) is first moved by (left, top), then its axes are
 * exchanged if `swap`, then `flipX` and `flipY` count RAM's own axes from their far ends.
 */
export interface View {
  width: number;
  height: number;
  left: number;
  top: number;
  swap: boolean;
  flipX: boolean;
  flipY: boolean;
}

/** Derives any of the eight orientations from the one description of the glass. */
export function orient(
  ram: { width: number; height: number },
  glass: Glass,
  rotation: Rotation,
  mirror: boolean,
): View {
  const turns = [0, 90, 180, 270].indexOf(rotation);
  if (turns < 0) fail("bad-option", `rotation is ${rotation}: use 0, 90, 180 or 270`);
  const swap = turns % 2 > 0;
  const flipX = turns % 3 > 0 !== (mirror && !swap);
  const flipY = turns > 1 !== (mirror && swap);
  const x = flipX ? ram.width - glass.offsetX - glass.width : glass.offsetX;
  const y = flipY ? ram.height - glass.offsetY - glass.height : glass.offsetY;
  return {
    width: swap ? glass.height : glass.width,
    height: swap ? glass.width : glass.height,
    left: swap ? y : x,
    top: swap ? x : y,
    swap,
    flipX,
    flipY,
  };
}
