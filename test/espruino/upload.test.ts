/** The real upload tool, over a loopback socket that each test opens. */
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { createContext, runInContext } from "node:vm";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { MAIN, ROOT, workspace } from "../support/cli.js";
import { ESPRUINO } from "./support/real.js";

const UPLOADER = join(ROOT, "test/espruino/uploader");
const TOOL = join(UPLOADER, "node_modules/espruino");

beforeAll(() => {
  if (existsSync(TOOL)) return;
  // Without its optional addons the tool can reach neither a serial port nor Bluetooth.
  const flags = ["--omit=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", ["ci", "--prefix", UPLOADER, ...flags], { stdio: "pipe" });
});

/** Returns the port's name, and a way to close it early. */
async function listen(serve: (socket: Socket) => void) {
  const server = createServer((socket) => serve(socket.on("error", () => {})));
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => void server.close());
  return { port: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`, server };
}

function project(files: Record<string, string>) {
  const made = workspace(files);
  mkdirSync(made.path("node_modules"));
  symlinkSync(TOOL, made.path("node_modules/espruino"));
  async function upload(port: string, ...args: string[]) {
    const child = spawn(process.execPath, [MAIN, "upload", "--port", port, ...args], {
      cwd: made.folder,
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => (output += data));
    return { status: await new Promise((done) => child.on("close", done)), output };
  }
  return { ...made, upload };
}

/** A console that runs each line in Node, with a Storage of `room` bytes. */
function fakeBoard({ room = 9999, garble = (line: string) => line } = {}) {
  const files = new Map([[".bootcde", "old"]]);
  const Storage = {
    read: (name: string) => files.get(name),
    erase: (name: string) => files.delete(name),
    write: (name: string, text: string) => files.set(name, (files.get(name) ?? "") + text),
    getFree: () => room,
    compact() {},
  };
  function serve(socket: Socket) {
    const sum = (bytes: Uint8Array) => bytes.reduce((total, byte) => total + byte, 0);
    const toArrayBuffer = (text: string) => Buffer.from(text, "latin1");
    const board = createContext({
      atob,
      print: (text = "") => socket.write(`${text}\r\n`),
      require: () => Storage,
      load: () => runInContext(files.get(".bootcde")!, board),
      reset() {},
      setTime() {},
      E: { sum, toArrayBuffer, setTimeZone() {} },
    });
    runInContext("global = this", board);
    createInterface(socket)
      .on("error", () => {})
      .on("line", (line) => {
        try {
          // eslint-disable-next-line no-control-regex
          runInContext(garble(line).replace(/\x1b\[\d+d|[\x00-\x1f]/g, ""), board);
        } catch (error) {
          socket.write(`Uncaught ${error}\r\n`);
        }
        if (!line) socket.write(">");
      });
  }
  return { files, serve };
}

/** Several pieces long, with text that the tool would otherwise take for a module to fetch. */
const APP = `var text: string = "require('none') ${"0123456789".repeat(200)}";
  print("ran " + text.length);`;
const RAN = "ran 2016";
const BUILT = '/*panelbus*/print("ran")';
const QUICK = ["--listen", "1"];

describe("with a stand-in for the board", () => {
  test("builds an app and runs it in RAM, leaving Storage alone", async () => {
    const board = fakeBoard();
    const { port } = await listen(board.serve);
    const { status, output } = await project({ "app.ts": APP }).upload(port, "app.ts", ...QUICK);
    expect(output).toMatch(new RegExp(`^${RAN}\nUploaded \\d+ bytes to RAM.\n$`));
    expect([status, ...board.files.values()]).toEqual([0, "old"]);
  });

  test.each([
    [["--storage"], ".bootcde", "ran\n"],
    [["--name", 'a"b'], 'a"b', ""],
  ])("%j stores a built file as it is", async (flags, name, printed) => {
    const board = fakeBoard();
    const { port } = await listen(board.serve);
    const result = await project({ "a.js": BUILT }).upload(port, "a.js", ...flags, ...QUICK);
    const output = `${printed}Uploaded ${BUILT.length} bytes to Storage, as ${name}.\n`;
    expect(result).toEqual({ status: 0, output });
    expect(board.files.get(name)).toBe(BUILT);
  });

  const garble = (line: string) => line.replace('atob("Lyp', 'atob("Myp');

  test.each([
    ["a full Storage", { room: 10 }, ["--storage"], "does not fit", "old"],
    ["a changed byte on the way to RAM", { garble }, [], "did not arrive whole", "old"],
    [
      "a changed byte on the way to Storage",
      { garble },
      ["--storage"],
      "did not arrive",
      undefined,
    ],
  ])("fails on %s, and runs nothing", async (_, options, flags, message, boot) => {
    const board = fakeBoard(options);
    const { port } = await listen(board.serve);
    const { status, output } = await project({ "a.js": BUILT }).upload(port, "a.js", ...flags);
    expect(output).toMatch(new RegExp(`^panelbus: .*${message}`));
    expect([status, board.files.get(".bootcde")]).toEqual([2, boot]);
  });

  test("fails if the app throws", async () => {
    const { port } = await listen(fakeBoard().serve);
    const { status, output } = await project({ "a.js": "/*panelbus*/no()" }).upload(port, "a.js");
    expect(output).toMatch(/^Uncaught ReferenceError: no .*\npanelbus: The board reported/);
    expect(status).toBe(2);
  });

  test.each([
    ["nothing listens", undefined, "Cannot open"],
    ["the line is cut", (socket: Socket) => socket.on("data", () => socket.end()), "was lost"],
    ["nothing answers", (socket: Socket) => socket.resume(), "No Espruino answers"],
  ])("fails if %s", async (_, serve, message) => {
    const { port, server } = await listen(serve ?? (() => {}));
    if (!serve) server.close();
    const { status, output } = await project({ "a.js": BUILT }).upload(port, "a.js");
    expect(output).toContain(message);
    expect(status).toBe(2);
  });

  test("does not connect if the app or an option is bad", async () => {
    let connections = 0;
    const { port } = await listen(() => connections++);
    const { refused } = project({ "bad.js": "print(new Map());", "a.js": BUILT, "empty.js": "" });
    expect(refused("upload", "bad.js", "--port", port)).toContain("bad.js:1: Espruino has no Map");
    expect(refused("upload", "empty.js", "--port", port)).toContain("is empty");
    expect(refused("upload", "a.js", "--port", port, "--name", "x".repeat(29))).toContain("28");
    // These need no tool to be refused, so none is within reach.
    const bare = workspace({ "a.js": BUILT });
    expect(bare.refused("upload", "a.js")).toContain("--port");
    for (const name of ["", "-v", "a.js", "tcp://"]) {
      expect(bare.refused("upload", "a.js", `--port=${name}`)).toContain("Give one such as");
    }
    await new Promise((done) => setImmediate(done));
    expect(connections).toBe(0);
  });

  test("says how to get the tool", async () => {
    const { port } = await listen(() => {});
    const { folder } = workspace({ "a.js": BUILT });
    const options = { cwd: folder, env: { PATH: folder }, stdio: "pipe" } as const;
    expect(() =>
      execFileSync(process.execPath, [MAIN, "upload", "a.js", "-p", port], options),
    ).toThrow("npm install espruino");
  });
});

describe.skipIf(!ESPRUINO)("with Espruino", () => {
  /** Each connection powers the board on. Its flash is a file in `folder`. */
  const board = (folder: string) =>
    listen((socket) => {
      const child = spawn(ESPRUINO!, [], { cwd: folder });
      socket.pipe(child.stdin.on("error", () => {}));
      child.stdout.pipe(socket);
      socket.on("close", () => child.kill("SIGKILL"));
    });

  const PANEL_APP = `var g = require("TLS8103_par").connect(
    { bus: "8080-8", data: [D0, D1, D2, D3, D4, D5, D6, D7], wr: D8, dc: D9, cs: D10, rst: D11 },
    function () { g.drawString("Hello", 0, 0); print("lit " + g.getWidth()); });`;

  test("an app in RAM powers a panel up", async () => {
    const { folder, upload } = project({ "app.js": PANEL_APP });
    const { port } = await board(folder);
    const { status, output } = await upload(port, "app.js", "--listen", "5");
    expect(output).toMatch(/^lit 132\nUploaded \d+ bytes to RAM/);
    expect(status).toBe(0);
  });

  test("an app in Storage runs, and again at power-on, with a stored module", async () => {
    const files = { "app.js": 'print("ran " + require("two").n);', "m.txt": "exports.n = 2; // °" };
    const { folder, upload } = project(files);
    const { port } = await board(folder);
    expect((await upload(port, "m.txt", "--name", "two", ...QUICK)).status).toBe(0);
    const { status, output } = await upload(port, "app.js", "--storage");
    expect(output).toContain("ran 2\n");
    expect(status).toBe(0);
    const powerOn = execFileSync(ESPRUINO!, [], {
      cwd: folder,
      input: "quit();\n",
      timeout: 60_000,
      killSignal: "SIGKILL",
      stdio: "pipe",
    });
    expect(`${powerOn}`).toContain("ran 2");
  });

  test.each([
    ["a missing module", 'require("absent").go();', [], "absent"],
    ["an error in a timer", "setTimeout(function () { no(); }, 100);", ["--storage"], "Uncaught"],
    ["too little RAM", "for (var all = []; ; ) all.push([1, 2, 3]);", [], "MEMORY"],
  ])("%s fails the upload", async (_, app, flags, message) => {
    const { folder, upload } = project({ "app.js": app });
    const { port } = await board(folder);
    const { status, output } = await upload(port, "app.js", "--listen", "5", ...flags);
    expect(output.toUpperCase()).toContain(message.toUpperCase());
    expect(output).toContain("The board reported");
    expect(status).toBe(2);
  });
});
