/** Works out which channel is which line, and from that which bus a capture is of. */
import { busesOf, findBus } from "../config.js";
import { plainName, quote, unknownName } from "../errors.js";
import type { ChipModel } from "../model.js";
import { BUS_NAMES, busInfo, type BusInfo, type BusName, EXTRA_PINS } from "../pins.js";
import { misfit, numbered, type Role, ROLES } from "./names.js";
import { refuseSetup } from "./trace.js";

export interface MatchOptions {
  bus?: string;
  model?: ChipModel;
  /** Channel names by role. `data` takes a vector, or the stem of numbered names. */
  map?: Readonly<Record<string, string>>;
  /** Go on without D/C or some data lines: fit for listing words, not for judging them. */
  lenient?: boolean;
}

export interface Wiring {
  /** With no D/C and no chip, only the traffic tells the two serial buses apart. */
  buses: BusName[];
  pins: Map<Role, number>;
  /** The channel of each line, lowest bit first. */
  data: (number | undefined)[];
  rgb: (number | undefined)[];
  notes: string[];
}

const MAX_DATA_LINES = 18;
const CHANNELS_LISTED = 64;
const DATA_ROLES = Array.from({ length: MAX_DATA_LINES }, (_, line) => `d${line}`);
const WITHOUT: { [R in Role]?: string } = {
  cs: "the chip is taken to be always selected",
  rd: "reads are not seen",
  rw: "every cycle is taken for a write",
  dc: "every word is shown as data",
};

function listChannels(names: readonly string[]): string {
  const more = names.length > CHANNELS_LISTED ? ` and ${names.length - CHANNELS_LISTED} more` : "";
  const listed = names.slice(0, CHANNELS_LISTED).map(quote).join(", ");
  return `Channels found: ${listed || "none"}${more}.`;
}

/** The pad numbers in `DB17-10, DB8-1`, lowest first. */
function padLines(pads = ""): number[] {
  return [...pads.matchAll(/(\d+)-\D*(\d+)/g)]
    .flatMap(([, high, low]) => Array.from({ length: +high - +low + 1 }, (_, i) => +low + i))
    .sort((a, b) => a - b);
}

class Matcher {
  private readonly mapped = new Map<string, number>();
  private readonly taken = new Set<number>();
  private readonly notes: string[] = [];

  constructor(
    private readonly names: readonly string[],
    private readonly options: MatchOptions,
  ) {
    const roles = [...ROLES, ...DATA_ROLES, "data"];
    for (const [key, name] of Object.entries(options.map ?? {})) {
      const role =
        roles.find((each) => each === key.toLowerCase()) ??
        ROLES.find((each) => misfit(each, key) < 3) ??
        refuseSetup(unknownName("--map role", key, roles));
      if (role === "data") this.mapVector(name);
      else this.map(role, this.channelNamed(name));
    }
  }

  wiring(): Wiring {
    const { bus: given, model, lenient } = this.options;
    const buses = given === undefined ? this.inferBuses() : [findBus(given, model)];
    const bus = busInfo(buses[0]);
    const pins = new Map<Role, number>();
    const missing: string[] = [];
    const connect = (role: Role, isNeeded: boolean, ...others: Role[]): void => {
      const channel = this.first(role, ...others);
      if (channel !== undefined) {
        pins.set(role, channel);
        this.taken.add(channel);
      } else if (isNeeded) missing.push(others[0] === "wr" ? "wr (the E strobe)" : role);
      else if (WITHOUT[role]) this.notes.push(`No channel is ${role}, so ${WITHOUT[role]}.`);
    };
    // ENABLE is the RGB interface's pin, or what Saleae calls CS, or a 6800 strobe.
    const hasRgb = this.first("dotclk") !== undefined || this.first("vsync") !== undefined;
    const enable: Role[] = hasRgb ? [] : ["enable"];
    if (bus.serial) for (const role of ["sck", "mosi"] as const) connect(role, true);
    else if (bus.kind === "8080") connect("wr", true);
    else connect("e", true, "wr", ...enable);
    if (bus.kind === "8080") connect("rd", false);
    if (bus.kind === "6800") connect("rw", false, "rd");
    if (!bus.serial || bus.kind === "spi-4wire") connect("dc", !lenient);
    if (bus.kind === "spi-startbyte") connect("miso", false);
    connect("cs", bus.kind === "spi-startbyte", ...(bus.serial ? enable : []));
    for (const role of ["rst", ...EXTRA_PINS] as const) connect(role, false);

    const data = bus.serial ? [] : this.dataLines(bus);
    const absent = data.flatMap((channel, line) => (channel === undefined ? `d${line}` : []));
    if (!lenient || absent.length === data.length) missing.push(...absent);
    else if (absent.length > 0) this.notes.push(`No channel is ${absent.join(", ")}: shown as 0.`);
    if (missing.length > 0)
      this.fail(`No channel was found for ${missing.join(", ")} of ${bus.name}.`);
    const rgb = this.numberedLines((stem) => stem === "rgb");
    return {
      buses,
      pins,
      data,
      rgb: DATA_ROLES.map((_, line) => rgb.get(line)),
      notes: this.notes,
    };
  }

