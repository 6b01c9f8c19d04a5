/** What the rule tables of the two chips share. */
import type { Rule } from "../../model.js";
import type { RuleId } from "../meanings.js";
import type { History } from "../rule-table.js";

export type RuleTable = { readonly [Id in RuleId]?: Rule };

export const HISTORY: History = {
  reset: [
    "address.outside-window",
    "index.missing",
    "sleep.display-on",
    "sleep.supply-on",
    "sequence.order",
  ],
  "power-on": ["ram.unwritten-read", "ram.unwritten-shown"],
};
