/** One running chip: routes each access to the part that it concerns. */
import type {
  Chip,
  ChipHost,
  DarkReason,
  ExtraPin,
  Gamma,
  Level,
  PixelPath,
  Rule,
  StateItem,
} from "../../model.js";
import { paintUndriven } from "../index-register/glass.js";
import { GRAM_INDEX, HostPort, NO_INDEX, type PortSink } from "../index-register/host-port.js";
import { checkWrite, type Register, registerId, splitFields } from "../index-register/registers.js";
import { Video } from "../index-register/video.js";
import { reportUnfinished } from "../rule-table.js";
import { DM } from "../index-register/modes.js";
import { type Before, Context } from "./context.js";
import { darkReasons } from "./dark.js";
import { Gram, SKIPPED } from "./gram.js";
import { LowPower } from "./low-power.js";
import { checkWindow, checkWritten } from "./modes.js";
import { Review } from "./review.js";
import { paintScreens } from "./screens.js";
import { Sequence } from "./sequence.js";
import { litFields, summary } from "./state.js";
import { checkSupply, SUPPLY_FIELDS } from "./supply.js";
import type { Variant } from "./variant.js";

/** What a read gives where the datasheet promises nothing: no device code, and no echo. */
const JUNK = 0b1101_1110_1010_1101;

export class SplitScreenChip implements Chip, PortSink {
  private readonly context: Context;
  private readonly port: HostPort;
  private readonly gram: Gram;
  private readonly lowPower: LowPower;
  private readonly sequence: Sequence;
  private readonly review: Review;
  private readonly video: Video;
  private readonly gramRegister: Register;
  /** Who is writing the run of pixels under way, whose checks have been made. */
  private writer: "host" | "rgb" | undefined;
  private skipping: boolean;

  constructor(
    private readonly host: ChipHost,
    private readonly variant: Variant,
  ) {
    const context = (this.context = new Context(host, variant));
    this.port = new HostPort(host.config.bus, variant.framing, this);
    this.gram = new Gram(context);
    this.lowPower = new LowPower(context);
    this.review = new Review(context, this.gram);
    this.video = new Video(host, context.fields, {
      report: (rule, message, values) => context.report(rule, message, values),
      startFrame: () => {
        this.endRun();
        this.gram.loadAddress();
      },
      writePixel: (pixel) => this.writeRgbPixel(pixel),
    });
    this.gramRegister = variant.registers.get(GRAM_INDEX) as Register;
    this.skipping = variant.hasVld && host.level("vld") === 1;
    if (host.config.midLife) {
      Object.assign(context.fields, litFields(context));
      this.port.joinMidStream();
    }
    this.sequence = new Sequence(context);
    this.gram.reset();
    this.video.configure(this.context.videoMode);
  }

  reset(): void {
    this.settle();
    this.context.registers.reset();
    this.writer = undefined;
    for (const part of [this.port, this.gram, this.lowPower, this.sequence, this.review]) {
      part.reset();
    }
    this.video.configure(this.context.videoMode);
  }

  write(isData: boolean, value: number): void {
    this.port.write(isData, value);
  }

  read(isData: boolean): number {
    return this.port.read(isData);
  }

  select(selected: boolean): void {
    if (!selected) this.port.endFrame();
  }

  startFrame(isData: boolean): number {
    return this.port.startFrame(isData);
  }

  partialWord(bits: number): void {
    this.port.partialByte(bits);
  }

  pinChange(pin: ExtraPin, level: Level): void {
    if (pin === "vld") this.skipping = this.variant.hasVld && level === 1;
    else this.video.pinChange(pin, level);
  }

  sync(): Level {
    return this.video.clock.marker(this.host.now);
  }

  settle(): void {
    this.review.display();
    this.video.checkClocks();
  }

  finish(): void {
    const report = (what: string): void =>
      reportUnfinished(this.host, this.variant.rules["input.unfinished"] as Rule, what);
    if (this.port.midWord) report("a word");
    if (this.gram.midGroup) report("a group of four pixels");
    this.review.modes();
    this.settle();
  }

  scanOut(rgba: Uint8Array, gamma: Gamma): void {
    paintUndriven(rgba);
    if (this.dark().length === 0) paintScreens(this.context, rgba, gamma);
  }

  dark(): DarkReason[] {
    return darkReasons(this.context, this.video.stopped());
  }

  pixelPath(): PixelPath {
    const { BGR, SS } = this.context.fields;
    const reversed = SS === 1 && this.variant.ssSwapsStripes;
    return { words: this.port.pixelTransfers, swapped: (BGR === 1) !== reversed };
  }

  state(): StateItem[] {
    return summary(this.context, this.gram, this.lowPower, this.video);
  }

