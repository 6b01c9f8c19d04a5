/** The limits on each command's parameters. Only a complete list is judged. */
import type { ChipHost } from "../../model.js";
import { reportUnknown } from "../rule-table.js";
import { bits } from "../stn/bits.js";
import { type CommandName, FORMAT_NAMES, LAST, SIZE, TOP_GAMMA_LEVEL } from "./commands.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";
import { hysteresis, lines, MAX_VOP, thresholds } from "./supply.js";

const MIN_LINES = 5;
const MAX_EV = 127;

type Check = (host: ChipHost, regs: Registers, name: CommandName) => void;

export const checkWindow: Check = (host, regs, name) => {
  const start = regs.bytes[name][0];
  const end = regs.bytes[name][1];
  if (start > LAST || end > LAST) {
    host.report(
      RULES["window.out-of-range"],
      `${name} reaches past the RAM, and data sent there is lost. Clip the window.`,
      { measured: Math.max(start, end), required: `at most ${LAST}` },
    );
  }
  if (start > end) {
    host.report(
      RULES["window.reversed"],
      `${name} starts after its end. Send one byte each, the lower address first.`,
      { measured: start, required: `at most ${end}` },
    );
  }
};

const checkGamma: Check = (host, regs, name) => {
  const levels = Array.from(regs.bytes[name], (byte) => bits(byte, 6, 0));
  const last = levels[levels.length - 1];
  if (levels[0] !== 0 || last !== TOP_GAMMA_LEVEL) {
    host.report(RULES["gamma.end-points"], `${name} has the wrong first or last entry.`, {
      measured: `${levels[0]} to ${last}`,
      required: `0 to ${TOP_GAMMA_LEVEL}`,
    });
  }
  const limit = name === "CLUTG" ? 8 : 16;
  const at = levels.findIndex((level, i) => i > 0 && level - levels[i - 1] >= limit);
  if (at > 0) {
    host.report(RULES["gamma.step"], `${name} rises too steeply into entry ${at}. Smooth it.`, {
      measured: levels[at] - levels[at - 1],
      required: `under ${limit}`,
    });
  }
};

/** The smaller gap between TA, TB and TC. Their reset values have none, and are exempt. */
function thresholdGap(regs: Registers): number {
  if (regs.get("TA") + regs.get("TB") + regs.get("TC") === 0) return Infinity;
  const [a, b, c] = thresholds(regs);
  return Math.min(b - a, c - b);
}

/** TMPRNG and TMPHYS may come in either order, so this waits for the command after them. */
export function checkHysteresis(host: ChipHost, regs: Registers): void {
  const gap = thresholdGap(regs);
  if (gap <= 0 || hysteresis(regs) <= gap) return;
  host.report(
    RULES["temperature.hysteresis"],
    "The hysteresis is wider than a temperature range. Lower TMPHYS or spread TMPRNG.",
    { measured: hysteresis(regs), required: `at most ${gap}`, unit: "°C" },
  );
}

/** Call while the glass shows RAM. */
export function checkScan(host: ChipHost, regs: Registers): void {
  const unknown = (setting: string, assumed: string): void =>
    reportUnknown(host, RULES["model.unknown-behaviour"], setting, assumed);
  if (regs.get("F") + lines(regs) > SIZE) {
    unknown("a scan that FIRSTCOM takes past the last common", "goes on from COM0");
  }
  if (regs.modes.partial && regs.get("PE") < regs.get("PS")) {
    unknown("a partial area that ends before it starts", "wraps it round the last row");
  }
  if (regs.get("SML")) unknown("the effect of SML in COMSCANDIR", "ignores it");
}

export const CHECKS: { readonly [Name in CommandName]?: Check } = {
  CASET: checkWindow,
  RASET: checkWindow,
  CLUTR: checkGamma,
  CLUTG: checkGamma,
  CLUTB: checkGamma,

  COLMOD(host, regs) {
    if (FORMAT_NAMES[regs.get("P")]) return;
    host.report(RULES["format.undefined"], "COLMOD selects no pixel format. RGB565 is 5.", {
      measured: regs.get("P"),
      required: "2 to 7",
    });
  },

  SCRLAR(host, regs) {
    const sum = regs.get("TFA") + regs.get("VSA") + regs.get("BFA");
    if (sum === SIZE) return;
    host.report(
      RULES["scroll.area-sum"],
      "The three SCRLAR areas must cover the whole RAM, whatever the size of the glass.",
      { measured: sum, required: SIZE, unit: "lines" },
    );
  },

  VSCSAD(host, regs) {
    const [top, start] = [regs.get("TFA"), regs.get("SSA")];
    const last = top + regs.get("VSA") - 1;
    if (start < top || start > last) {
      host.report(
        RULES["scroll.out-of-range"],
        "VSCSAD points outside the scrolling area. It is a RAM row, so add TFA to the offset.",
        { measured: start, required: `${top} to ${last}` },
      );
    }
    if (regs.modes.partial) {
      host.report(RULES["scroll.in-partial"], "VSCSAD came in partial mode. Send NORON first.");
    }
  },

  PTLAR(host, regs) {
    const row = Math.max(regs.get("PS"), regs.get("PE"));
    if (row <= LAST) return;
    host.report(RULES["partial.geometry"], "PTLAR names a row that does not exist.", {
      measured: row,
      required: `at most ${LAST}`,
    });
  },

  DUTYSET(host, regs) {
    const measured = regs.get("DU") + 1;
    if (measured >= MIN_LINES && measured <= SIZE) return;
    host.report(
      RULES["register.prohibited-value"],
      "DUTYSET is out of range. It takes the lines less one.",
      { measured, required: `${MIN_LINES} to ${SIZE}`, unit: "lines" },
    );
  },

  FIRSTCOM(host, regs) {
    if (regs.get("F") <= LAST) return;
    host.report(
      RULES["register.prohibited-value"],
      "FIRSTCOM names a common that does not exist.",
      {
        measured: regs.get("F"),
        required: `at most ${LAST}`,
      },
    );
  },

  WRCNTR(host, regs) {
    const [byte] = regs.bytes.WRCNTR;
    if (byte <= MAX_EV) return;
    host.report(
      RULES["register.prohibited-value"],
      "WRCNTR has D7 set. It is unsigned and centred on 63.",
      {
        measured: byte,
        required: `at most ${MAX_EV}`,
      },
    );
  },

  VOPSET(host, regs) {
    if (regs.vop <= MAX_VOP) return;
    host.report(RULES["voltage.vop"], "Vop is out of range. Its low byte goes first.", {
      measured: regs.vop,
      required: `at most ${MAX_VOP}`,
    });
  },

  TMPRNG(host, regs) {
    if (thresholdGap(regs) > 0) return;
    host.report(RULES["temperature.order"], "TMPRNG is out of order. Send the coldest first.", {
      measured: thresholds(regs).join(", "),
      required: "TA < TB < TC",
      unit: "°C",
    });
  },

  MTPPROGA(host, regs) {
    if (regs.get("ADR") === 0) return;
    host.report(RULES["otp.address"], "MTPPROGA names an address that does not exist.", {
      measured: regs.get("ADR"),
      required: 0,
    });
  },
};
