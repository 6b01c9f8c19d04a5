/** The emulator's model of the made-up XC6432. As with a real chip, it takes nothing from the driver. */
import { type Chip, type ChipHost, type ChipModel, defineRules } from "panelbus/emulator";

const [WIDTH, HEIGHT] = [64, 32];
const COMMANDS = ["NOP", "POWER", "SHOW", "DRIVE", "ORDER", "WINDOW", "INVERT"];
const PUMP_NS = 20e6;

const RULES = defineRules({
  "display.too-soon": {
    severity: "error",
    section: "Power-up",
    summary: "The display goes on 20 ms after the supply, at the earliest.",
  },
});

function create(host: ChipHost): Chip {
  let values: Record<string, number[]> = {};
  let command = "NOP";
  let poweredAt = Infinity;
  let pixelBytes = 0;
  let highByte = 0;
  const value = (name: string): number => values[name]?.[0] ?? 0;

  function store(byte: number): void {
    if (pixelBytes++ % 2 === 0) return void (highByte = byte);
    const [x1, y1, x2] = values.WINDOW;
    const index = pixelBytes / 2 - 1;
    const u = x1 + (index % (x2 - x1 + 1));
    const v = y1 + Math.floor(index / (x2 - x1 + 1));
    const order = value("ORDER");
    const [x, y] = order & 4 ? [v, u] : [u, v];
    const row = order & 1 ? HEIGHT - 1 - y : y;
    host.ram.cells[row * WIDTH + (order & 2 ? WIDTH - 1 - x : x)] = (highByte << 8) | byte;
  }

  return {
    write(isData, byte) {
      if (!isData) {
        command = COMMANDS[byte] ?? "NOP";
        values[command] = [];
        pixelBytes = 0;
        return;
      }
      if (command === "WINDOW" && values.WINDOW.length === 4) return store(byte);
      values[command] = [...(values[command] ?? []), byte].slice(0, 4);
      if (command === "POWER") poweredAt = byte ? host.now : Infinity;
      if (command === "SHOW" && byte && host.now - poweredAt < PUMP_NS) {
        host.report(
          RULES["display.too-soon"],
          "The supply was not up yet. Wait 20 ms after POWER.",
        );
      }
    },
    read: () => 0,
    reset() {
      values = {};
      poweredAt = Infinity;
    },
    scanOut(rgba) {
      if (!value("POWER") || !value("SHOW")) return;
      for (let i = 0; i < WIDTH * HEIGHT; i++) {
        host.ram.pixel(i % WIDTH, Math.floor(i / WIDTH)).forEach((field, channel) => {
          const level = Math.round((255 * field) / (2 ** host.ram.bits[channel] - 1));
          rgba[4 * i + channel] = value("INVERT") ? 255 - level : level;
        });
      }
    },
    dark: () =>
      ["POWER", "SHOW"]
        .filter((name) => !value(name))
        .map((name) => ({
          id: name.toLowerCase(),
          reason: `${name} is 0.`,
          fix: `Send ${name} 1.`,
        })),
    state: () => [{ name: "VLCD", value: 5 + value("DRIVE") / 10, unit: "V" }],
  };
}

export const xc6432Model: ChipModel = {
  id: "xc6432",
  name: "XC6432",
  ram: { width: WIDTH, height: HEIGHT, bits: [5, 6, 5] },
  buses: {
    "8080-8": { straps: { PS: 1 }, pads: { data: "D7-0", wr: "WR", dc: "A0" } },
    "spi-4wire": { straps: { PS: 0 }, pads: { sck: "SCL", mosi: "SDA", dc: "A0" } },
  },
  rules: RULES,
  reset: { section: "Reset", minLowNs: 10_000, required: true, waitAfterNs: 5e6 },
  serial: { modes: [0] },
  timing: () => ({ section: "AC characteristics", writeCycle: 120, sckCycle: 120 }),
  describer: () => (word) => (word.isData ? undefined : { name: COMMANDS[word.value] ?? "?" }),
  create,
};
