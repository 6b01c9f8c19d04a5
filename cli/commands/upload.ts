import { type Command, InvalidArgumentError } from "commander";
import { UsageError } from "../errors.js";
import { BOOT_FILE, BUILT_MARK, toRam, toStorage } from "../espruino/transfer.js";
import { findTool, type Line, send } from "../espruino/uploader.js";
import { readWhole } from "../files.js";
import { parseWhole } from "../options.js";
import { buildWithNotes } from "./build.js";

interface Flags extends Line {
  storage?: boolean;
  name?: string;
}

const MAX_MEGABYTES = 1;
const MAX_TCP_PORT = 65535;

/** The tool would take some names for an option or a file, and then look for a port by itself. */
function parsePort(text: string): string {
  const tcp = /^tcp:\/\/[\w.-]+(?::(\d+))?$/.exec(text);
  const valid = tcp ? Number(tcp[1] ?? 0) <= MAX_TCP_PORT : /^(?!-|tcp:)\S/.test(text);
  if (valid && !text.includes(".js")) return text;
  throw new InvalidArgumentError("Give one such as /dev/ttyUSB0, COM3 or tcp://HOST:PORT.");
}

function parseName(text: string): string {
  if (/^[ -~]{1,28}$/.test(text)) return text;
  throw new InvalidArgumentError("A name in Storage has 1 to 28 ASCII characters.");
}

async function contentsOf(path: string, { name }: Flags): Promise<Buffer> {
  const bytes = readWhole(path, MAX_MEGABYTES);
  if (!bytes.length) throw new UsageError(`${path} is empty: there is nothing to upload.`);
  if (name !== undefined) return bytes;
  if (bytes.toString("latin1").startsWith(BUILT_MARK)) return bytes;
  return Buffer.from((await buildWithNotes(path)).code);
}

async function upload(path: string, flags: Flags): Promise<void> {
  const tool = findTool();
  const bytes = await contentsOf(path, flags);
  const name = flags.name ?? (flags.storage ? BOOT_FILE : undefined);
  const script = name === undefined ? toRam(bytes) : toStorage(bytes, name);
  await send(tool, script, flags, (line) => process.stdout.write(`${line}\n`));
  const place = name === undefined ? "RAM" : `Storage, as ${name}`;
  process.stdout.write(`Uploaded ${bytes.length} bytes to ${place}.\n`);
}

export function registerUpload(program: Command): void {
  program
    .command("upload")
    .description("send an app to an Espruino board, building it first if need be")
    .argument("<file>", "an app, or the file that panelbus build made of it")
    .requiredOption("-p, --port <port>", "such as /dev/ttyUSB0, COM3 or tcp://HOST", parsePort)
    .option("--baud <rate>", "of a serial port", parseWhole(300, 4_000_000), 115_200)
    .option("--storage", "keep the app in flash, and run it at each power-on")
    .option("--name <name>", "store the file as it is under this name, and run nothing", parseName)
    .option("--listen <seconds>", "show the board's output for this long", parseWhole(0, 3600), 2)
    .action(upload);
}
