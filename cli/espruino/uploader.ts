/** Runs the `espruino` tool. It exits with 0 whatever happens, so the board's replies decide. */
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { stripVTControlCharacters } from "node:util";
import { UsageError } from "../errors.js";
import { REPLY, type Reply } from "./transfer.js";

export interface Line {
  port: string;
  baud: number;
  /** Seconds to go on listening once the board has the file. */
  listen: number;
}

const TOOL = join("espruino", "bin", "espruino-cli.js");
const BLUETOOTH_ADDRESS = /^[\da-f]{2}(:[\da-f]{2}){5}$/i;
const BOARD = { info: { binary_version: "2v29", builtin_modules: ["Storage"] } };
const FROM_BOARD = "--] ";
const BOARD_ERROR = /^(Uncaught|ERROR|New interpreter error|Execution Interrupted)|Out of Memory/;

const CONNECT_SECONDS = 30;
const REPLY_SECONDS = 10;

const REFUSALS: Partial<Record<Reply, string>> = {
  damaged:
    "The file did not arrive whole, and has not run. Check the cable, or for a large file use --storage.",
  full: 'The file does not fit in the board\'s Storage, which is as it was. require("Storage").eraseAll() at its console empties it.',
};

/** Beside the user's project or this package, or installed globally. */
export function findTool(): string {
  const folders = [resolve("any"), import.meta.url].flatMap(
    (from) => createRequire(from).resolve.paths("espruino") ?? [],
  );
  // On the path, a program of this name may just as well be the interpreter itself.
  const global = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => [join(folder, "espruino"), join(folder, "node_modules", TOOL)]);
  const tool = [...folders.map((folder) => join(folder, TOOL)), ...global]
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path))
    .find((path) => path.endsWith(TOOL));
  if (tool) return tool;
  throw new UsageError("Uploading needs Espruino's own tool: run npm install espruino.");
}

/** With a board file and no URLs it downloads nothing, and with a port it tries no other. */
function toolArguments({ port, baud, listen }: Line): string[] {
  // It is stopped sooner, unless this program is killed.
  const stay = 2 * REPLY_SECONDS + listen;
  const settings = ["MODULE_URL=", "BOARD_JSON_URL=", "COMPILATION=false"];
  return [
    ...(BLUETOOTH_ADDRESS.test(port) ? [] : ["--no-ble"]),
    ...settings.flatMap((setting) => ["--config", setting]),
    ...["--board", "board.json", "--port", port, "-b", `${baud}`],
    ...["--time", "--sleep", `${stay}`, "upload.js"],
  ];
}

/** Follows what the tool prints, and says at the end what went wrong, if anything. */
class Transcript {
  connected = false;
  reply?: Reply;
  private failed = false;
  private readonly complaints: string[] = [];

  constructor(private readonly show: (line: string) => void) {}

  fromTool(line: string): void {
    if (/error|unable|not found/i.test(line)) this.complaints.push(line.trim());
  }

  fromBoard(raw: string): void {
    // The console rubs its prompt out before it prints.
    const line = stripVTControlCharacters(raw)
      .replace(/\p{Cc}/gu, "")
      .replace(/^>+/, "");
    const reply = new RegExp(`${REPLY}(start|stored|damaged|full)$`).exec(line)?.[1];
    if (reply) this.reply = reply as Reply;
    // Until the first reply, it is the old program that prints.
    else if (this.reply && line.trim() && line !== "=undefined") {
      this.failed ||= BOARD_ERROR.test(line);
      this.show(line);
    }
  }

  fault({ port, baud }: Line, lost: boolean): string | undefined {
    const said = this.complaints.length ? `\nThe tool said: ${this.complaints[0]}` : "";
    if (!this.connected) {
      return `Cannot open ${port}. Check its name (npx espruino --list), and close the Web IDE.${said}`;
    }
    if (this.reply && REFUSALS[this.reply]) return REFUSALS[this.reply];
    if (this.failed) return "The board reported the error above. If memory ran out, use --storage.";
    if (lost) return `The connection to ${port} was lost. Check the cable and the supply.${said}`;
    if (this.reply === "stored") return undefined;
    if (this.reply) return "The board stopped answering in mid-upload. Reset it and try again.";
    return `No Espruino answers on ${port}. Reset the board and try again, and check --baud, which is ${baud}.`;
  }
}

function converse(tool: string, folder: string, line: Line, log: Transcript): Promise<boolean> {
  const child = spawn(process.execPath, [tool, ...toolArguments(line)], {
    cwd: folder,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;
  function stopIn(seconds?: number): void {
    clearTimeout(timer);
    if (seconds !== undefined) timer = setTimeout(() => (stopped = child.kill()), seconds * 1000);
  }
  stopIn(CONNECT_SECONDS);
  createInterface(child.stderr).on("line", (text) => log.fromTool(text));
  let rest = "";
  // Not by `readline`, which would also break a line at the board's carriage returns.
  child.stdout.setEncoding("utf8").on("data", (data: string) => {
    const lines = (rest + data).split("\n");
    rest = lines.pop() as string;
    for (const text of lines) {
      const before = log.reply;
      if (text.startsWith(FROM_BOARD)) log.fromBoard(text.slice(FROM_BOARD.length));
      else if (text === "Connected") {
        log.connected = true;
        stopIn(undefined);
      } else if (text.startsWith("Upload Complete") && (before ?? "start") === "start") {
        stopIn(REPLY_SECONDS);
      }
      if (log.reply !== before && log.reply !== "start") {
        stopIn(log.reply === "stored" ? line.listen : 0);
      }
    }
  });
  return new Promise((done, fail) => {
    child.on("error", fail).on("close", () => {
      stopIn(undefined);
      done(!stopped);
    });
  });
}

/** Types `script` at the board's console. `show` gets what the board prints from then on. */
export async function send(
  tool: string,
  script: string,
  line: Line,
  show: (text: string) => void,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "panelbus-"));
  try {
    writeFileSync(join(folder, "board.json"), JSON.stringify(BOARD));
    writeFileSync(join(folder, "upload.js"), `${script}\n`);
    const log = new Transcript(show);
    const fault = log.fault(line, await converse(tool, folder, line, log));
    if (fault) throw new UsageError(fault);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
