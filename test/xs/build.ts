/** Installs XS on first use, and links it with the rig and the C module. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const HERE = fileURLToPath(new URL(".", import.meta.url));
export const ROOT = join(HERE, "../..");
const XSNAP = join(HERE, "node_modules/@agoric/xsnap");
const BUILT = join(XSNAP, "xsnap-native/xsnap/build");
const CACHE = join(HERE, "node_modules/.cache");
const STALE_LOCK_MS = 15 * 60_000;

const filesIn = (folder: string): string[] => readdirSync(folder).map((name) => join(folder, name));

const C_FILES = filesIn(join(ROOT, "hal/moddable/native"));
export const C_MODULE = C_FILES.filter((file) => file.endsWith(".c"));
export const STUB_HEADERS = join(HERE, "include");
export const XS_HEADERS = join(XSNAP, "moddable/xs/includes");

/** `sanitized` has AddressSanitizer and UBSan; `bare` neither logs nor waits. */
export type Flavour = "plain" | "sanitized" | "bare";

const FLAVOURS: Record<Flavour, string[]> = {
  plain: [],
  sanitized: ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"],
  bare: ["-DRIG_BARE"],
};

/** The options that XS itself is compiled with and that shape its structures. */
const XS_OPTIONS = [
  "-DINCLUDE_XSPLATFORM",
  '-DXSPLATFORM="xsnapPlatform.h"',
  ...["Lockdown", "Metering", "Debug", "BoundsCheck", "Snapshot"].map((name) => `-Dmx${name}=1`),
  ...["includes", "platforms", "sources"].map((name) => `-I${join(XSNAP, "moddable/xs", name)}`),
  `-I${join(XSNAP, "xsnap-native/xsnap/sources")}`,
];

/** Test files run side by side, and only one may install. */
export async function installXs(): Promise<void> {
  const lock = join(HERE, ".installing");
  const installed = (): boolean => existsSync(join(BUILT, `bin/lin/release/xsnap-worker`));
  while (existsSync(lock) || !installed()) {
    try {
      mkdirSync(lock);
    } catch {
      const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - since > STALE_LOCK_MS) rmSync(lock, { recursive: true, force: true });
      await sleep(500);
      continue;
    }
    try {
      if (installed()) return;
      execFileSync("npm", ["ci", "--prefix", HERE, "--no-audit", "--no-fund"], { stdio: "pipe" });
      if (!installed()) throw new Error("XS did not build: it needs make, cc and install scripts.");
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }
}

/** Returns the path of the engine. The C module is compiled for size, as the SDK does. */
export async function buildEngine(flavour: Flavour): Promise<string> {
  await installXs();
  const sources = [...C_MODULE, join(HERE, "rig.c"), join(HERE, "engine.c")];
  const options = ["-Os", ...FLAVOURS[flavour], `-I${STUB_HEADERS}`, ...XS_OPTIONS];
  const hash = createHash("sha256").update(options.join());
  for (const file of [...sources, ...C_FILES, ...filesIn(STUB_HEADERS)])
    hash.update(readFileSync(file));
  const engine = join(CACHE, `xs-${flavour}-${hash.digest("hex").slice(0, 16)}`);
  if (existsSync(engine)) return engine;
  mkdirSync(CACHE, { recursive: true });
  const objects = filesIn(join(BUILT, `tmp/lin/release/xsnap-worker`));
  const linking = ["-rdynamic", "-Wl,--wrap=modInstallBase64", "-ldl", "-lm", "-lpthread"];
  const partial = `${engine}.${process.pid}`;
  execFileSync("cc", [...options, ...sources, ...objects, ...linking, "-o", partial]);
  renameSync(partial, engine);
  return engine;
}
