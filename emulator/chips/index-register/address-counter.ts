/** The GRAM address, which travels through a window as pixels are written. */

/** Ends are inclusive. */
export interface Window {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The entry mode's fields: `ID` is I/D1-0. */
interface Direction {
  readonly ID: number;
  readonly AM: number;
}

/** Outside its window the counter runs on until it meets an edge, wrapping at eight bits. */
const COUNTER_MASK = 2 ** 8 - 1;

export class AddressCounter {
  x = 0;
  y = 0;
  /** The edge that each axis starts from. */
  firstX = 0;
  firstY = 0;
  private lastX = 0;
  private lastY = 0;
  private stepX = 1;
  private stepY = 1;
  private vertical = false;

  /** Sets the path and leaves the address where it is. */
  configure({ left, right, top, bottom }: Window, { ID, AM }: Direction): void {
    const rightward = (ID & 1) !== 0;
    const downward = (ID & 2) !== 0;
    this.firstX = rightward ? left : right;
    this.lastX = rightward ? right : left;
    this.stepX = rightward ? 1 : -1;
    this.firstY = downward ? top : bottom;
    this.lastY = downward ? bottom : top;
    this.stepY = downward ? 1 : -1;
    this.vertical = AM !== 0;
  }

  moveTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  /** Goes to the next pixel. Returns whether the fast axis passed its edge. */
  step(): boolean {
    const wrapped = this.vertical ? this.nextY() : this.nextX();
    if (!wrapped) return false;
    if (this.vertical) this.nextX();
    else this.nextY();
    return true;
  }

  private nextX(): boolean {
    const wraps = this.x === this.lastX;
    this.x = wraps ? this.firstX : (this.x + this.stepX) & COUNTER_MASK;
    return wraps;
  }

  private nextY(): boolean {
    const wraps = this.y === this.lastY;
    this.y = wraps ? this.firstY : (this.y + this.stepY) & COUNTER_MASK;
    return wraps;
  }
}

export function contains(window: Window, x: number, y: number): boolean {
  return x >= window.left && x <= window.right && y >= window.top && y <= window.bottom;
}

export function isReversed(window: Window): boolean {
  return window.left > window.right || window.top > window.bottom;
}

export function exceeds(window: Window, ram: { width: number; height: number }): boolean {
  const { left, right, top, bottom } = window;
  return Math.max(left, right) >= ram.width || Math.max(top, bottom) >= ram.height;
}

export function windowText({ left, right, top, bottom }: Window): string {
  return `x ${left}..${right}, y ${top}..${bottom}`;
}
