import type { Bus } from "../../hal/contracts.js";
import type { Link, LinkOptions } from "../chip.js";
import { fromRgb565 } from "../pixels/colour.js";
import { tabulate } from "../stn.js";
import { Command } from "./commands.js";
import { tls8103Core, type Tls8103Settings } from "./core.js";

/** Sends a read command and returns the bytes after its dummy. */
type Query = (command: number, count: number) => number[];

/** Only the parallel buses can be read: the datasheet does not give the serial framing. */
export function queryOn(bus: Bus): Query | undefined {
  const { read } = bus;
  if (!read || bus.name[0] === "s") return undefined;
  return (command, count) => {
    bus.command([command]);
    return read(1 + count).slice(1);
  };
}

/**
 * Sets the whole window each time, and leaves MV clear, as the datasheet describes it in two ways.
 * A row of a turned picture is then a window one RAM column wide.
 */
function cautiousLink(lean: Link): Link {
  const link: Link = {
    put: lean.put,
    turn(view) {
      link.rowByRow = view.swap;
      lean.turn({ ...view, swap: false });
    },
    open(x1, y1, x2, y2) {
      lean.put([link.rowByRow ? Command.RASET : Command.CASET, x1, x2]);
      lean.put([link.rowByRow ? Command.CASET : Command.RASET, y1, y2]);
      lean.put([Command.RAMWR]);
    },
  };
  return link;
}

export function link(bus: Bus, settings: Tls8103Settings, options: LinkOptions): Link {
  const lean = tls8103Core.link(bus, settings, options);
  const whole = options.cautious ? cautiousLink(lean) : lean;
  const query = queryOn(bus);
  if (!query) return whole;
  whole.read = (x1, y, x2) => {
    const count = x2 - x1 + 1;
    whole.open(x1, y, x2, y);
    const bytes = query(Command.RAMRD, 2 * count);
    return tabulate(count, (at) => fromRgb565((bytes[2 * at] << 8) | bytes[2 * at + 1]));
  };
  whole.readId = () => query(Command.RDDID, 3).reduce((id, byte) => (id << 8) | byte);
  return whole;
}
