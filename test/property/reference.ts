/** What RAM and the glass should hold, by the manual alone. It shares no code with the drivers. */
import type { MockPanel } from "../../hal/mock/index.js";
import type { Band } from "../../index.js";
import { type Depth, FrameBuffer, type Rgb } from "../support/frame-buffer.js";

export interface Glass {
  width: number;
  height: number;
  offsetX: number;
  offsetY: number;
  bgr: boolean;
  invert: boolean;
}

/** Lines of the unrotated glass. */
interface Lines {
  first: number;
  count: number;
}

interface Modes {
  blanked?: boolean;
  inverted?: boolean;
  idle?: boolean;
  scroll?: Lines & { by: number };
  lit?: Lines;
  /** The NJU6815's, which show in the picture. */
  palettes?: number[][];
}

const BLACK = { rgb: [0, 0, 0] as Rgb, depth: [8, 8, 8] };
const NJU_PALETTE = Array.from({ length: 16 }, (_, value) => value && 2 * value + 1);

/** The top `bits` of a channel, repeated to fill `size` bits. */
function keep(value: number, bits: number, size: number) {
  const top = value >> (8 - bits);
  let repeated = 0;
  for (let have = 0; have < 8; have += bits) repeated |= (top << (8 - bits)) >> have;
  return repeated >> (8 - size);
}

export class Reference extends FrameBuffer {
  power: "on" | "asleep" | "standby" | "off" = "on";
  modes: Modes = {};
  light = 1;
  format = "";

  constructor(
    readonly id: string,
    readonly glass: Glass,
  ) {
    super(glass.width, glass.height, BLACK.depth);
  }

  setFormat(name: string) {
    const bits = [.../\d{3}/.exec(name)![0]].map(Number);
    // The NJU6815's black-and-white format is a way of showing RAM.
    const most = { nju6815: [4, 4, 4], tls8103: [5, 6, 5] }[this.id] ?? [6, 6, 6];
    this.depth = name === "rgb111" ? most : bits.map((count, c) => Math.min(count, most[c]));
    this.format = name;
  }

  clear() {
    this.cells.fill(BLACK);
  }

  override draw(
    x: number,
    y: number,
    w: number,
    h: number,
    colour: (i: number) => Rgb | undefined,
  ) {
    const pure = (i: number) => colour(i)?.map((value) => (value > 127 ? 255 : 0)) as Rgb;
    super.draw(x, y, w, h, this.id === "hd66787" && this.modes.idle ? pure : colour);
  }

  /** Whether the program's lines run against the glass's. */
  get backwards() {
    return this.place(1, 1)[1] < this.place(0, 0)[1];
  }

  linesOf({ start, length }: Band): Lines {
    return { first: this.backwards ? this.glassHeight - start - length : start, count: length };
  }

  /** Sets a point from a read and a write, as read-modify-write does. */
  modify(x: number, y: number, edit: (colour: number) => number) {
    this.fillRect(x, y, 1, 1, edit(this.read(x, y)));
  }

  /** What reading gives at a point, as RGB565. */
  read(x: number, y: number) {
    const [column, line] = this.place(x, y);
    const { rgb, depth } = this.cells[line * this.glassWidth + column];
    const [r, g, b] = [5, 6, 5].map((size, c) => keep(rgb[c], depth[c], size));
    return (r << 11) | (g << 5) | b;
  }

  /** The first difference between the panel and this model. */
  mismatch(panel: MockPanel): string | undefined {
    const showing = this.power === "on" && !this.modes.blanked;
    // A program may ask for too little voltage to see.
    const faint = panel.dark.some(({ id }) => id === "contrast");
    if (showing !== panel.dark.every(({ id }) => id === "contrast"))
      return `dark: ${JSON.stringify(panel.dark)}`;
    if (panel.backlight !== (showing ? this.light : 0)) return `backlight: ${panel.backlight}`;
    if (this.power === "standby" || this.power === "off") return undefined;
    return this.ramMismatch(panel) ?? (showing && !faint ? this.glassMismatch(panel) : undefined);
  }

