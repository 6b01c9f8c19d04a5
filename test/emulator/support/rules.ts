import { describe, expect, it } from "vitest";
import type { ChipModel } from "../../../emulator/model.js";
import { rig, type RigOptions, type Steps } from "./rig.js";

export interface RuleCase extends RigOptions {
  /** Played before both of the others. */
  setup?: Steps;
  trips: Steps;
  nearMiss: Steps;
  /** For a rule that the set-up decides, such as a strap: what differs in the near miss. */
  nearMissOptions?: RigOptions;
}

/** Cases by rule id. */
export type RuleTable = Record<string, RuleCase | RuleCase[]>;

/** A test for each case that it trips its rule, and one that its near miss does not. */
export function ruleCases(model: ChipModel, table: RuleTable) {
  for (const [id, cases] of Object.entries(table)) {
    describe(`${model.name} ${id}`, () => {
      [cases].flat().forEach(({ setup = [], trips, nearMiss, nearMissOptions, ...options }, at) => {
        it(`is reported (case ${at + 1})`, () => {
          expect(rig(model, options, setup, trips).finish().rules()).toContain(id);
        });
        it(`is not reported for a near miss (case ${at + 1})`, () => {
          const near = rig(model, { ...options, ...nearMissOptions }, setup, nearMiss);
          expect(near.finish().rules()).not.toContain(id);
        });
      });
    });
  }
}

export function expectEveryRule(model: ChipModel, ...tables: RuleTable[]) {
  it(`${model.name}: every rule has a case`, () => {
    const covered = (id: string) => tables.some((table) => [table[id] ?? []].flat().length > 0);
    const ids = Object.values(model.rules).map(({ id }) => id);
    expect(ids.filter((id) => !covered(id))).toEqual([]);
  });
}

export function describeRules(model: ChipModel, table: RuleTable) {
  ruleCases(model, table);
  expectEveryRule(model, table);
}