  selectIndex(index: number): void {
    if (this.writer === "host") this.endRun();
    this.video.endHostRun();
    this.review.display(this.video.clock.frameNs);
    if (this.variant.registers.has(index)) return;
    this.context.report(
      "index.unassigned",
      `${registerId(index)} was selected, and this chip has no such register. ` +
        "An index like this often comes from another controller's init.",
    );
  }

  writeRegister(index: number, written: number): void {
    const { context, gram } = this;
    const register = this.registerAt(index);
    const value = register && this.lowPower.admitWrite(register, written);
    if (!register || value === undefined) return;
    checkWrite(context, register, written);
    const before: Before = splitFields(register, context.registers.load(register));
    this.video.checkClocks();
    context.registers.store(register, value);

    if ("AD7-0" in before) {
      // With RM=1 the address waits for VSYNC.
      if (!context.fields.RM) gram.loadAddress();
    } else if ("HEA" in before || "VEA" in before) {
      checkWindow(context, "HEA" in before ? "HEA" : "VEA");
      gram.setWindow();
    } else {
      this.settingWritten(register, before);
    }
  }

  writePixel(pixel: number): void {
    if (this.writer !== "host") {
      if (!this.admitHost()) return;
      this.beginRun("host");
    }
    if (this.video.racing) this.video.hostPixel();
    this.gram.write(this.skipping ? SKIPPED : pixel);
  }

  readStatus(): number {
    return this.lowPower.admitRead() ? this.video.clock.line(this.host.now) << 8 : JUNK;
  }

  readRegister(index: number): number {
    const register = this.registerAt(index);
    if (!register || !this.lowPower.admitRead(register)) return JUNK;
    if (register.readable) return this.variant.deviceCode;
    this.context.report(
      "register.write-only",
      `${register.name} was read, and it is write-only. Keep a copy of what was written.`,
    );
    return JUNK;
  }

  readPixel(): number {
    return this.admitHost() ? this.gram.read() : JUNK;
  }

  cutShort(message: string): void {
    this.context.report("bus.word-cut-short", message);
  }

  private registerAt(index: number): Register | undefined {
    const register = this.variant.registers.get(index);
    if (index === NO_INDEX) {
      this.context.report(
        "index.missing",
        "Data came before any index and was ignored. Write an index first, with RS low.",
      );
    } else if (!register && (this.context.fields.STB || this.context.fields.SLP)) {
      this.lowPower.refuse(`An access to ${registerId(index)}`);
    }
    return register;
  }

  private settingWritten(register: Register, before: Before): void {
    const { context, variant, host } = this;
    const { fields } = context;
    const wrote = (field: string): boolean => field in before;
    checkWritten(context, before);
    variant.checkRegister(context, wrote);
    this.lowPower.written(register, before);
    this.sequence.written(before, this.video.clock.frameNs);
    const limited = fields.AP !== 0 && (variant.supply.limitedWhileHeld || !fields.DK);
    if (limited && SUPPLY_FIELDS.some(wrote)) checkSupply(context);

    if (fields.STB && before.STB === 0) this.gram.markStale();
    this.gram.configure();
    this.video.configure(this.context.videoMode);
    this.port.setFormat(variant.pixelFormat(host.config.bus, fields));
    if (wrote("HWM") || wrote("RIM") || wrote("DPL")) {
      host.setTiming(variant.timing(host.config, fields));
    }
    this.review.changed();
    if (wrote("D")) this.review.display();
  }

  private admitHost(): boolean {
    const { context } = this;
    if (!this.lowPower.admitGram(this.gramRegister)) return false;
    if (context.fields.RM) {
      context.report(
        "rgb.host-access",
        `A GRAM access over the host bus was ignored. Clear ${context.named("RM")} first.`,
      );
      return false;
    }
    if (context.fields.DM === DM.rgb && this.video.enabled) {
      context.report(
        "rgb.host-collision",
        "The host accessed GRAM while ENABLE was active. Make ENABLE inactive first.",
      );
    }
    return true;
  }

  private writeRgbPixel(pixel: number): void {
    if (this.writer !== "rgb") {
      this.beginRun("rgb");
      if (this.port.index !== GRAM_INDEX) {
        this.context.report(
          "rgb.index-not-gram",
          "RGB pixels came while the index was not R22, so the chip may not store them. " +
            "Select R22 last.",
        );
      }
    }
    this.gram.write(this.skipping ? SKIPPED : pixel);
  }

  private beginRun(writer: "host" | "rgb"): void {
    this.endRun();
    this.writer = writer;
    this.review.modes();
    this.gram.checkWrite();
  }

  private endRun(): void {
    this.writer = undefined;
    this.gram.endRun();
  }
}
