import type { Converted } from "./convert.js";

const NUMBERS_A_LINE = 24;

function list(numbers: ArrayLike<number>): string {
  const all = Array.from(numbers);
  const lines: string[] = [];
  for (let at = 0; at < all.length; at += NUMBERS_A_LINE) {
    lines.push(`  ${all.slice(at, at + NUMBERS_A_LINE).join(", ")},\n`);
  }
  return `[\n${lines.join("")}]`;
}

/** An array literal would cost Espruino a block of RAM for each byte while it loads. */
function espruinoBytes(bytes: Uint8Array): string {
  return `E.toArrayBuffer(atob("${Buffer.from(bytes).toString("base64")}"))`;
}

/**
 * Source text for an image. Its fields are those of an Espruino image, plus the `options` that
 * `blit` takes. `note` must be our own text: it goes into a comment.
 */
export function imageModule(image: Converted, note: string, espruino: boolean): string {
  const { width, height, bpp, bytes, palette } = image;
  const declare = espruino ? "var" : "const";
  const options = palette ? "{ palette: palette }" : '{ format: "wire" }';
  // Frozen, it stays in flash on Moddable, and TypeScript keeps "wire" as a literal type.
  const [open, close] = espruino ? ["", ""] : ["Object.freeze(", ")"];
  return [
    `// ${note}`,
    "// lcd.blit(x, y, image.width, image.height, image.buffer, image.options);",
    ...(palette ? [`${declare} palette = new Uint16Array(${list(palette)});`] : []),
    `${declare} buffer = new Uint8Array(${espruino ? espruinoBytes(bytes) : list(bytes)});`,
    `${espruino ? "exports =" : "export default"} ${open}{`,
    `  width: ${width},`,
    `  height: ${height},`,
    `  bpp: ${bpp},`,
    "  buffer: buffer,",
    ...(palette ? ["  palette: palette,"] : []),
    `  options: ${open}${options}${close},`,
    `}${close};`,
    "",
  ].join("\n");
}
