/** Single pins. Each is opened when it is first used, so that a bad option moves none. */
import type { BacklightPin, InputPin, OutputPin } from "../contracts.js";
import { fail } from "../error.js";
import type { DigitalClass, Gpio, Pwm, PwmClass } from "./io.js";

export interface Resource {
  /** Takes the pins, at their resting levels. */
  open(): unknown;
  close(): void;
}

/** The SDK's own messages, such as "in use", do not say which pin they mean. */
export function opening<T>(what: string, make: () => T): T {
  try {
    return make();
  } catch (error) {
    const cause = (error as Error).message;
    return fail(
      "bad-wiring",
      `Cannot open ${what} (${cause}): check that the board has it and nothing else holds it`,
    );
  }
}

export function refuseClosed(): never {
  return fail("not-ready", "The bus is closed: make a new one");
}

abstract class Line<Io extends { close(): void }> implements Resource {
  /** Null once it is closed for good. */
  protected io?: Io | null;

  constructor(
    private readonly role: string,
    protected readonly pin: number,
  ) {}

  protected abstract create(): Io;

  open(): Io {
    if (this.io === null) refuseClosed();
    return (this.io ??= opening(`${this.role}, GPIO ${this.pin}`, () => this.create()));
  }

  close(): void {
    this.io?.close();
    this.io = null;
  }
}

export class Output extends Line<Gpio> implements OutputPin {
  constructor(
    private readonly Digital: DigitalClass,
    role: string,
    pin: number,
    private level: number,
  ) {
    super(role, pin);
  }

  protected create(): Gpio {
    return new this.Digital({ pin: this.pin, mode: this.Digital.Output, initialValue: this.level });
  }

  write(level: number): void {
    if (level === this.level && this.io) return;
    this.open().write(level);
    this.level = level;
  }
}

export class Input extends Line<Gpio> implements InputPin {
  constructor(
    private readonly Digital: DigitalClass,
    role: string,
    pin: number,
  ) {
    super(role, pin);
  }

  protected create(): Gpio {
    return new this.Digital({ pin: this.pin, mode: this.Digital.Input });
  }

  read(): number {
    return this.open().read();
  }
}

export class Dimmer extends Line<Pwm> implements BacklightPin {
  readonly dimmable = true;

  constructor(
    private readonly PWM: PwmClass,
    pin: number,
  ) {
    super("backlight", pin);
  }

  protected create(): Pwm {
    return new this.PWM({ pin: this.pin });
  }

  write(level: number): void {
    const io = this.open();
    io.write(Math.round(level * (2 ** io.resolution - 1)));
  }
}
