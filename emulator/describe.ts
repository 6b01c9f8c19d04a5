import type { BusWord, ChipConfig, ChipModel, CommandNote } from "./model.js";
import type { BusEvent } from "./wire/lines.js";

const WORD_KINDS: readonly string[] = ["write", "read", "frame", "reset"];

/** Names the commands in a stream of bus events, which must be given in order from the start. */
export function eventDescriber(
  model: ChipModel,
  config: ChipConfig,
): (event: BusEvent) => CommandNote | undefined {
  const describe = model.describer(config);
  return (event) => (WORD_KINDS.includes(event.kind) ? describe(event as BusWord) : undefined);
}

/** Such as `R03 Entry mode: AM=0 ID=3`. */
export function formatNote({ name, fields = {} }: CommandNote): string {
  const pairs = Object.entries(fields).map(([field, value]) => `${field}=${value}`);
  return pairs.length > 0 ? `${name}: ${pairs.join(" ")}` : name;
}