  private fail(cause: string, remedy = "Name them with --map ROLE=CHANNEL,..."): never {
    return refuseSetup(`${cause} ${listChannels(this.names)} ${remedy}`);
  }

  private map(role: string, channel: number): void {
    const other = [...this.mapped].find(([each, at]) => at === channel && each !== role)?.[0];
    // One line may carry serial data both ways.
    if (other && ![role, other].includes("miso")) {
      refuseSetup(`--map gives ${quote(this.names[channel])} to both ${other} and ${role}.`);
    }
    this.mapped.set(role, channel);
    this.taken.add(channel);
  }

  private channelNamed(name: string): number {
    const plain = plainName(name);
    const tests = [
      (each: string) => each === name,
      (each: string) => plain !== "" && plainName(each) === plain,
      (each: string) =>
        /^\d+$/.test(name) && plainName(each).replace(/^(channel|ch|d)/, "") === name,
    ];
    const channel = tests.map((test) => this.names.findIndex(test)).find((at) => at >= 0);
    return channel ?? this.fail(`There is no channel ${quote(name)}.`, "Correct --map.");
  }

  private mapVector(stem: string): void {
    const lines = this.names.flatMap((name, channel) => {
      const rest = plainName(name).replace(plainName(stem), "#");
      return /^#\d+$/.test(rest) ? { channel, line: Number(rest.slice(1)) } : [];
    });
    if (lines.length === 0)
      this.fail(`No channels are ${quote(stem)} and a number.`, "Correct --map.");
    lines.sort((a, b) => a.line - b.line).forEach(({ channel }, at) => this.map(`d${at}`, channel));
  }

  /** The channel of the first of these roles that has one. What `--map` says comes first. */
  private first(...roles: Role[]): number | undefined {
    for (const role of roles) if (this.mapped.has(role)) return this.mapped.get(role);
    for (const role of roles) {
      const [channel, rival] = this.candidates(role);
      if (rival !== undefined) {
        const [a, b] = [channel, rival].map((each) => quote(this.names[each]));
        this.fail(`Both ${a} and ${b} could be ${role}.`, `Choose with --map ${role}=CHANNEL.`);
      }
      if (channel !== undefined) return channel;
    }
    return undefined;
  }

  private candidates(role: Role): number[] {
    const misfits = this.names.map((name, at) =>
      this.taken.has(at) ? Infinity : misfit(role, name),
    );
    const best = misfits.reduce((a, b) => Math.min(a, b), Infinity);
    return best === Infinity ? [] : misfits.flatMap((each, at) => (each === best ? at : []));
  }

