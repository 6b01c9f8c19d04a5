/** What a report's page is given. It travels as deflated JSON, so no user text is ever markup. */
import type { Finding } from "../../emulator/findings.js";
import type { DarkReason, StateItem } from "../../emulator/model.js";

/** The ids of the elements that hold the data and the picture rows, in base64. */
export const DATA_ID = "data";
export const ROWS_ID = "rows";

/** The panel at one instant. */
export interface Moment {
  timeNs: number;
  /** How many commands and bus words had been sent. */
  commands: number;
  writes: number;
  dark: DarkReason[];
  state: StateItem[];
  /** For each row of the picture, its number among the stored rows. */
  glass: number[];
  ram: number[];
}

export interface CommandRow {
  /** Counted from 1. Numbers are skipped where commands are left out. */
  number: number;
  timeNs: number;
  name: string;
  fields: string;
  /** The data words that followed it, beyond its own value. */
  words: number;
  /** The first few values read. */
  reads: number[];
}

export interface Size {
  width: number;
  height: number;
}

export interface ReportData {
  title: string;
  setup: string;
  verdict: string;
  glass: Size;
  ram: Size;
  /** Where each stored row starts among the RGBA bytes. */
  rowStarts: number[];
  moments: Moment[];
  commands: CommandRow[];
  findings: (Finding & { moment: number })[];
  cost: [name: string, value: string][];
  notes: string[];
}
