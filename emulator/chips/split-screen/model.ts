import type { ChipModel, ModelOption, Rule } from "../../model.js";
import { describeWords } from "../index-register/describer.js";
import { ID_STRAP, START_BYTE_SERIAL } from "../index-register/wiring.js";
import { MS } from "../time.js";
import { SplitScreenChip } from "./chip.js";
import { OSCILLATOR_START_NS } from "./low-power.js";
import type { Fields, Variant } from "./variant.js";

type Description = Pick<ChipModel, "id" | "name" | "ram" | "buses" | "options" | "coreRules"> & {
  readonly resetSection: string;
};

export function oscillatorOption(defaultHz: number): ModelOption {
  return {
    default: defaultHz,
    range: [50_000, 600_000],
    summary: "The oscillator's frequency, which a resistor on the module sets.",
  };
}

export function splitScreenModel<F extends Fields>(
  { resetSection, ...description }: Description,
  chipVariant: Variant<F>,
): ChipModel {
  // The shared code needs only the common fields, and hands the chip its own registers back.
  const variant = chipVariant as unknown as Variant;
  return {
    ...description,
    straps: ID_STRAP,
    serial: START_BYTE_SERIAL,
    rules: variant.rules as Record<string, Rule>,
    reset: {
      section: resetSection,
      minLowNs: MS,
      required: true,
      waitAfterPowerOnNs: OSCILLATOR_START_NS,
    },
    timing: (config) => variant.timing(config, { HWM: 0, RIM: 0, DPL: 0 }),
    create: (host) => new SplitScreenChip(host, variant),
    describer: (config) =>
      describeWords(config.bus, variant.framing, variant.registers, (bus, fields) =>
        variant.pixelFormat(bus, fields as Fields),
      ),
  };
}
