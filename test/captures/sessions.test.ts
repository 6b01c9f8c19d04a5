import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { withInput } from "../../cli/capture/input.js";
import { Progress } from "../../cli/capture/progress.js";
import { workspace } from "../support/cli.js";
import { decodeFile, metadataOf, scripted, sigrokIn, toSamples, toSession } from "./support.js";

const PERIOD_NS = 1000 / 24;
const SCRIPT = "wait 3us\ncmd 0x00 0x22\ndata 0x01 0x83\nwait 2ms\ndata 0xF8 0x00\nwait 5us";
const { capture, words } = scripted("r61503b", "8080-8", SCRIPT, { periodNs: PERIOD_NS });
const samples = toSamples(capture, PERIOD_NS);
const metadata = metadataOf(capture, PERIOD_NS);
const session = (text: string, members: Record<string, Uint8Array>, level: 0 | 6 = 6) =>
  Buffer.from(zipSync({ version: strToU8("2"), ...members, metadata: strToU8(text) }, { level }));
const read = (bytes: Uint8Array) => decodeFile(workspace({ capture: bytes }).path("capture"));

/** The session with a field of its samples' directory entry replaced. */
function patched(offset: number, value: number) {
  const bytes = session(metadata, { "logic-1-1": samples });
  bytes.writeUInt32LE(value, bytes.lastIndexOf("logic-1-1") - 46 + offset);
  return bytes;
}
const [CRC, PACKED_SIZE, SIZE] = [16, 20, 24];

describe("a sigrok session", () => {
  const size = Math.ceil(samples.length / 12) | 1;
  const chunks = Array.from({ length: 12 }, (_, i) => [
    `logic-1-${i + 1}`,
    samples.subarray(i * size, (i + 1) * size),
  ]);

  it.each(
    Object.entries({
      "version 2": toSession(capture, PERIOD_NS),
      "version 1": session(metadata.replaceAll("=", " = ").replace("24000000 Hz", "24 MHz"), {
        "logic-1": samples,
      }),
      "stored, not packed": session(metadata, { "logic-1-1": samples }, 0),
      "chunks out of order that split samples": session(
        metadata,
        Object.fromEntries(chunks.reverse()),
      ),
      "analog channels": session(`${metadata}total analog=1\nanalog14=A0\n`, {
        "analog-1-14-1": new Uint8Array(64).fill(7),
        "logic-1-1": samples,
      }),
    }),
  )("is read: %s", async (_, bytes) => {
    const found = await read(bytes);
    expect(found.words).toEqual(words);
    expect(found.resolutionNs).toBeCloseTo(PERIOD_NS);
  });

  it("may unpack a thousandfold", async () => {
    const long = scripted("r61503b", "8080-8", `${SCRIPT}\nwait 300ms`, {
      periodNs: PERIOD_NS,
    }).capture;
    const bytes = toSession(long, PERIOD_NS);
    expect(toSamples(long, PERIOD_NS).length / bytes.length).toBeGreaterThan(900);
    expect((await read(bytes)).words).toEqual(words);
  });

  it.each(
    Object.entries({
      "larger than the 100 bytes it claims": patched(SIZE, 100),
      "smaller than the 4000000000 bytes it claims": patched(SIZE, 4e9),
      "claim more bytes than it has": patched(PACKED_SIZE, 1e9),
      "fails its checksum": patched(CRC, 1),
      "does not unpack": patched(PACKED_SIZE, 20),
      "its end is missing": toSession(capture, PERIOD_NS).subarray(0, 300),
      '"logic-1-1" are missing': session(metadata, { "logic-1-2": samples }),
      "no logic channels": session("[device 1]\ntotal analog=1\n", {}),
      "limit of 1 to 128 bytes": session(metadata.replace("unitsize=2", "unitsize=1e9"), {}),
      "limit of 1 MB": session(metadata + " ".repeat(2e6), {}),
      "--sample-rate": session(metadata.replace(/samplerate.*/, ""), { "logic-1": samples }),
      "no sigrok session": zipSync({ "meta.json": strToU8("{}") }),
      "neither text nor a sigrok session": Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0),
    }),
  )("is refused: %s", (message, bytes) => expect(read(bytes)).rejects.toThrow(message));
});

it.for([
  "srzip",
  "vcd",
  "csv",
  "csv:time=true",
  "csv:label=channel:time=true:dedup=true",
  "csv:label=off",
])("reads what sigrok-cli writes as %s, with the right times", async (format, context) => {
  const { folder, path, write } = workspace({ "in.sr": toSession(capture, PERIOD_NS) });
  const sigrok = sigrokIn(folder, context);
  if (format === "srzip") sigrok("-i", "in.sr", "-O", format, "-o", "out");
  else write("out", sigrok("-i", "in.sr", "-O", format));
  const [found, wanted] = [await decodeFile(path("out")), await decodeFile(path("in.sr"))];
  expect(found.words).toEqual(words);
  expect(found.resolutionNs).toBeCloseTo(PERIOD_NS);
  expect(Math.abs(found.events.at(-1)!.timeNs - wanted.events.at(-1)!.timeNs)).toBeLessThan(
    PERIOD_NS + 1,
  );
});

it("names a file that cannot be read", async () => {
  const { folder, path } = workspace();
  await expect(withInput(path("none"), async () => 0)).rejects.toThrow("no such file");
  await expect(withInput(folder, async () => 0)).rejects.toThrow("it is a folder");
});

it.each([true, false])("shows progress on a terminal only (%s)", async (isTTY) => {
  let text = "";
  const progress = new Progress({ isTTY, write: (more) => !!(text += more) });
  await new Promise((resolve) => setTimeout(resolve, 250));
  progress.update(1, 2);
  progress.clear();
  expect(text.replaceAll("\r\x1b[K", "|")).toBe(
    isTTY ? `|Reading [${"#".repeat(15).padEnd(30, "-")}] 50%|` : "",
  );
});
