/** `npm run rules`: writes docs/rules.md from the rules that the models check. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { busesOf, resolveConfig } from "../emulator/config.js";
import { rulesOf } from "../emulator/core-rules.js";
import { type ChipModel, MODELS, type Rule, type Severity } from "../emulator/index.js";

export const RULES_PAGE = fileURLToPath(new URL("../docs/rules.md", import.meta.url));

/** Each heading, and the first words of the ids under it. */
const TOPICS: Record<string, readonly string[]> = {
  "Straps, reset and the bus": ["straps", "reset", "bus", "spi", "input"],
  "Commands and registers": ["index", "register", "command", "data", "bank", "read", "model"],
  "Windows and addresses": ["window", "address"],
  "Pixels and RAM": ["format", "pixel", "lut", "burst", "resize", "dma", "ram"],
  "Supply and voltages": ["supply", "voltage", "contrast", "temperature", "sequence"],
  "Oscillator, sleep and standby": ["oscillator", "clock", "sleep", "standby", "deep-standby"],
  "The scan": ["display", "scan", "porch", "interlace", "ltps", "gamma", "eight-colour"],
  "Scrolling and parts of the screen": ["scroll", "screen", "partial", "band"],
  "RGB and VSYNC interfaces": ["external", "rgb"],
  "One-time memory": ["otp"],
};
const TIMING = "timing";

const INTRODUCTION = `<!-- Written by \`npm run rules\`. Change the models, not this page. -->

# Rules

Each [finding](testing.md) of the emulator names one of these rules. A chip is listed under the
severity that the rule has on it, with the section of its datasheet. Any error makes
[the command](command.md) exit with status 1; warnings do not.

A rule marked † depends on what came before, so on some or all of its chips it is not checked in
a capture that starts after power-up. Rise and fall times, logic levels and the hold time of read
data are not modelled.`;

/** One rule, as one chip has it on any of its buses. */
interface Use {
  readonly chip: string;
  readonly rule: Rule;
}

function usesOf(model: ChipModel): Use[] {
  return busesOf(model)
    .flatMap((bus) => rulesOf(model, resolveConfig(model, { bus })))
    .map((rule) => ({ chip: model.name, rule }));
}

const topicOf = ({ rule }: Use): string => rule.id.split(".")[0];
const unique = (texts: string[]): string[] => [...new Set(texts)];

function table(heads: string[], rows: string[][]): string {
  const lines = [heads, heads.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  // Padded to their widest cell, the tables would be several times the size.
  return `<!-- prettier-ignore -->\n${lines.join("\n")}`;
}

function ruleTable(uses: Use[], cite: (use: Use) => string, separator: string): string {
  const rows = unique(uses.map(({ rule }) => rule.id))
    .sort()
    .map((id) => {
      const own = uses.filter(({ rule }) => rule.id === id);
      const chips = (severity: Severity): string =>
        unique(own.filter(({ rule }) => rule.severity === severity).map(cite)).join(separator);
      const mark = own.some(({ rule }) => rule.needsHistory) ? " †" : "";
      return [`\`${id}\`${mark}`, own[0].rule.summary, chips("error"), chips("warning")];
    });
  return table(["Rule", "What must hold", "Error on", "Warning on"], rows);
}

/** All of a chip's AC limits are in a few tables, so those are cited once. */
function timingPart(uses: Use[]): string[] {
  const sections = MODELS.map(({ name }) => [
    name,
    unique(uses.filter(({ chip }) => chip === name).map(({ rule }) => rule.section)).join("<br>"),
  ]);
  return [
    "## AC timing",
    ruleTable(uses, ({ chip }) => chip, ", "),
    table(["Chip", "Sections"], sections),
  ];
}

export function rulesPage(): string {
  const uses = MODELS.flatMap(usesOf);
  const placed = [TIMING, ...Object.values(TOPICS).flat()];
  const stray = uses.find((use) => !placed.includes(topicOf(use)));
  if (stray) throw new Error(`${stray.rule.id} has no heading. Add its first word to TOPICS.`);
  const parts = Object.entries(TOPICS).flatMap(([heading, topics]) => [
    `## ${heading}`,
    ruleTable(
      uses.filter((use) => topics.includes(topicOf(use))),
      ({ chip, rule }) => `**${chip}** ${rule.section}`,
      "<br>",
    ),
  ]);
  const timing = timingPart(uses.filter((use) => topicOf(use) === TIMING));
  return `${[INTRODUCTION, ...parts, ...timing].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(RULES_PAGE, rulesPage());
  console.log(`Wrote ${RULES_PAGE}`);
}
