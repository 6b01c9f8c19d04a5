/** Names the indexes and register values in a stream of bus words. */
import type { BusInfo, CommandNote, Describer } from "../../model.js";
import { hex } from "../hex.js";
import { type Framing, HostPort, NO_INDEX } from "./host-port.js";
import type { PixelFormat } from "./pixels.js";
import { RegisterFile, registerId, type RegisterMap, splitFields } from "./registers.js";

/** `formatOf` keeps the describer in step through pixels of two or three transfers. */
export function describeWords<Id extends string, Name extends string>(
  bus: BusInfo,
  framing: Framing,
  map: RegisterMap<Id, Name>,
  formatOf: (bus: BusInfo, fields: Record<Name, number>) => PixelFormat,
): Describer {
  const registers = new RegisterFile(map);
  let note: CommandNote | undefined;
  /** A serial read is named once: its dummy bytes cannot be told from its words. */
  let namedInFrame = false;

  const nameOf = (index: number): string =>
    index === NO_INDEX ? "No index" : (map.get(index)?.name ?? `${registerId(index)} (unassigned)`);
  const noteRead = (name: string): number => {
    if (!namedInFrame) note = { name };
    namedInFrame = bus.serial;
    return 0;
  };
  const port: HostPort = new HostPort(bus, framing, {
    selectIndex(index) {
      note = { name: nameOf(index) };
    },
    writeRegister(index, value) {
      const register = map.get(index);
      const fields = register ? splitFields(register, value) : { value: hex(value) };
      note = { name: nameOf(index), fields: fields as CommandNote["fields"] };
      if (register) registers.store(register, value);
      port.setFormat(formatOf(bus, registers.fields));
    },
    writePixel() {},
    readStatus: () => noteRead("Status read"),
    readRegister: (index) => noteRead(`Read ${nameOf(index)}`),
    readPixel: () => 0,
    cutShort() {},
  });

  return ({ kind, isData, value }) => {
    note = undefined;
    if (kind === "write") {
      port.write(isData, value);
      if (port.synchronised) note = { name: "Transfer synchronisation" };
      port.synchronised = false;
    } else if (kind === "read") {
      port.read(isData);
    } else if (kind === "frame") {
      port.startFrame(isData);
      namedInFrame = false;
    } else {
      port.reset();
      registers.reset();
    }
    return note;
  };
}
