export { type Rig, rig, type RigOptions, type Steps } from "./rig.js";
export {
  describeRules,
  expectEveryRule,
  type RuleCase,
  ruleCases,
  type RuleTable,
} from "./rules.js";
