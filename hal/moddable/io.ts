/** As much of ECMA-419's I/O classes as the ports use. */

export interface TimerModule {
  delay(milliseconds: number): void;
}

export interface ModulesModule {
  readonly host: string[];
  has(name: string): boolean;
  importNow(name: string): unknown;
}

export interface Gpio {
  read(): number;
  write(value: number): void;
  close(): void;
}

interface Modes {
  readonly Input: unknown;
  readonly Output: unknown;
}

export interface DigitalClass extends Modes {
  new (options: { pin: number; mode: unknown; initialValue?: number }): Gpio;
}

export interface DigitalBankClass extends Modes {
  new (options: { pins: number; bank: number; mode: unknown; initialValue?: number }): Gpio;
}

export interface Pwm {
  readonly resolution: number;
  write(value: number): void;
  close(): void;
}

export type PwmClass = new (options: { pin: number }) => Pwm;

export interface SpiOptions {
  clock: number;
  out: number;
  in?: number;
  hz: number;
  mode: number;
  port: number;
}

export interface Spi {
  write(bytes: Uint8Array): void;
  transfer(bytes: Uint8Array): void;
  /** Experimental in the SDK: swaps each pair of bytes as it is sent. */
  transform?: boolean;
  /** Every implementation has it, but @moddable/typings leaves it out. */
  close?(): void;
}

export type SpiClass = new (options: SpiOptions) => Spi;