  private numberedLines(accepts = (stem: string): boolean => stem !== "rgb"): Map<number, number> {
    const stems = new Map<string, Map<number, number>>();
    this.names.forEach((name, channel) => {
      const { stem = "", line = 0 } = numbered(name) ?? {};
      if (!stem || !accepts(stem) || this.taken.has(channel)) return;
      const lines = stems.get(stem) ?? new Map<number, number>();
      stems.set(stem, lines.set(line, lines.get(line) ?? channel));
    });
    // An analyser calls the channels that nobody renamed D0, D1 and so on.
    const named = [...stems].find(([stem, lines]) => stem !== "d" && lines.size > 1);
    return named?.[1] ?? stems.get("d") ?? new Map();
  }

  private mappedLines(): number[] {
    return DATA_ROLES.flatMap((role, line) => (this.mapped.has(role) ? line : []));
  }

  private dataLines({ name, width }: BusInfo): (number | undefined)[] {
    const found = this.numberedLines();
    const plain = DATA_ROLES.slice(0, width).map(
      (role, line) => this.mapped.get(role) ?? found.get(line),
    );
    if (this.mappedLines().length > 0) return plain;
    // The chip's own pad numbers: an 8-bit bus is on DB17-10 of some.
    const pads = padLines(this.options.model?.buses[name]?.pads.data);
    const onPads = pads.length === width && pads.every((line) => found.has(line));
    const isWhole = !plain.includes(undefined);
    const arePadNames = onPads && numbered(this.names[found.get(pads[0]) ?? 0])?.stem === "db";
    if ((isWhole && !arePadNames) || (!onPads && found.size !== width)) return plain;
    const lines = onPads ? pads : [...found.keys()].sort((a, b) => a - b);
    const channels = lines.map((line) => found.get(line) ?? 0);
    if (lines[width - 1] !== width - 1) {
      const order = channels.map((channel) => quote(this.names[channel])).join(", ");
      this.notes.push(`The data lines are taken to be, from d0 up: ${order}.`);
    }
    return channels;
  }

  private inferBuses(): BusName[] {
    const { model } = this.options;
    const has = (role: Role): boolean => this.mapped.has(role) || this.candidates(role).length > 0;
    const mappedLines = this.mappedLines();
    const lines = mappedLines.length > 1 ? mappedLines : [...this.numberedLines().keys()];
    const isSerial = has("sck") && has("mosi");
    const isParallel = (has("wr") || has("e") || has("enable")) && lines.length > 0;
    const serialSaid = this.mapped.has("sck") || !has("wr");
    const choices = model ? busesOf(model) : [...BUS_NAMES];
    const giveBus = `Give --bus: ${choices.join(", ")}.`;
    if (isSerial && (!isParallel || serialSaid)) {
      const serial = choices.filter((name) => busInfo(name).serial);
      if (serial.length === 0) this.fail("The channels are of a serial bus.", giveBus);
      if (serial.length === 1) return serial;
      return serial.filter((name) => (name === "spi-4wire") === has("dc"));
    }
    if (!isParallel) {
      const needs = "sck and mosi, or wr and d0 to d7 or more";
      this.fail(`The channels' names do not show a bus, which needs ${needs}.`);
    }
    if (isSerial && !this.mapped.has("wr")) this.fail("The channels fit two buses.", giveBus);
    const strobe = this.mapped.get("wr");
    const is6800 =
      strobe === undefined
        ? !has("wr") || this.mapped.has("e")
        : misfit("e", this.names[strobe]) < 2;
    // An analyser's spare channels follow on from the data lines; its D8 in other use ends them.
    const endsAt8 = [...this.taken].some((channel) => plainName(this.names[channel]) === "d8");
    const isByte = endsAt8 && mappedLines.length < 2 && lines.length < 16 && lines.includes(0);
    const width = isByte ? 8 : Math.max(8, lines.length);
    const name = BUS_NAMES.find((each) => each === `${is6800 ? 6800 : 8080}-${width}`);
    if (name && choices.includes(name)) return [name];
    const cause = name
      ? `The ${model?.name} has no ${name} bus.`
      : `No bus has ${width} data lines.`;
    return this.fail(cause, giveBus);
  }
}

export function matchChannels(names: readonly string[], options: MatchOptions): Wiring {
  return new Matcher(names, options).wiring();
}
