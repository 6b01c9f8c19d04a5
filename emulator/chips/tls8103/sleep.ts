import type { ChipHost, Rule } from "../../model.js";
import { MS, requireWait } from "../time.js";
import type { CommandName } from "./commands.js";
import type { Registers } from "./registers.js";
import { RULES } from "./rules.js";

const COMMAND_WAIT_MS = 5;
const SLEEP_WAIT_MS = 120;

/** A wait that one command began. */
interface Wait {
  rule: Rule;
  after: CommandName;
  since: number;
  ms: number;
}

/** Going to sleep and waking, with the waits that SLPIN, SLPOUT and SWRESET impose. */
export class Sleep {
  private beforeAnyCommand?: Wait;
  private beforeTurningBack?: Wait;

  constructor(
    private readonly host: ChipHost,
    private readonly regs: Registers,
  ) {}

  /** Call for every command, before it takes effect. */
  checkReady(name: string): void {
    if (this.beforeAnyCommand && this.elapsed(this.beforeAnyCommand, name)) {
      this.beforeAnyCommand = undefined;
    }
  }

  /** SLPIN or SLPOUT. One that changes nothing still needs its 5 ms. */
  turn(name: "SLPIN" | "SLPOUT"): void {
    const { modes } = this.regs;
    const waking = name === "SLPOUT";
    this.beforeAnyCommand = this.wait(RULES["command.too-soon"], name, COMMAND_WAIT_MS);
    if (modes.awake === waking) return;
    if (this.beforeTurningBack) this.elapsed(this.beforeTurningBack, name);
    const rule = waking ? RULES["sleep.in-too-soon"] : RULES["sleep.out-too-soon"];
    this.beforeTurningBack = this.wait(rule, name, SLEEP_WAIT_MS);
    modes.awake = waking;
    modes.coreOff = !waking && this.host.config.straps.VDD_EN === 1;
  }

  /** Call before the registers are reset. */
  softwareReset(): void {
    this.beforeAnyCommand = this.wait(RULES["command.too-soon"], "SWRESET", COMMAND_WAIT_MS);
    if (this.regs.modes.awake) {
      this.beforeTurningBack = this.wait(RULES["sleep.out-after-reset"], "SWRESET", SLEEP_WAIT_MS);
    }
  }

  hardwareReset(): void {
    this.beforeAnyCommand = this.beforeTurningBack = undefined;
  }

  private wait(rule: Rule, after: CommandName, ms: number): Wait {
    return { rule, after, since: this.host.now, ms };
  }

  /** Reports `name` if the wait is still running. */
  private elapsed({ rule, after, since, ms }: Wait, name: string): boolean {
    const message = `${name} came too soon after ${after}. Wait ${ms} ms between them.`;
    return requireWait(this.host, rule, since, ms * MS, message);
  }
}
