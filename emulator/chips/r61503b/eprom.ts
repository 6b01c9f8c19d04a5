/** Three bytes of one-time memory: a user ID and two attempts at VCM. Bits can only be set. */
import { hex } from "../hex.js";
import { MS } from "../time.js";
import type { Context } from "./context.js";
import { type Register, REGISTERS } from "./registers.js";

const EOP = { write: 1, load: 2 };
const ADDRESS = { userId: 0, firstVcm: 1, secondVcm: 2 };
const VALID_BIT = 1 << 7;
const PULSE_NS = { min: 100 * MS, max: 200 * MS };

/** The registers that the bytes are copied into, by address. */
const COPIES: readonly Register[] = [...REGISTERS.values()].filter(({ id }) =>
  ["R28", "R29", "R2A"].includes(id),
);

export class Eprom {
  private pulse: { address: number; byte: number; sinceNs: number; powered: boolean } | undefined;

  constructor(private readonly context: Context) {}

  load(): void {
    COPIES.forEach((copy, address) => this.context.registers.store(copy, this.byte(address)));
  }

  /** After a write to RA0. */
  control(): void {
    const { context } = this;
    const { TE, EOP: operation, EAD: address, ED: byte } = context.fields;
    if (operation === EOP.write && TE && this.pulse?.address === address) return;
    this.endPulse();
    if (operation === EOP.load) this.load();
    if (operation !== EOP.write) return;

    if (!context.host.config.options.allowProgramming)
      context.report(
        "otp.not-allowed",
        `EOP=1 asks for ${hex(byte, 2)} to be programmed at EPROM address ${address}, which cannot ` +
          "be undone. Never set EOP=1 in RA0, or, to program on purpose, set the emulator " +
          "option allowProgramming.",
      );
    if (!TE || address > ADDRESS.secondVcm) return;
    if (address !== ADDRESS.userId && !(byte & VALID_BIT)) {
      context.report(
        "otp.valid-bit",
        "A VCM byte was programmed without bit 7, so the chip will not use it. Set bit 7 in RA1.",
        { measured: hex(byte, 2), required: hex(byte | VALID_BIT, 2) },
      );
    }
    if (address === ADDRESS.secondVcm && !(this.byte(ADDRESS.firstVcm) & VALID_BIT)) {
      context.report(
        "otp.order",
        "The second VCM byte was programmed while the first is blank. Use address 1 first.",
      );
    }
    this.pulse = { address, byte, sinceNs: context.host.now, powered: true };
    this.checkVoltage();
  }

  /** On starting a pulse, and whenever the programming voltage changes. */
  checkVoltage(): void {
    const { context, pulse } = this;
    if (!pulse?.powered || context.host.level("vpp")) return;
    pulse.powered = false;
    context.report(
      "otp.no-voltage",
      "The EPROM was left unchanged, as the programming voltage was missing. It needs VPP1 and VPP2.",
    );
  }

  /** Programming stops, for whatever reason. */
  endPulse(): void {
    const { context, pulse } = this;
    if (!pulse) return;
    this.pulse = undefined;
    const measured = context.host.now - pulse.sinceNs;
    const short = measured < PULSE_NS.min;
    if (short || measured > PULSE_NS.max) {
      context.report(
        "otp.pulse",
        `The programming pulse was too ${short ? "short to set any bit" : "long"}. ` +
          "Clear RA0 from 100 to 200 ms after setting EOP=1.",
        { measured, required: short ? PULSE_NS.min : PULSE_NS.max, unit: "ns" },
      );
    }
    if (short || !pulse.powered) return;
    context.host.nonVolatile.set(key(pulse.address), this.byte(pulse.address) | pulse.byte);
  }

  private byte(address: number): number {
    return this.context.host.nonVolatile.get(key(address)) ?? 0;
  }
}

function key(address: number): string {
  return `EPROM ${address}`;
}
