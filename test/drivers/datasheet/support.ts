/** The tests in this folder hold the drivers to tables typed from the datasheets, with no emulator. */
import { planPanel } from "../../../drivers/plan.js";
import { type Bus, type BusName, type Chip, createDisplay } from "../../../index.js";

export const hex = (value: number) => value.toString(16).toUpperCase().padStart(2, "0");
export const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
export const words = (text: string) => text.trim().split(/\s+/).join(" ");

/** The code that a call is refused with, if it is. */
export function codeOf(call: () => unknown) {
  try {
    call();
    return undefined;
  } catch (error) {
    const { code } = error as { code?: string };
    if (!code) throw error;
    return code;
  }
}

/** A profile's settings, before any check of their voltages or of how they combine. */
export function tuned(chip: Chip, fields: object, vci = 3.3) {
  const { settings } = planPanel(chip, 8, { vci });
  chip.tune(settings, fields);
  return settings;
}

/** The steps from reset to a lit display, less the waits. */
export function startUp(chip: Chip, fields: object) {
  const settings = tuned(chip, fields);
  const steps = [chip.setup, chip.powerUp, chip.displayOn].flatMap((part) => part(settings));
  return steps.filter((step) => typeof step === "object");
}

/**
 * A lit display on a bus that only takes notes. `sent` gives what a call sends: commands in hex,
 * parameters after "=", waits, pin levels, and "N*" or "N+" for N filled words or written bytes.
 */
export function recorded(chip: Chip, options: object = {}, given: Partial<Bus> = {}) {
  const name: BusName = given.name ?? (chip.id === "tls8103" ? "8080-8" : "8080-16");
  let notes: string[] = [];
  const note = (text: string) => void notes.push(text);
  const pin = (role: string) => ({ write: (level: number) => note(`${role}${level}`) });
  const list = (values: ArrayLike<number>, gap: string) => Array.from(values, hex).join(gap);
  const bus = {
    name,
    width: Number(name.split("-")[1]) || 8,
    clock: { delay: (us: number) => note(us < 500 ? `${us}us` : `${us / 1000}ms`) },
    reset: pin("rst"),
    configure: () => undefined,
    command: (command, values) =>
      note(list(command, " ") + (values?.length ? `=${list(values, ",")}` : "")),
    fill: (pattern, count) => count && note(`${pattern.length * count}*`),
    write: (bytes) => note(`${bytes.length}+`),
    ...given,
  } as Bus;
  const lcd = createDisplay(chip, bus, options);
  function sent(call: () => unknown) {
    notes = [];
    call();
    return notes.join(" ").replaceAll(/=0*([\dA-F]+)(?= |$)/g, (_, value) => `=${value}`);
  }
  return { lcd, sent, note, pin, init: sent(() => lcd.init()) };
}
