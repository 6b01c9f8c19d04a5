/** Tells the text formats apart by their opening. */

export type TextFormat = "vcd" | "csv" | "script";

const VCD = /^[ \t]*\$(date|version|comment|timescale|scope|var|enddefinitions)\b/im;
const STEP =
  /^[ \t]*(reset[ \t]*(#|$)|(wait|cmd|data|read|status|frame|rgb)[ \t]+\d|pin[ \t]+[a-z]+[ \t]+\d)/im;
const CSV_ROW = /^[^#\r\n]{0,80}[,;\t|][ "']*[01][ "']*[,;\t|][ "']*[01]\b/m;
const CSV_HEADER = /^[ "]*(; ?CSV generated|(time|sample)[^#\r\n]{0,20}[,;\t]|name,type,)/im;

/** Whatever is no capture is taken for a script, whose errors name the line. */
export function detectText(opening: string): TextFormat {
  if (VCD.test(opening)) return "vcd";
  if (STEP.test(opening)) return "script";
  return CSV_ROW.test(opening) || CSV_HEADER.test(opening) ? "csv" : "script";
}
