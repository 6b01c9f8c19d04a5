/** The names that people and datasheets give to a panel's lines. */
import { plainName } from "../errors.js";
import { EXTRA_PINS, type PinName } from "../pins.js";

export type Role = PinName | "miso";

/** Surest first. An active-low mark (`nCS`, `CSB`, `CSX`, `/CS`, `CS#`) makes no difference. */
const ALIASES: { [R in Role]?: string[] } = {
  cs: ["cs", "chipselect", "ss", "ssel", "ce"],
  dc: ["dc", "rs", "cd", "datacommand", "dnc", "a0"],
  rst: ["rst", "reset", "res"],
  wr: ["wr", "write", "we"],
  rd: ["rd", "read", "re", "oe"],
  e: ["e", "en"],
  rw: ["rw", "rnw"],
  sck: ["sck", "sclk", "scl", "clk", "clock"],
  mosi: ["mosi", "copi", "sdi", "sda", "sdin", "sid", "si", "din", "di", "data"],
  miso: ["miso", "cipo", "sdo", "sdout", "so", "dout", "do"],
};
const FORMS = Object.fromEntries(
  Object.entries(ALIASES).map(([role, names]) => [
    role,
    names.map((name) => new RegExp(name === "e" ? "^e$" : `^[nx]?${name}[nbx]?$`)),
  ]),
);
const PANEL_WORDS = /^(lcd|tft|disp|display|panel|spi)/;
/** A word of a longer name, such as `SD_CS`, counts for less than any whole name. */
const PART_OF_NAME = 100;

export const ROLES = [...Object.keys(ALIASES), ...EXTRA_PINS] as Role[];

/** How well a channel's name fits a role: 0 is best, and Infinity not at all. */
export function misfit(role: Role, name: string): number {
  const whole = plainName(name).replace(PANEL_WORDS, "");
  const forms = FORMS[role];
  if (!forms) return whole === role ? 0 : Infinity;
  const rank = (word: string): number => {
    const at = forms.findIndex((form) => form.test(word));
    return at < 0 ? Infinity : at;
  };
  if (rank(whole) < Infinity || numbered(name)) return rank(whole);
  const words = name.toLowerCase().replace(/\b([a-z])\/([a-z])\b/g, "$1$2");
  const isPanels = PANEL_WORDS.test(plainName(name));
  const best = Math.min(...words.split(/[^a-z0-9]+/).map(rank));
  return best + (isPanels ? PART_OF_NAME / 2 : PART_OF_NAME);
}

/** Splits the name of a data line, such as `DB10`, `LCD_D3` or `data[7]`. */
export function numbered(name: string): { stem: string; line: number } | undefined {
  const match = /^(d|db|dat|data|rgb)(\d\d?)$/.exec(
    plainName(name.slice(name.lastIndexOf(".") + 1)).replace(PANEL_WORDS, ""),
  );
  return match ? { stem: match[1], line: Number(match[2]) } : undefined;
}
