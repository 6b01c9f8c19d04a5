/** The decoded commands of a run: all of a short one, and what matters of a long one. */
import { eventDescriber } from "../../emulator/describe.js";
import type { Emulator } from "../../emulator/emulator.js";
import type { CommandNote } from "../../emulator/model.js";
import type { BusEvent } from "../../emulator/wire/lines.js";
import type { CommandRow } from "./data.js";

const FROM_THE_START = 20_000;
/** Beyond those, this many are kept before each finding and before the end. */
const RECENT = 100;
const READS_SHOWN = 8;

export class CommandLog {
  count = 0;
  private readonly listed: CommandRow[] = [];
  private recent: CommandRow[] = [];
  private current?: CommandRow;
  private readonly describe: (event: BusEvent) => CommandNote | undefined;

  constructor({ model, config }: Emulator) {
    this.describe = eventDescriber(model, config);
  }

  /** Returns true if the event begins a command. */
  add(event: BusEvent): boolean {
    const { kind, isData, value, timeNs } = event;
    const note = this.describe(event) ?? pinNote(event);
    // A command is named once for its index or opcode, and again when its value is complete.
    const completes = isData && note?.name === this.current?.name && this.current?.fields === "";
    if (note && !completes) this.begin(note.name, timeNs);
    const row = this.current;
    if (!row) return false;
    if (note?.fields) {
      const pairs = Object.entries(note.fields).map(([field, each]) => `${field}=${each}`);
      row.fields = pairs.join(" ");
      row.words = 0;
    } else if (kind === "read") {
      if (row.reads.length < READS_SHOWN) row.reads.push(value);
    } else if ((kind === "write" && isData) || kind === "dma" || kind === "rgb") row.words++;
    return note !== undefined && !completes;
  }

  /** Keeps the commands that led up to now. */
  mark(): void {
    this.listed.push(...this.recent.slice(-RECENT));
    this.recent = [];
  }

  finish(): { rows: CommandRow[]; notes: string[] } {
    this.mark();
    const note =
      `${this.listed.length} of ${this.count} commands are listed: the first ${FROM_THE_START}, ` +
      `and ${RECENT} before each finding and the end. --script writes them all.`;
    return { rows: this.listed, notes: this.listed.length < this.count ? [note] : [] };
  }

  private begin(name: string, timeNs: number): void {
    this.current = { number: ++this.count, timeNs, name, fields: "", words: 0, reads: [] };
    (this.count <= FROM_THE_START ? this.listed : this.recent).push(this.current);
    if (this.recent.length === 2 * RECENT) this.recent.splice(0, RECENT);
  }
}

function pinNote({ kind, pin, value }: BusEvent): CommandNote | undefined {
  if (kind !== "pin") return undefined;
  if (pin === "rst") return { name: value ? "Reset released" : "Reset low" };
  const isSupply = pin === "vdd" || pin === "vee" || pin === "vpp";
  return isSupply ? { name: `${pin.toUpperCase()} ${value ? "on" : "off"}` } : undefined;
}
