/** The R61503B as the emulator's core sees it. */
import type {
  Chip,
  ChipHost,
  DarkReason,
  ExtraPin,
  Gamma,
  Level,
  PixelPath,
  StateItem,
} from "../../model.js";
import { windowText } from "../index-register/address-counter.js";
import { paintUndriven } from "../index-register/glass.js";
import type { HostPort } from "../index-register/host-port.js";
import { reportUnfinished } from "../rule-table.js";
import { voltsItem } from "../volts.js";
import { Context } from "./context.js";
import { darkReasons } from "./dark.js";
import { DeepStandby } from "./deep-standby.js";
import { Dma } from "./dma.js";
import { checkLineLength, checkWholeScreen } from "./external.js";
import { Instructions } from "./instructions.js";
import { drivenLines } from "./registers.js";
import { RULES } from "./rules.js";
import { paintPicture } from "./scan.js";
import { voltages } from "./voltages.js";

const DISPLAY_STATES = ["halted", "sources grounded", "non-lit", "on"];
const PACES = ["internal clock", "RGB interface", "VSYNC interface", "prohibited"];

export class R61503B implements Chip {
  private readonly context: Context;
  private readonly logic: Instructions;
  private readonly port: HostPort;
  private readonly dma: Dma;
  private deepStandby: DeepStandby | undefined;

  constructor(host: ChipHost) {
    this.context = new Context(host, {
      startFrame: () => this.logic.gram.startFrame(),
      startLine: (pixels) => checkLineLength(this.context, pixels),
      writePixel: (pixel) => this.logic.gram.write(pixel),
    });
    this.logic = new Instructions(this.context, () => {
      this.deepStandby = new DeepStandby(this.context);
    });
    this.port = this.logic.port;
    this.dma = new Dma(this.context);
  }

  write(isData: boolean, value: number): void {
    if (this.deepStandby?.spent) this.restart();
    if (this.deepStandby) {
      this.deepStandby.write(isData, value);
      return;
    }
    if (!isData) {
      this.dma.interrupt("a command came");
      if (!this.context.fields.RM) this.logic.gram.beginIndex();
    }
    this.port.write(isData, value);
  }

  read(isData: boolean): number {
    if (this.deepStandby) {
      this.deepStandby.refuse();
      return 0;
    }
    this.dma.interrupt("a read came");
    return this.port.read(isData);
  }

  dmaWrite(value: number): void {
    if (this.deepStandby) this.deepStandby.refuse();
    else if (this.dma.accepts(this.port.index)) this.port.write(true, value);
  }

  reset(): void {
    if (this.deepStandby) {
      this.context.report(
        "deep-standby.reset",
        "RESET was used in deep standby, which leaves the interface pins unstable for a while. " +
          "Wake the chip with six pulses on CS instead.",
      );
    }
    this.restart();
  }

  select(selected: boolean): void {
    const { deepStandby } = this;
    if (deepStandby?.complete && !selected) this.restart();
    else if (deepStandby) deepStandby.select(selected);
    else if (selected) this.dma.checkSelects();
    else this.port.endFrame();
  }

  startFrame(isData: boolean): number {
    return this.port.startFrame(isData);
  }

  partialWord(bits: number): void {
    if (!this.deepStandby) this.port.partialByte(bits);
  }

  pinChange(pin: ExtraPin, level: Level): void {
    if (pin === "dack") this.dma.checkSelects();
    else if (pin === "vpp") this.logic.eprom.checkVoltage();
    else if (pin === "vdd") this.logic.eprom.endPulse();
    else this.context.video.pinChange(pin, level);
  }

  sync(): Level {
    return this.context.clock.marker(this.context.host.now);
  }

  settle(): void {
    this.logic.sequence.advance();
    this.logic.display.flush();
    this.context.video.checkClocks();
  }

  finish(): void {
    const report = (what: string): void =>
      reportUnfinished(this.context.host, RULES["input.unfinished"], what);
    if (this.port.midWord) report("a word");
    if (this.dma.underWay) report("a DMA transfer");
    if (this.logic.gram.midRow) report("a row of pixels");
    checkWholeScreen(this.context);
    this.logic.eprom.endPulse();
  }

  scanOut(rgba: Uint8Array, gamma: Gamma): void {
    paintUndriven(rgba);
    if (this.dark().length === 0) paintPicture(this.context, rgba, gamma);
  }

  dark(): DarkReason[] {
    return darkReasons(this.context, this.context.video.stopped());
  }

  pixelPath(): PixelPath {
    return { words: this.port.pixelTransfers, swapped: this.context.fields.BGR === 1 };
  }

  state(): StateItem[] {
    const { context } = this;
    const { fields } = context;
    const { gram, lowPower, sequence } = this.logic;
    const levels = Object.entries({ Vci: context.host.config.vci, ...voltages(context) });
    return [
      { name: "Mode", value: lowPower.mode },
      { name: "Oscillator", value: lowPower.oscillating ? "running" : "stopped" },
      { name: "Supply sequencer", value: sequence.sequencerState },
      ...levels.map(([name, volts]) => voltsItem(name, volts)),
      { name: "Display", value: DISPLAY_STATES[fields.D] },
      { name: "Paced by", value: PACES[fields.DM] },
      { name: "Lines", value: drivenLines(fields) },
      { name: "Frame rate", value: Math.round(1e10 / context.clock.frameNs) / 10, unit: "Hz" },
      { name: "Window", value: windowText(gram.window) },
      { name: "Address", value: gram.address },
    ];
  }

  private restart(): void {
    this.deepStandby = undefined;
    this.dma.reset();
    this.logic.reset();
  }
}
