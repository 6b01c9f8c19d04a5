/** Espruino's pins, SPI, `shiftOut` and `E`, with their quirks, over any set of wires. */

export interface Wires {
  write(pin: number, level: number): void;
  read(pin: number): number;
  wait(ns: number): void;
}

/** Assumed, not measured: the time of one pin write in native code. */
export const PIN_WRITE_NS = 300;
const PIN_COUNT = 33;

type Loose = Record<string, unknown>;

function refuseUnknown(options: object, known: string) {
  for (const key in options)
    if (!known.split(" ").includes(key)) throw new Error(`Unknown option "${key}"`);
}

/** Walks a data argument. An ArrayBuffer counts as its bytes. */
function eachItem(data: unknown, take: (value: number) => void): void {
  const object = data as Loose;
  if (typeof data === "number" || typeof data === "boolean") take(+data | 0);
  else if (typeof data === "string") for (const byte of Buffer.from(data, "latin1")) take(byte);
  else if (!data) throw new TypeError("Expecting Number or iterable, got undefined");
  else if (typeof object.length === "number") {
    for (let i = 0; i < object.length; i++) eachItem(object[i], take);
  } else if (typeof object.byteLength === "number" && !object.buffer) {
    new Uint8Array(data as ArrayBuffer).forEach((byte) => take(byte));
  } else if (typeof object.count === "number" && object.data !== undefined) {
    for (let n = object.count | 0; n > 0; n--) eachItem(object.data, take);
  } else throw new TypeError("If specifying an object, it must be of the form {data, count}");
}

export function utilities(Bytes: Uint8ArrayConstructor) {
  return {
    toUint8Array(...data: unknown[]) {
      const values: number[] = [];
      eachItem(data, (value) => values.push(value));
      return new Bytes(values);
    },
    /** One element of `to` for each whole field of `from`, highest bit first. */
    mapInPlace(
      from: Uint8Array,
      to: Uint32Array,
      map: ArrayLike<number> | undefined,
      bits: number,
    ) {
      const size = (from.byteLength / from.length) * 8;
      const count = Math.min(to.length, Math.ceil((from.length * size) / bits));
      for (let i = 0; i < count; i++) {
        let value = 0;
        for (let at = i * bits; at < (i + 1) * bits; at++) {
          value = value * 2 + ((from[Math.floor(at / size)] >> (size - 1 - (at % size))) & 1);
        }
        to[i] = map ? (map[value] ?? 0) : value;
      }
    },
  };
}

export function pinNatives(wires: Wires) {
  const modes = new Map<number, string>();

  class Pin {
    constructor(readonly number: number) {}
    set() {
      digitalWrite(this, 1);
    }
    reset() {
      digitalWrite(this, 0);
    }
    write(value: number) {
      digitalWrite(this, value);
    }
    read() {
      return digitalRead(this);
    }
    [Symbol.toPrimitive](hint: string) {
      return hint === "number" ? this.number : this.toString();
    }
    toString() {
      return `D${this.number}`;
    }
  }

  function put(pin: unknown, level: number, ns = PIN_WRITE_NS) {
    if (!(pin instanceof Pin)) throw new Error("Invalid pin");
    if (modes.get(pin.number) !== "input") wires.write(pin.number, level);
    wires.wait(ns);
  }

  /** The last pin of a list is bit 0, and is written first. */
  function digitalWrite(pins: unknown, value: number | boolean) {
    if (!Array.isArray(pins)) return put(pins, +value | 0 ? 1 : 0);
    const bits = value === true ? -1 : +value;
    for (let i = 0; i < pins.length; i++)
      put(pins[pins.length - 1 - i], (bits >> Math.min(i, 31)) & 1);
  }

  /** A pin fixed as an output does not turn around by itself. */
  function digitalRead(pins: Pin | Pin[]): number {
    if (Array.isArray(pins)) return pins.reduce((value, pin) => value * 2 + digitalRead(pin), 0);
    wires.wait(PIN_WRITE_NS);
    return modes.get(pins.number) === "output" ? 0 : wires.read(pins.number);
  }

  function shiftOut(given: Pin | Pin[], options: Loose, data: unknown) {
    refuseUnknown(options, "clk clkPol repeat");
    const pins = Array.isArray(given) ? given : [given];
    if (pins.length > 8) throw new Error("Too many pins! 8 Maximum");
    const active = options.clkPol ? 1 : 0;
    eachItem(data, (item) => {
      for (let n = Math.max(1, Number(options.repeat ?? 1)), value = item; n > 0; n--) {
        for (let i = pins.length - 1; i >= 0; i--, value >>= 1)
          if (pins[i]) put(pins[i], value & 1);
        if (options.clk) for (const level of [active, 1 - active]) put(options.clk, level);
      }
    });
  }

  /** Software SPI ignores `baud`. Hardware runs a third over it, as a board that rounds up may. */
  class SPI {
    #options: Loose = {};
    constructor(readonly hardware = false) {}

    setup(options: Loose) {
      refuseUnknown(options, "sck mosi miso baud mode order bits");
      if (!(Number(options.baud ?? 1e5) >= 100)) throw new Error("Invalid SPI baud rate");
      this.#options = options;
      if (this.hardware) put(options.sck, Number(options.mode ?? 0) >> 1);
    }

    #byte(value: number) {
      const { sck, mosi, miso, mode = 0, baud = 1e5 } = this.#options;
      const half = this.hardware ? Math.ceil(1e9 / (2 * 1.33 * Number(baud))) : PIN_WRITE_NS;
      const [idle, late] = [Number(mode) >> 1, Number(mode) & 1];
      let answer = 0;
      for (let bit = 7; bit >= 0; bit--) {
        if (late) put(sck, 1 - idle, this.hardware ? 0 : half);
        put(mosi, (value >> bit) & 1, half);
        put(sck, late ? idle : 1 - idle, half);
        if (miso) answer |= wires.read((miso as Pin).number) << bit;
        if (!late) put(sck, idle, this.hardware ? 0 : half);
      }
      return answer;
    }

    /** Only a real pin counts as the chip select. */
    send(data: unknown, cs?: unknown) {
      const answers: number[] = [];
      if (cs instanceof Pin) put(cs, 0);
      eachItem(data, (value) => answers.push(this.#byte(value)));
      wires.wait(PIN_WRITE_NS);
      if (cs instanceof Pin) put(cs, 1);
      return Uint8Array.from(answers);
    }

    write(...data: unknown[]) {
      const cs = data.at(-1) instanceof Pin ? data.pop() : undefined;
      SPI.prototype.send.call(this, data, cs);
    }
  }

  const pins = Array.from({ length: PIN_COUNT }, (_, n) => new Pin(n));
  return {
    pins,
    globals: {
      ...Object.fromEntries(pins.map((pin) => [String(pin), pin])),
      Pin,
      SPI,
      SPI1: new SPI(true),
      digitalWrite,
      digitalRead,
      shiftOut,
      pinMode: (pin: Pin, mode: string) => void modes.set(pin.number, mode),
      analogWrite: (pin: Pin, level: number) => wires.write(pin.number, level),
    },
  };
}
