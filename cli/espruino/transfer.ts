/**
 * What is typed at a board's console to hand it a file. The file goes as base64, in which the
 * upload tool finds no module to download, and nothing runs until all of it has arrived intact.
 */

/** What the board prints as it goes, after `REPLY`. */
export type Reply = "start" | "stored" | "damaged" | "full";
export const REPLY = "panelbus: ";

/** How a built file starts, so that it is not built again. */
export const BUILT_MARK = "/*panelbus*/";

/** Espruino runs this file of Storage at power-on. */
export const BOOT_FILE = ".bootcde";

/** A multiple of 3 for base64, and of the flash word of any board. */
const PIECE_BYTES = 768;
/** Storage spends a header on each file, and rounds its size up. */
const FILE_OVERHEAD = 64;

/** In two parts, so that an echo of the line is not taken for the reply. */
const say = (reply: Reply): string => `print("${REPLY}"+"${reply}")`;

function pieces(bytes: Buffer, line: (piece: string, offset: number) => string): string[] {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    lines.push(line(`atob("${bytes.subarray(at, at + PIECE_BYTES).toString("base64")}")`, at));
  }
  return lines;
}

function isIntact(text: string, bytes: Buffer): string {
  const sum = bytes.reduce((total, byte) => total + byte, 0);
  // A string's own characters are signed on some processors.
  return `${text}.length==${bytes.length}&&E.sum(new Uint8Array(E.toArrayBuffer(${text})))==${sum}`;
}

export function toRam(bytes: Buffer): string {
  const run = `${say("stored")};eval($upload);`;
  return [
    `${say("start")};global.$upload="";`,
    ...pieces(bytes, (piece) => `$upload+=${piece};`),
    `if(${isIntact("$upload", bytes)}){${run}}else{${say("damaged")};}`,
    "delete global.$upload;",
  ].join("\n");
}

/** A file that does not fit leaves the old one as it is. A damaged one is erased. */
export function toStorage(bytes: Buffer, name: string): string {
  const storage = 'require("Storage")';
  const file = JSON.stringify(name);
  const text = `(${storage}.read(${file})||"")`;
  const fits = `${storage}.getFree()+${text}.length>=${bytes.length + FILE_OVERHEAD}`;
  const start = name === BOOT_FILE ? "load();" : "";
  const erase = `${storage}.erase(${file});${say("damaged")};`;
  const write = (piece: string, offset: number): string =>
    `if($fits)${storage}.write(${file},${piece},${offset},${bytes.length});`;
  return [
    `${say("start")};if(!(${fits}))${storage}.compact();global.$fits=${fits};`,
    `if($fits){${storage}.erase(${file});}else{${say("full")};}`,
    ...pieces(bytes, write),
    `if($fits){if(${isIntact(text, bytes)}){${say("stored")};${start}}else{${erase}}}delete global.$fits;`,
  ].join("\n");
}
