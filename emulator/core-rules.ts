/** The rules that the core checks on every chip. */
import type { BusInfo, ChipConfig, ChipModel } from "./model.js";
import type { CoreRuleId, Rule } from "./rules.js";
import { LIMITS, timingRule } from "./wire/timing.js";

const SUMMARIES: Record<CoreRuleId, string> = {
  "straps.prohibited": "The straps must select one of the chip's interfaces.",
  "straps.other-bus": "The straps must select the bus that the host drives.",
  "reset.pulse-short": "Reset must stay low for long enough.",
  "reset.access-during": "The chip takes no access while reset is low.",
  "reset.missing": "The chip needs a hardware reset after power-on.",
  "reset.too-soon": "The chip needs time after power-on or reset before an access.",
  "bus.both-strobes": "WR and RD must not be low together.",
  "bus.contention": "The host must release the data lines while it reads.",
  "bus.write-only": "Nothing can be read on this serial bus.",
  "spi.clock-idle": "SCK must rest at the level of the chip's SPI mode.",
  "spi.mode": "Serial data must be steady at the rising edge of SCK.",
};

function usualSection({ reset, coreRules }: ChipModel, id: CoreRuleId): string {
  if (id.startsWith("reset")) return reset.section;
  return coreRules?.["bus.both-strobes"]?.section ?? "Host interface";
}

export function coreRule(model: ChipModel, id: CoreRuleId): Rule {
  const own = model.coreRules?.[id];
  return {
    id,
    severity: own?.severity ?? (id === "spi.clock-idle" ? "warning" : "error"),
    section: own?.section ?? usualSection(model, id),
    summary: SUMMARIES[id],
  };
}

/** Whether anything on this chip and bus can break the rule. */
function applies(id: CoreRuleId, model: ChipModel, { kind, serial }: BusInfo): boolean {
  if (id === "reset.missing") return model.reset.required;
  if (id === "spi.clock-idle") return serial && model.serial?.modes.length === 1;
  if (id === "spi.mode") return serial;
  if (id === "bus.write-only") return serial && kind !== "spi-startbyte";
  return !(serial && id.startsWith("bus."));
}

/** The core's rules, the AC limits of this set-up, and the model's own rules. */
export function rulesOf(model: ChipModel, config: ChipConfig): Rule[] {
  const timing = model.timing(config);
  return [
    ...(Object.keys(SUMMARIES) as CoreRuleId[])
      .filter((id) => applies(id, model, config.bus))
      .map((id) => coreRule(model, id)),
    ...LIMITS.filter((key) => timing[key] !== undefined).map((key) => timingRule(key, timing)),
    ...Object.values(model.rules),
  ];
}
