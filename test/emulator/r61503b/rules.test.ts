import { expectEveryRule, ruleCases } from "../support/index.js";
import { ACCESS_RULES } from "./access-rules.js";
import { DISPLAY_RULES } from "./display-rules.js";
import { POWER_RULES } from "./power-rules.js";
import { r61503bModel } from "./support.js";

const TABLES = [ACCESS_RULES, POWER_RULES, DISPLAY_RULES];

for (const table of TABLES) ruleCases(r61503bModel, table);
expectEveryRule(r61503bModel, ...TABLES);
