/** Random drawing programs, as source text. */
import type { Random } from "../../support/random.js";

/** Large enough for an image to take several strips. */
export const SMALL = { width: 52, height: 40 };

/** `faked` keeps to what the stand-in for `Graphics` has. Needs `ASSETS`. */
export function randomScene({ int, pick }: Random, faked: boolean): string {
  const point = () => `${int(-12, 50)}, ${int(-12, 45)}`;
  const sometimes = (call: string) => (int(0, 2) ? "" : call);
  const choose = (anywhere: string[], real: string[]) =>
    pick(faked ? anywhere : [...anywhere, ...real]);
  const states = [
    () => `setRotation(${int(0, 3)}, ${!int(0, 2)})`,
    () => `setClipRect(${int(0, 20)}, ${int(0, 15)}, ${int(21, 55)}, ${int(16, 45)})`,
    () => `setFontAlign(${int(-1, 1)}, ${int(-1, 1)}, ${choose(["0"], ["1", "2", "3"])})`,
    () => `setColor(${int(0, 0xffff)}).setBgColor(${int(0, 0xffff)})`,
    () =>
      choose(
        [
          `setFont("4x6:${int(1, 3)}")`,
          `setFontCustom(font, 48, ${int(3, 6)}, ${int(5, 9) + 256 * int(0, 2)})`,
        ],
        [
          `setFont("${pick(["6x8", "6x8:2", "6x8:1x3", "Vector:14"])}")`,
          `setFontCustom(font, 48, "\\3\\5\\2\\4", 8)`,
          pick(["setFontBitmap()", "setFontVector(11)"]),
        ],
      ),
  ];
  const change = () => pick([pick(states)(), pick(["reset()", "clear(true)", "clear()"])]);
  const drawing = () =>
    choose(
      [
        `drawImage(${pick(["photo", "icon", "poster"])}, ${point()})`,
        `drawImage(poster, ${int(-8, 0)}, ${int(-8, 0)})`,
        `drawImage({ width: 9, height: 8, bpp: 2, ${sometimes("transparent: 1,")}
          palette: new Uint16Array([5, 900, 40000, 65535]), buffer: noise(18).buffer }, ${point()})`,
        `drawString(${pick(['"0123"', '"01\\n23"', '"012\\n3"', "3210"])}, ${point()}, true)`,
        `drawString(${pick(['"01 2 30"', '" 1  23 "', '"0 1\\n2"'])}, ${point()}, true)`,
        `drawString("3201", ${int(5, 30)}.5, ${int(5, 30)}, ${!!int(0, 3)})`,
        `drawLine(${pick([`7, ${int(-9, 60)}, 7, ${int(-9, 60)}`, `${int(-9, 60)}, 9, ${int(-9, 60)}, 9`])})`,
        `${pick(["drawLine", "fillRect", "drawRect"])}(${point()}, ${point()})`,
      ],
      [
        `drawImage(${pick(["photo", "icon"])}, ${point()}, { scale: ${pick([2, 3, 0.5, 1.5])} })`,
        `drawImage(photo, ${point()}, { rotate: ${pick([0, 0.4, Math.PI / 2, Math.PI])} })`,
        `drawImage({ width: 5, height: 4, bpp: 16, buffer: photo.buffer }, ${point()}, { frame: 2 })`,
        `drawImage("\\6\\3\\1\\xa5\\x3c\\x99", ${point()})`,
        `drawImage({ width: 8, height: 6, bpp: ${pick([2, 4, 8])}, buffer: photo.buffer }, ${point()})`,
        `drawString("0\\0\\6\\3\\1\\xa5\\x3c\\x991", ${point()}, true)`,
        `fillCircle(${point()}, 9)`,
      ],
    );
  const setUp = states.map((state) => (int(0, 1) ? state() : ""));
  const calls = [...setUp, drawing(), drawing(), sometimes(change()), drawing()];
  return `g.setRotation(0).clear(true).${calls.filter(Boolean).join(".")};`;
}