  /** RAM beyond the glass must stay black. */
  private ramMismatch({ emulator: { ram } }: MockPanel) {
    const { width, height, offsetX, offsetY, bgr } = this.glass;
    const swapped = bgr && ram.bits[0] === 6;
    const compared = this.id === "nju6815" ? this.depth : ram.bits;
    const shifts = [ram.bits[1] + ram.bits[2], ram.bits[2], 0];
    const pack = (field: (c: number) => number) =>
      shifts.reduce((word, shift, c) => word | (field(c) << shift), 0);
    const mask = pack((c) => (2 ** compared[c] - 1) << (ram.bits[c] - compared[c]));
    let [last, word] = [BLACK as { rgb: Rgb; depth: Depth }, 0];
    for (let at = 0; at < ram.cells.length; at++) {
      const [x, y] = [(at % ram.width) - offsetX, Math.floor(at / ram.width) - offsetY];
      const cell = x >= 0 && y >= 0 && x < width && y < height ? this.cells[y * width + x] : BLACK;
      if (cell.rgb !== last.rgb) {
        last = cell;
        word = pack((c) => keep(cell.rgb[swapped ? 2 - c : c], cell.depth[c], ram.bits[c]));
      }
      if (ram.cells[at] < 0 || (ram.cells[at] ^ word) & mask) {
        return `RAM under (${x}, ${y}): ${ram.cells[at].toString(16)}, not ${word.toString(16)}`;
      }
    }
    return undefined;
  }

  /** How bright a channel is, from 0 to 255. */
  private shade(value: number, depth: number, c: number, stored: number) {
    const { inverted, idle, palettes } = this.modes;
    const nju = this.id === "nju6815";
    const bits = idle || this.format === "rgb111" ? 1 : nju ? this.depth[c] : stored;
    const top = 2 ** bits - 1;
    const negative = !!inverted !== this.glass.invert;
    const code = negative ? top - keep(value, depth, bits) : keep(value, depth, bits);
    const level = nju && bits === 4 ? (palettes?.[c] ?? NJU_PALETTE)[code] / 31 : code / top;
    return 255 * (this.glass.invert ? 1 - level : level);
  }

  private glassMismatch(panel: MockPanel) {
    const { scroll, lit, palettes } = this.modes;
    // Few levels spread over a user's palettes are not modelled.
    if (palettes && this.format === "rgb332") return undefined;
    const { data, width, height } = panel.glass();
    const { bits } = panel.emulator.ram;
    // The NJU6815's few levels land on the nearest of 32.
    const slack = this.id === "nju6815" && this.format === "rgb332" ? 5 : 1;
    const within = (y: number, { first, count }: Lines) => y >= first && y < first + count;
    let last: Rgb | undefined;
    let shades: number[] = [];
    let unlit: number[] | undefined;
    for (let y = 0; y < height; y++) {
      const moved = scroll && within(y, scroll);
      const row = moved ? scroll.first + ((y - scroll.first + scroll.by) % scroll.count) : y;
      const dark = lit && !within(y, lit);
      if (dark) unlit ??= [...data.subarray(4 * y * width, 4 * y * width + 3)];
      for (let x = 0; x < width; x++) {
        const { rgb, depth } = this.cells[row * width + x];
        if (rgb !== last) shades = rgb.map((value, c) => this.shade(value, depth[c], c, bits[c]));
        last = rgb;
        const wanted = dark ? unlit! : shades;
        for (let c = 0; c < 3; c++) {
          const seen = data[4 * (y * width + x) + c];
          if (Math.abs(seen - wanted[c]) > slack)
            return `(${x}, ${y})[${c}]: ${seen}, not ${wanted[c]}`;
        }
      }
    }
    return undefined;
  }
}
