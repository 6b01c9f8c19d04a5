/** The moments that the slider steps through. However long the run, they fit a fixed budget. */
import type { Emulator } from "../../emulator/emulator.js";
import { type Picture, ramPicture } from "../../emulator/glass.js";
import type { Gamma } from "../../emulator/model.js";
import type { Moment } from "./data.js";
import { RowStore } from "./rows.js";

/** Why a moment is kept. Each cause has its own allowance, so none crowds out another. */
export type Cause = "command" | "drawing" | "pause" | "landmark";

const ALLOWANCE: Record<Cause, number> = { command: 400, drawing: 200, pause: 500, landmark: 64 };
const MAX_ROW_BYTES = 24 * 2 ** 20;
/** Thinning spares a cause that has this few moments left. */
const FEW = 8;

interface Kept {
  cause: Cause;
  moment: Moment;
}

export class Timeline {
  readonly rows = new RowStore();
  thinned = false;
  private kept: Kept[] = [];
  private readonly counts = { command: 0, drawing: 0, pause: 0, landmark: 0 };
  private readonly offers = { command: 0, drawing: 0, pause: 0, landmark: 0 };
  /** One offer in this many is taken. */
  private readonly strides = { command: 1, drawing: 1, pause: 1, landmark: 1 };
  private last?: { moment: Moment; glass: Picture; ram: Picture; cells: Buffer };

  constructor(
    private readonly panel: Emulator,
    private readonly gamma: Gamma,
  ) {}

  get moments(): Moment[] {
    return this.kept.map(({ moment }) => moment);
  }

  /** Commands and landmarks are kept from the start; the others are spread over the whole run. */
  wants(cause: Cause): boolean {
    const offer = ++this.offers[cause];
    if (cause === "command" || cause === "landmark") return offer <= ALLOWANCE[cause];
    return offer % this.strides[cause] === 0;
  }

  /** Whether time alone has changed the panel's state since the last moment. */
  get drifted(): boolean {
    const { dark, state } = this.panel;
    const before = this.last?.moment;
    return JSON.stringify([dark, state]) !== JSON.stringify([before?.dark, before?.state]);
  }

  take(cause: Cause, commands: number): Moment {
    const { panel, rows, last } = this;
    const glass = panel.glass(this.gamma);
    const cells = Buffer.from(panel.ram.cells.slice().buffer);
    const ram = last?.cells.equals(cells) ? last.ram : ramPicture(panel.ram);
    const moment: Moment = {
      timeNs: panel.now,
      commands,
      writes: panel.stats.writes,
      dark: panel.dark,
      state: panel.state,
      glass: rows.add(glass, last && { picture: last.glass, rows: last.moment.glass }),
      ram: rows.add(ram, last && { picture: last.ram, rows: last.moment.ram }),
    };
    this.last = { moment, glass, ram, cells };
    this.kept.push({ cause, moment });
    const spread = cause === "drawing" || cause === "pause";
    if (++this.counts[cause] > ALLOWANCE[cause] && spread) this.halve(cause);
    while (rows.bytes > MAX_ROW_BYTES && this.thin());
    return moment;
  }

  /** Drops about half of the most dispensable moments. False if only the essential ones are left. */
  thin(): boolean {
    const cause = (["drawing", "command", "pause"] as const).find(
      (each) => this.counts[each] > FEW,
    );
    if (cause) this.halve(cause);
    this.thinned ||= cause !== undefined;
    return cause !== undefined;
  }

  private halve(cause: Cause): void {
    let nth = 0;
    this.kept = this.kept.filter(
      (each) => each.cause !== cause || ++nth % 2 === 0 || each.moment === this.last?.moment,
    );
    this.counts[cause] = this.kept.filter((each) => each.cause === cause).length;
    this.strides[cause] *= 2;
    this.thinned ||= cause === "pause";
    this.rows.keepOnly(this.moments.flatMap(({ glass, ram }) => [glass, ram]));
  }
}
