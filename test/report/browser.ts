import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";

function isProgram(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find(isProgram);

let browser: Promise<Browser> | undefined;

/** A suite that needs Chromium on the PATH. Without it, CI fails and any other run says so. */
export function describeInBrowser(name: string, suite: () => void) {
  if (executablePath) {
    afterAll(async () => (await browser)?.close());
    describe(name, suite);
  } else if (process.env.CI) {
    it(name, () => expect.fail("Chromium is not on the PATH."));
  } else {
    console.warn(`Skipped "${name}": Chromium is not on the PATH.`);
    describe.skip(name, suite);
  }
}

/** Opens a report offline. The test fails if the page errs, opens a dialog or asks for a file. */
export async function openReport(path: string, options: BrowserContextOptions = {}) {
  browser ??= chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const page = await (await browser).newPage({ offline: true, ...options });
  const url = pathToFileURL(path).href;
  const trouble: string[] = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
  page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url);
  expect(await page.locator("#time").textContent()).not.toBe("");
  return page;
}

/** The RGBA bytes of a canvas, in base64. */
export function canvasPixels(page: Page, id: string) {
  return page.locator(`#${id}`).evaluate((canvas: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d")!;
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    return btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(""));
  });
}
