/** The booster, the regulator and the rules on switching them. */
import type { ChipHost } from "../../model.js";
import { roundVolts } from "../volts.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";

export const VLCD = { min: 5, max: 18 };
const MAX_VOUT = 18;
const ABSOLUTE_MAX_INPUT = 4;
const INPUTS = { VDD: [1.7, 3.3], VEE: [2.4, 3.3], VREF: [2.1, 3.3] } as const;
/** VDD must be this high when VREF comes from the reference generator. */
const MIN_VDD_WITH_VBA = 2.4;
const VBA_PER_VEE = 0.9;
const MAX_VREG_PER_VOUT = 0.9;
const TOP_DV = 127;
const BIASES = [9, 8, 7, 6, 5, 10, 11, 12];

export const boost = (regs: Registers): number => regs.get("VU") + 1;
export const bias = (regs: Registers): number => BIASES[regs.get("B")];

/** The contrast setting takes from half to all of the regulator's output. */
const contrasted = (full: number, regs: Registers): number =>
  roundVolts((full * (TOP_DV + regs.dv)) / (2 * TOP_DV));

const volts = (measured: number, required: string) => ({ measured, required, unit: "V" }) as const;

export class Supply {
  /** The VEE pin has been switched by itself, so it does not share VDD's source. */
  private veeSwitched = false;

  constructor(
    private readonly host: ChipHost,
    private readonly regs: Registers,
  ) {}

  get vee(): number {
    return this.host.level("vee") ? this.option("vee") || this.host.config.vci : 0;
  }

  get vout(): number {
    const boosting = this.regs.get("DCON") && !this.regs.get("HALT");
    return boosting ? roundVolts(boost(this.regs) * this.vee) : this.option("externalVout");
  }

  /** The regulator's gain follows VU even with the booster off. */
  get vreg(): number {
    if (!this.regs.get("AMPON") || this.regs.get("HALT") || this.vout === 0) return 0;
    return roundVolts(boost(this.regs) * (this.option("vref") || VBA_PER_VEE * this.vee));
  }

  get vlcd(): number {
    if (this.regs.get("HALT")) return 0;
    if (!this.regs.get("AMPON")) return this.option("externalVlcd");
    return contrasted(Math.min(this.vreg, this.vout), this.regs);
  }

  /** The VLCD that these settings give, or will give once the booster and the regulator run. */
  get plannedVlcd(): number {
    if (this.vlcd > 0) return this.vlcd;
    const { regs } = this;
    if (!regs.get("AMPON") && this.option("externalVlcd")) return this.option("externalVlcd");
    const vee = this.option("vee") || this.host.config.vci;
    const vreg = boost(regs) * (this.option("vref") || VBA_PER_VEE * vee);
    return contrasted(Math.min(vreg, this.option("externalVout") || boost(regs) * vee), regs);
  }

  /** Whether something is switched on or wired to give VOUT, and to give VLCD, HALT aside. */
  get sources(): { vout: boolean; vlcd: boolean } {
    const { regs } = this;
    const external = !regs.get("AMPON") && this.option("externalVlcd") > 0;
    const boosted = regs.get("DCON") === 1 && this.vee > 0;
    return {
      vout: external || boosted || this.option("externalVout") > 0,
      vlcd: external || regs.get("AMPON") === 1,
    };
  }

  /** Checks the voltages that the board feeds in. */
  checkInputs(): void {
    const vref = this.option("vref");
    this.checkInput("VDD", this.host.config.vci, vref ? undefined : MIN_VDD_WITH_VBA);
    this.checkInput("VEE", this.option("vee") || this.host.config.vci);
    if (vref) this.checkInput("VREF", vref);
  }

  /** Checks the state after a command. */
  check(): void {
    const { host, regs, vlcd } = this;
    const vout = regs.get("DCON") ? roundVolts(boost(regs) * this.vee) : this.vout;
    if (vout > MAX_VOUT) {
      host.report(
        RULES["voltage.vout"],
        "VOUT is high enough to destroy the chip. At 3.3 V the boost level may be 5x at most.",
        volts(vout, `at most ${MAX_VOUT}`),
      );
    }
    const maxVreg = roundVolts(MAX_VREG_PER_VOUT * vout);
    if (this.vreg > maxVreg + 0.001) {
      host.report(
        RULES["voltage.vreg"],
        "The regulator has too little headroom. Lower VREF or the boost level, or raise VOUT.",
        volts(this.vreg, `at most ${maxVreg}`),
      );
    }
    if ((regs.get("DIS") || regs.get("DIS2")) && (regs.get("DCON") || regs.get("AMPON"))) {
      host.report(
        RULES["supply.discharge-while-on"],
        "The discharge circuit loads a running supply. Keep DCON and AMPON at 0 while DIS or " +
          "DIS2 is set.",
      );
    }
    if (!regs.get("ON") || regs.get("HALT")) return;
    if (vlcd === 0) {
      host.report(
        RULES["display.without-supply"],
        "The display is on with no LCD supply. Set DCON and AMPON first, and clear them last.",
      );
    } else if (vlcd < VLCD.min || vlcd > VLCD.max) {
      host.report(
        RULES["voltage.vlcd"],
        "The display is on with VLCD out of range. Set the boost level and the contrast first.",
        volts(vlcd, `${VLCD.min} to ${VLCD.max}`),
      );
    }
  }

  /** VDD or VEE has gone. */
  removed(pin: "vdd" | "vee"): void {
    const { host, regs } = this;
    const running = (regs.get("DCON") || regs.get("AMPON")) && !regs.get("HALT");
    if (running && host.level("rst") === 1) {
      host.report(
        RULES["supply.removed-while-on"],
        `${pin.toUpperCase()} was removed with the LCD supplies on. ` +
          "Clear DCON and AMPON, or pull RESb low, first.",
      );
    }
    if (pin === "vee") this.veeSwitched = true;
    else if (host.level("vee") && (this.veeSwitched || this.option("vee"))) {
      host.report(RULES["supply.vdd-before-vee"], "VDD was removed first. Remove VEE before it.");
    }
  }

  private checkInput(name: keyof typeof INPUTS, value: number, minimum?: number): void {
    const [min, max] = [minimum ?? INPUTS[name][0], INPUTS[name][1]];
    if (value > ABSOLUTE_MAX_INPUT) {
      this.host.report(
        RULES["voltage.absolute-maximum"],
        `${name} is high enough to destroy the chip. Use ${max} V or less.`,
        volts(value, `at most ${ABSOLUTE_MAX_INPUT}`),
      );
    } else if (value < min || value > max) {
      this.host.report(
        RULES["voltage.vci"],
        `${name} is outside the range that the chip is specified for.`,
        volts(value, `${min} to ${max}`),
      );
    }
  }

  /** 0 means that the board does not supply it. */
  private option(name: "vee" | "vref" | "externalVout" | "externalVlcd"): number {
    return Number(this.host.config.options[name]);
  }
}
