// The SDK's modules on an ESP32, with their quirks, for XS. Their hot paths are in rig.c.
/* global native, issueCommand, harden */
globalThis.sdk = (() => {
  const [hostObject, hostBuffer, drain, wait, record, release, openBank, openSpi] = [
    ...["host_object", "host_buffer", "drain", "wait", "record", "close", "bank_open", "spi_open"],
  ].map((name) => native(`rig_${name}`));
  const BANK_PINS = 32;
  const state = { preloading: true, recording: true, config: {}, hidden: [], held: [] };
  record(true);

  const encode = (value) => new TextEncoder().encode(JSON.stringify(value)).buffer;

  /** Sends the log so far and then this request to the PC, and returns its answer. */
  function ask(request) {
    if (state.preloading) throw new Error("native call while preloading");
    if (!state.recording) return 0;
    issueCommand(drain());
    const answer = issueCommand(encode(request));
    return JSON.parse(new TextDecoder().decode(answer));
  }

  function take(pins) {
    if (pins.some((pin) => state.held.includes(pin))) throw new Error("in use");
    state.held.push(...pins);
  }

  function free(pins) {
    state.held = state.held.filter((pin) => !pins.includes(pin));
    ask({ op: "free", pins });
  }

  function pinsOf(bank, mask) {
    const bits = Array.from({ length: BANK_PINS }, (_, bit) => bit);
    return bits.filter((bit) => (mask >>> bit) & 1).map((bit) => bank * BANK_PINS + bit);
  }

  function Host() {
    return Object.setPrototypeOf(hostObject(), new.target.prototype);
  }

  class DigitalBank extends Host {
    static Input = 0;
    static Output = 8;
    #bank;
    #pins;

    constructor({ pins, bank = 0, mode, initialValue = 0 }) {
      super();
      if (bank > 1) throw new Error("invalid bank");
      if (!pins) throw new Error("invalid pin");
      if (mode !== 0 && mode !== 8) throw new RangeError("invalid mode");
      take(pinsOf(bank, pins));
      this.#bank = mode ? ~bank : bank;
      this.#pins = pins;
      openBank.call(this, bank, pins, !mode);
      ask({ op: "open", bank, pins, output: !!mode, levels: initialValue & pins });
    }

    read() {
      if (!this.#pins) throw new SyntaxError("invalid host data");
      if (this.#bank < 0) throw new Error("can't read output");
      return (ask({ op: "read", bank: this.#bank }) & this.#pins) >>> 0;
    }

    close() {
      if (this.#pins) free(pinsOf(this.#bank < 0 ? ~this.#bank : this.#bank, this.#pins));
      this.#pins = 0;
      release.call(this);
    }
  }
  DigitalBank.prototype.write = native("rig_bank_write");

  class Digital extends DigitalBank {
    constructor({ pin, mode, initialValue }) {
      super({ pins: 1 << pin, bank: pin >> 5, mode, initialValue: initialValue ? ~0 : 0 });
    }

    read() {
      return super.read() ? 1 : 0;
    }

    write(level) {
      super.write(Number(level) ? ~0 : 0);
    }
  }

  class SPI extends Host {
    #pins;

    constructor(options) {
      super();
      const { hz, port, mode = 0 } = options;
      const pins = ["clock", "out", "in"].filter((key) => key in options).map((k) => options[k]);
      if (!pins.every(Number.isInteger)) throw new RangeError("invalid pin");
      if (!(hz >= 1 && hz <= 40e6)) throw new RangeError("invalid hz");
      if (port !== 1 && port !== 2) throw new RangeError("invalid port");
      take(pins);
      this.#pins = pins;
      openSpi.call(this, ask({ op: "spi", ...options, mode }) || hz);
    }

    transfer(bytes) {
      if (bytes.length > 1024) throw new Error("more than one DMA transaction");
      const { heard, ns } = ask({ op: "transfer", bytes: [...bytes] });
      bytes.set(heard);
      wait(ns);
    }

    close() {
      if (this.#pins) free(this.#pins);
      this.#pins = undefined;
      release.call(this);
    }
  }
  SPI.prototype.write = native("rig_spi_write");
  Object.defineProperty(SPI.prototype, "transform", { set: native("rig_spi_transform") });

  class PWM {
    resolution = 10;
    #pin;

    constructor({ pin }) {
      take([(this.#pin = pin)]);
    }

    write(duty) {
      if (!(duty >= 0 && duty < 1024)) throw new RangeError("invalid value");
      ask({ op: "pwm", duty });
    }

    close() {
      free([this.#pin]);
    }
  }

  const timers = [];
  const Timer = {
    /** As short as it can be: whole ticks, of which the first is all but over. */
    delay(ms) {
      if (state.preloading) throw new Error("native call while preloading");
      wait(Math.max(Math.trunc(ms) - 1, 0) * 1e6);
    },
    set: (callback, ms) => void timers.push({ callback, ms }),
  };

  /** Fires up to `most` timers, each after its wait, and returns how many there were. */
  function runTimers(most) {
    let fired = 0;
    for (; fired < most && timers.length; fired++) {
      const { callback, ms } = timers.shift();
      wait(ms * 1e6);
      callback();
    }
    return fired;
  }

  const namespaces = {
    timer: { default: Timer },
    "embedded:io/digital": { default: Digital },
    "embedded:io/digitalbank": { default: DigitalBank },
    "embedded:io/spi": { default: SPI },
    "embedded:io/pwm": { default: PWM },
    "mc/config": {
      get default() {
        return state.config;
      },
    },
  };

  function load(name) {
    if (!Modules.has(name)) throw new Error(`module "${name}" not found`);
    return namespaces[name];
  }

  const Modules = {
    has: (name) => name in namespaces && !state.hidden.includes(name),
    importNow: (name) => load(name).default,
    get host() {
      return Object.keys(namespaces).filter(Modules.has);
    },
  };

  namespaces.modules = { default: Modules };

  return {
    ...{
      runTimers,
      Timer,
      Modules,
      Digital,
      DigitalBank,
      SPI,
      PWM,
      state,
      load,
      hostBuffer,
      encode,
    },
    computrons: native("rig_computrons"),
    memory: native("rig_memory"),
    stackPeak: native("rig_stack_peak"),
    spiCopied: native("rig_spi_copied"),
    flush: () => ask({ op: "flush" }),
    record: (on) => record((state.recording = on)),
    /** What the linker does: all that the modules made becomes read-only. */
    preloaded(modules) {
      Object.assign(namespaces, harden(modules));
      harden([Error, RangeError, TypeError]);
      state.preloading = false;
    },
  };
})();
