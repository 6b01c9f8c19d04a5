/** The rules that apply while the picture is on. */
import { UNWRITTEN } from "../../model.js";
import { visibleArea } from "../index-register/glass.js";
import { D, DM } from "../index-register/modes.js";
import type { Context } from "./context.js";
import { darkReasons } from "./dark.js";
import { type Gram, stampOf } from "./gram.js";
import { COLUMNS, drivenLines, GATES, NL_FULL } from "./registers.js";
import { partialImages, shownRows } from "./scan.js";

/** With SM=1, the datasheet's start gates fit no scan order from this SCN on. */
const FIRST_UNKNOWN_SCN = 14;
const PTS_NOT_A_GREY_LEVEL = 0b010;

export class DisplayChecks {
  /** When the settings last changed, if they have not been judged since. */
  private changedNs: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly gram: Gram,
  ) {}

  /**
   * A setting changed. A host needs several writes to move an image or change the line length, so
   * those are judged once they have stood for a frame, or when results are looked at.
   */
  changed(): void {
    if (!this.pictureOn) {
      this.changedNs = undefined;
      return;
    }
    this.changedNs = this.context.host.now;
    this.checkAtOnce();
  }

  /** Before the next change. */
  checkIfStanding(): void {
    const { host, clock } = this.context;
    if (this.changedNs !== undefined && host.now - this.changedNs >= clock.frameNs) this.flush();
  }

  flush(): void {
    if (this.changedNs === undefined) return;
    this.changedNs = undefined;
    this.checkPartialImages();
    if (darkReasons(this.context).length > 0) return;
    this.checkDrive();
    this.checkContent();
  }

  private get pictureOn(): boolean {
    return this.context.fields.D === D.picture && !this.context.lowPower;
  }

  private checkAtOnce(): void {
    const { context } = this;
    const { NL, BASEE, PTDE0, PTDE1, VLE, VL } = context.fields;
    if (NL === 0 || NL > NL_FULL) {
      context.report(
        "display.line-count",
        `The display is on with NL=${NL}, which ${NL ? "is undefined" : "drives no line"}. ` +
          `Set NL in R70 first: ${NL_FULL} drives all ${GATES} lines.`,
        { measured: NL, required: `1-${NL_FULL}` },
      );
    }
    if (BASEE && (PTDE0 || PTDE1)) {
      context.report(
        "display.base-with-partial",
        "The base image and a partial image are on together. Clear BASEE or PTDE in R07.",
      );
    }
    if (VLE && VL > GATES) {
      context.report("scroll.out-of-range", "The scroll is longer than GRAM. Lower VL in R7A.", {
        measured: VL,
        required: GATES,
        unit: "lines",
      });
    }
  }

  private checkPartialImages(): void {
    const { context } = this;
    const images = partialImages(context.fields);
    const lines = drivenLines(context.fields);
    const fault = (what: string): void =>
      context.report("partial.geometry", `${what}. Correct R80 to R85.`);
    for (const { number, position, first, last } of images) {
      const name = `Partial image ${number}`;
      const end = position + last - first;
      if (first > last) fault(`${name} starts at row ${first}, after its last row ${last}`);
      else if (last >= GATES) fault(`${name} ends at row ${last}, outside GRAM`);
      else if (end >= lines) fault(`${name} ends on line ${end}, and ${lines} lines are driven`);
    }
    if (images.length < 2) return;
    const [one, two] = images;
    if (one.position + one.last - one.first >= two.position) {
      fault(`Partial image 2 starts on line ${two.position}, before image 1 has ended`);
    }
    if (one.first <= two.last && two.first <= one.last) fault("The partial images share GRAM rows");
  }

  private checkDrive(): void {
    const { context } = this;
    const { fields } = context;
    const measured = Math.max(fields.CPAWI + fields.CPBWI, fields.CNAWI + fields.CNBWI);
    const required = 16 + fields.RTNI - 1;
    if (fields.DM !== DM.rgb && measured > required) {
      context.report(
        "display.source-periods",
        "The two source output periods do not fit in a line. Shorten them in R99 and R9A, or " +
          "raise RTNI in R90: their reset values need RTNI=3.",
        { measured, required, unit: "clocks" },
      );
    }
    if (fields["B/C"] && !fields.EOR) {
      context.report(
        "display.inversion-without-eor",
        "Line inversion is on with EOR=0, which can leave a DC bias on the glass. Set EOR in R02.",
      );
    }
    if (8 * fields.SCN + drivenLines(fields) > GATES) {
      context.unknown("a scan that runs past the last gate", "drops the lines beyond it");
    }
    if (fields.SM && fields.SCN >= FIRST_UNKNOWN_SCN) {
      context.unknown("the gate order for SM=1 with SCN above 13", "skips 8 x SCN gates");
    }
    if (fields.PTS & PTS_NOT_A_GREY_LEVEL && shownRows(fields).length < drivenLines(fields)) {
      context.unknown(
        "how non-lit lines look when PTS grounds or floats the sources",
        "shows white",
      );
    }
    if (fields.VAJP || fields.VAJN) {
      context.unknown("the effect of R3A on the grey levels", "leaves them as they are");
    }
  }

  private checkContent(): void {
    const { context } = this;
    const { fields, host } = context;
    const { rows, left, right } = visibleArea(host, shownRows(fields), fields);
    const { cells } = host.ram;
    const { stamps } = this.gram;
    const stamp = stampOf(fields);
    let unwritten = 0;
    let stale = 0;
    for (const row of rows) {
      for (let cell = row * COLUMNS + left, last = cell + right - left; cell <= last; cell++) {
        if (cells[cell] === UNWRITTEN) unwritten++;
        else if (stamps[cell] !== stamp) stale++;
      }
    }
    if (unwritten > 0) {
      context.report(
        "ram.unwritten-shown",
        "The glass shows GRAM that was never written, which holds noise. Fill it while D=0.",
        { measured: unwritten, required: 0, unit: "pixels" },
      );
    }
    if (stale > 0) {
      context.report(
        "ram.stale-format",
        "The glass shows pixels that were written before SS or BGR changed. Draw them again.",
        { measured: stale, required: 0, unit: "pixels" },
      );
    }
  }
}
