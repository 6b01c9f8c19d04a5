import { findBus, findModel, PANEL_OPTIONS, type PanelOptions } from "../../emulator/config.js";
import {
  EmulatorError,
  refuseUnknownKeys,
  requireNumber,
  unknownName,
} from "../../emulator/errors.js";
import { type BusInfo, busInfo, type BusName } from "../../emulator/pins.js";
import { checkFault, type Fault } from "./faults.js";

const PORTS = ["bulk", "gpio", "spi"] as const;
const OPTIONAL_PINS = ["rd", "miso", "cs", "rst", "backlight", "frame"] as const;

export interface MockOptions extends PanelOptions {
  /**
   * What moves the pins: a fast port that sets them all at once (the default), the portable
   * bit-bang port on single pins, or an SPI peripheral that only knows bytes.
   */
  port?: (typeof PORTS)[number];
  /** The shortest cycle or SCK period of a `bulk` or `spi` port. Default 250; 0 is no limit. */
  cycleNs?: number;
  /** The time that a write to a single pin takes. Default 0. */
  pinWriteNs?: number;
  /** Stretches every bus time by this factor, as on a board. */
  slowdown?: number;
  /** Pins that are not wired to the host. CS is then tied low, and reset pulses once at power-on. */
  omit?: readonly (typeof OPTIONAL_PINS)[number][];
  /** Keeps every pin change and word in `recording`, or with `"words"` only the words. */
  record?: boolean | "words";
  faults?: readonly Fault[];
}

const OWN_OPTIONS = ["port", "cycleNs", "pinWriteNs", "slowdown", "omit", "record", "faults"];
const LONGEST_NS = 1e9;

/** Refuses what is wrong in the mock's own options. Returns the host's bus and the chip's. */
export function checkOptions(options: MockOptions): { host: BusInfo; chip: BusName } {
  refuseUnknownKeys("mockPanel option", options, [...PANEL_OPTIONS, ...OWN_OPTIONS]);
  const { port = "bulk", omit = [], faults = [], record = false } = options;
  const model = findModel(options.chip);
  const host = busInfo(findBus(options.bus ?? Object.keys(model.buses)[0], model));
  if (!PORTS.includes(port)) throw new EmulatorError(unknownName("port", port, PORTS));
  if (port === "spi" && !host.serial) {
    throw new EmulatorError(`The spi port cannot drive ${host.name}. Use bulk or gpio.`);
  }
  if (port === "gpio" && options.cycleNs !== undefined) {
    throw new EmulatorError("cycleNs does not pace the gpio port. Use pinWriteNs.");
  }
  requireNumber("cycleNs", options.cycleNs ?? 0, 0, LONGEST_NS);
  requireNumber("pinWriteNs", options.pinWriteNs ?? 0, 0, LONGEST_NS);
  if (typeof record !== "boolean" && record !== "words") {
    throw new EmulatorError(unknownName("record value", record, ["true", "false", "words"]));
  }
  for (const [name, list] of Object.entries({ omit, faults })) {
    if (!Array.isArray(list)) throw new EmulatorError(`${name} must be an array.`);
  }
  for (const pin of omit) {
    if (OPTIONAL_PINS.includes(pin)) continue;
    throw new EmulatorError(unknownName("optional pin", pin, OPTIONAL_PINS));
  }
  let chip = host.name;
  for (const fault of faults) {
    checkFault(fault, host);
    if (fault.kind !== "width") continue;
    chip = findBus(fault.chipBus, model);
    if (chip === host.name || busInfo(chip).kind !== host.kind) {
      throw new EmulatorError(`chipBus must be a ${host.kind} bus of another width, not ${chip}.`);
    }
  }
  return { host, chip };
}
