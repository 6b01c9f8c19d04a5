/**
 * The HD66787 and the HX8310-A are one design at two sets of addresses: four-word bursts, a write
 * mask, two screens and the same supply scheme. A `Variant` is all that tells them apart.
 */
import type { AcTiming, BusInfo, ChipConfig } from "../../model.js";
import type { DriveCurve } from "../index-register/glass.js";
import type { Ladder } from "../index-register/gamma.js";
import type { Framing } from "../index-register/host-port.js";
import type { VoltageRange } from "../volts.js";
import type { PixelFormat } from "../index-register/pixels.js";
import type { RegisterMap } from "../index-register/registers.js";
import type { Context } from "./context.js";
import type { RuleTable } from "./rules.js";

type ModeField = "BGR" | "HWM" | "ID" | "AM" | "TRI" | "DFM" | "RM" | "DM" | "RIM";
type AddressField = "AD15-8" | "AD7-0" | "HSA" | "HEA" | "VSA" | "VEA";
type DisplayField = "D" | "DTE" | "REV" | "CL" | "SS" | "NL" | "BP" | "FP" | "RTN" | "DIV";
type ScreenField = "PT" | "SPT" | "SS1" | "SE1" | "SS2" | "SE2" | "VLE1" | "VLE2" | "VL";
type PolarityField = "VSPL" | "HSPL" | "DPL" | "EPL";
type SwitchField = "OSC" | "SLP" | "STB" | "AP" | "SAP" | "DK" | "PON" | "VCOMG";
type LevelField = "VC" | "BT" | "VRH" | "VCM" | "VDV" | "DC0" | "DC1";

/** The fields that both chips have, and those that the shared code uses where a chip has them. */
export type Fields = Record<
  ModeField | AddressField | DisplayField | ScreenField | PolarityField | SwitchField | LevelField,
  number
> &
  Partial<Record<"GON" | "SM" | "GS" | "SCN" | "LG", number>>;

export type FieldName = keyof Fields;

/** One value of the display control bits, and the frames to let pass before the next. */
export interface DisplayStep {
  readonly bits: Partial<Fields>;
  readonly frames: number;
}

interface SupplyFacts {
  /** The datasheet's names of the doubled rail and of the grey levels' supply. */
  readonly names: { readonly doubled: string; readonly ladder: string };
  /** VGH and VGL in multiples of Vci1. */
  gateFactors(BT: number, config: ChipConfig): readonly [number, number];
  /** Volts, or 0 when nothing drives it. */
  vci1(VC: number, config: ChipConfig): number;
  readonly minVgl: number;
  /** The limits that the two datasheets word differently. */
  ranges(
    volts: Record<"vci" | "vci1" | "doubled", number>,
  ): Record<"ladder" | "swing" | "vcoml", VoltageRange>;
  /** Whether the limits apply while DK=1 still holds the first pump. */
  readonly limitedWhileHeld: boolean;
  /** The value of DC0 and DC1 that stops a pump's clock. */
  readonly stoppedClock?: number;
  /** From which step, and for how long, the rails settle before the display is switched on. */
  readonly settle: { readonly from: "PON" | "DK"; readonly ns: number };
  /** How long the supply stays off before it is started again. */
  readonly restNs: number;
}

interface SleepFacts {
  /** Registers that take a write in sleep, each named by one of its fields. */
  readonly writable: readonly FieldName[];
  /** Fields of those registers that keep their value all the same. */
  readonly frozen: readonly FieldName[];
  /** Whether the register with STB takes any write in standby, with or without a clock. */
  readonly onlyStbActs: boolean;
}

export interface GammaFacts<F> {
  ladders(fields: F): readonly [positive: Ladder, negative: Ladder];
  drive(positive: Ladder, negative: Ladder): DriveCurve;
  /** The names of the grey levels at the third tap and, if it has a floor, the sixth. */
  readonly upperLevel: string;
  readonly lowerLevel?: string;
}

/** What happens to a pixel on its way into GRAM. Values are in the host's colour order. */
export interface WriteFilter {
  /** A 1 protects the stored bit. */
  readonly mask: number;
  /** Stores a pixel only if its being equal to `value` is as `equal` says. */
  readonly compare?: { readonly value: number; readonly equal: boolean };
}

export interface Variant<F extends Fields = Fields> {
  readonly registers: RegisterMap;
  readonly rules: RuleTable;
  readonly framing: Framing;
  readonly deviceCode: number;
  readonly supply: SupplyFacts;
  readonly sleep: SleepFacts;
  readonly gamma: GammaFacts<F>;
  /** Switching on and then off again, starting from the reset value. */
  readonly displaySteps: readonly DisplayStep[];
  readonly hasVld: boolean;
  /** Whether SS reverses single outputs, and so red and blue, and not whole pixels. */
  readonly ssSwapsStripes: boolean;
  timing(config: ChipConfig, fields: Pick<Fields, "HWM" | "RIM" | "DPL">): AcTiming;
  pixelFormat(bus: BusInfo, fields: F): PixelFormat;
  writeFilter(fields: F): WriteFilter;
  /** The chip's own checks: on a register just written, */
  checkRegister(context: Context<F>, wrote: (field: keyof F) => boolean): void;
  /** on settings that span registers, once they take effect, */
  checkModes(context: Context<F>): void;
  /** and on the screens while they are displayed. */
  checkScreens(context: Context<F>): void;
}
