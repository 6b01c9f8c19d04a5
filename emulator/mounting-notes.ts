/**
 * Where a program and the glass's mounting disagree. These are notes and never findings: a program
 * may send blue first on purpose, or draw rows that it scrolls into view later.
 */
import { blankPicture, type GlassOptions } from "./glass.js";
import { UNWRITTEN } from "./ram.js";
import type { Socket } from "./socket.js";

function colourOrder({ chip }: Socket, { bgr = false }: GlassOptions): string[] {
  const swapped = chip.pixelPath?.().swapped;
  if (swapped === undefined || swapped === !!bgr) return [];
  const cause = bgr
    ? "the glass's stripes run blue, green, red, and the chip is not set to make up for it"
    : "the chip is set to exchange them, and the glass's stripes run red, green, blue";
  return [
    `Red and blue are swapped, unless the program sends blue first: ${cause}. ` +
      `Set bgr to ${!!bgr} in the panel profile.`,
  ];
}

/** For each of the chip's outputs, whether it shows something other than cleared RAM would. */
function drawnOutputs({ chip, ram }: Socket): (x: number, y: number) => boolean {
  const scan = (): Uint32Array => {
    const { data } = blankPicture(ram.width, ram.height);
    chip.scanOut(data, "ideal");
    return new Uint32Array(data.buffer);
  };
  const drawn = scan();
  const cells = ram.cells.slice();
  ram.cells.set(cells.map((cell) => (cell === UNWRITTEN ? cell : 0)));
  const cleared = scan();
  ram.cells.set(cells);
  return (x, y) => drawn[y * ram.width + x] !== cleared[y * ram.width + x];
}

function offGlass(socket: Socket): string[] {
  const { ram, config } = socket;
  const { x: left, y: top, width, height } = config.glass;
  const margin = ram.width * ram.height - width * height;
  if (margin === 0) return [];
  const isDrawn = drawnOutputs(socket);
  const columns = { first: Infinity, last: -1 };
  const rows = { ...columns };
  let lost = 0;
  for (let y = 0; y < ram.height; y++) {
    for (let x = 0; x < ram.width; x++) {
      if (!isDrawn(x, y)) continue;
      columns.first = Math.min(columns.first, x);
      columns.last = Math.max(columns.last, x);
      rows.first = Math.min(rows.first, y);
      rows.last = y;
      if (x < left || x >= left + width || y < top || y >= top + height) lost++;
    }
  }
  // To fill the whole margin is to clear all of RAM to a colour.
  if (lost === 0 || lost === margin) return [];
  return [
    `${lost} drawn pixel${lost === 1 ? " lies" : "s lie"} outside the glass. ` +
      `The picture spans columns ${columns.first}-${columns.last} and rows ${rows.first}-${rows.last} of the chip's outputs, ` +
      `the glass columns ${left}-${left + width - 1} and rows ${top}-${top + height - 1}. ` +
      "Check the size and offset: on a rotated or mirrored axis the offset counts from the far edge.",
  ];
}

/** For a chip that is showing its RAM. */
export function mountingNotes(socket: Socket, mounting: GlassOptions): string[] {
  return [...colourOrder(socket, mounting), ...offGlass(socket)];
}
