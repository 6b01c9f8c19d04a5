import { expect, it } from "vitest";
import { ramPicture } from "../../emulator/glass.js";
import { createDisplay, r61503b } from "../../index.js";
import { workspace } from "../support/cli.js";
import { canvasPixels, describeInBrowser, openReport } from "./browser.js";
import { playDemo, watched } from "./support.js";

const HOSTILE = `</title></script><img src=x onerror="alert(1)"><!-- $& &amp;`;

const base64 = ({ data }: { data: Uint8Array }) => Buffer.from(data).toString("base64");

/** The test card, an unassigned register written at a known time, and a patch drawn after it. */
async function faultyRun(title?: string, notes: string[] = []) {
  const rig = watched("r61503b", "8080-16", title);
  const { lcd, panel, report } = rig;
  playDemo(rig, "testcard");
  const card = base64(panel.glass());
  panel.bus.command([0xee], [1]);
  lcd.fillRect(20, 20, 60, 60, 0xf81f);
  const path = workspace({ "report.html": await report.finish(notes) }).path("report.html");
  return { panel, card, path };
}

describeInBrowser("the report's page", () => {
  it("opens at the end, and the slider redraws glass, RAM, reasons and voltages", async () => {
    const { panel, path } = await faultyRun();
    const page = await openReport(path);
    const [glass, ram] = [panel.glass(), ramPicture(panel.emulator.ram)].map(base64);
    expect(await canvasPixels(page, "glass")).toBe(glass);
    expect(await canvasPixels(page, "ram")).toBe(ram);
    expect(await page.innerText("#dark-title")).toBe("The glass shows RAM");
    expect(await page.isVisible("#ends-dark")).toBe(false);
    expect(await page.innerText("#state")).toMatch(/VGH\s+14\.\d+ V/);
    expect(await page.innerText("#cost")).toMatch(/Words in a full frame\s+38,720/);

    await page.press("#slider", "Home");
    expect(await page.innerText("#time")).toBe("0 ns");
    expect(new Set(Buffer.from(await canvasPixels(page, "glass"), "base64"))).toEqual(
      new Set([255]),
    );
    expect(new Set(Buffer.from(await canvasPixels(page, "ram"), "base64"))).toEqual(new Set([0]));
    expect(await page.innerText("#dark")).toMatch(/supply is off[^]*Set APE[^]*Set D=3/);
    expect(await page.innerText("#state")).not.toMatch(/VGH\s+14/);

    await page.press("#slider", "End");
    expect(await canvasPixels(page, "glass")).toBe(glass);
  });

  it("jumps to a finding's moment from the keyboard", async () => {
    const { panel, card, path } = await faultyRun();
    const page = await openReport(path);
    const finding = page.locator("#findings button").first();
    expect(await finding.innerText()).toContain(panel.findings[0].message);
    await finding.press("Enter");
    expect(await finding.innerText()).toContain(`at ${await page.innerText("#time")}`);
    expect(await canvasPixels(page, "glass")).toBe(card);
    expect(await page.innerText("#commands [aria-current=true]")).toContain("REE");
  });

  it("lists errors before earlier warnings, and says that a run ends dark", async () => {
    const { panel, report } = watched("hx8310a", "8080-16");
    createDisplay(r61503b, panel.bus).init();
    const severities = panel.findings.map(({ severity }) => severity);
    expect(severities[0]).toBe("warning");
    const { path } = workspace({ "report.html": await report.finish([]) });
    const page = await openReport(path("report.html"));
    const listed = await page.locator("#findings b").allTextContents();
    expect(listed.map((text) => text.split(" ")[0])).toEqual(severities.sort());
    expect(await page.isVisible("#ends-dark")).toBe(true);
    const first = page.locator("#findings button").first();
    await first.click();
    expect(await first.innerText()).toContain(`at ${await page.innerText("#time")}`);
  });

  it("filters the commands, and jumps to one", async () => {
    const page = await openReport((await faultyRun()).path);
    await page.fill("#filter", "r07");
    const rows = page.locator("#commands button");
    expect(await rows.last().innerText()).toMatch(/R07 Display control 1 .*BASEE=1 .*D=3/);
    await rows.last().click();
    expect(await page.innerText("#dark-title")).toBe("The glass shows RAM");
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("Enter");
    expect(await page.innerText("#dark-title")).toBe("Why the glass does not show RAM");

    await page.fill("#filter", "");
    const firstRow = () => page.locator("#commands .command").first().getAttribute("title");
    expect(await firstRow()).toBe("Command 1");
    await page.getByRole("button", { name: /later$/ }).click();
    expect(await firstRow()).toBe("Command 101");
  });

  it("plays to the end", async () => {
    const page = await openReport((await faultyRun()).path);
    const end = await page.innerText("#time");
    for (let i = 0; i < 3; i++) await page.click("#back");
    expect(await page.innerText("#time")).not.toBe(end);
    await page.click("#play");
    await page.locator("#time", { hasText: end }).waitFor();
    expect(await page.innerText("#play")).toBe("Play");
  });

  it("keeps titles and notes as text", async () => {
    const page = await openReport((await faultyRun(HOSTILE, [`Channel ${HOSTILE}`])).path);
    expect(await page.textContent("h1")).toBe(HOSTILE);
    expect(await page.title()).toBe(`${HOSTILE} - panelbus`);
    expect(await page.textContent("#notes")).toBe(`Channel ${HOSTILE}`);
    expect(await page.locator("img").count()).toBe(0);
  });

  it("fits a phone with the glass beside the RAM, in light and dark", async () => {
    const { path } = await faultyRun("x".repeat(200));
    const backgrounds = new Set();
    for (const colorScheme of ["light", "dark"] as const) {
      const page = await openReport(path, { viewport: { width: 320, height: 640 }, colorScheme });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
      const [glass, ram] = await Promise.all(
        ["#glass", "#ram"].map((id) => page.locator(id).boundingBox()),
      );
      expect(ram!.y).toBe(glass!.y);
      expect(glass!.width).toBeGreaterThan(120);
      backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    }
    expect(backgrounds.size).toBe(2);
  });

  it("is what the built command writes for a capture", async () => {
    const { ok, path, png } = workspace();
    const name = "<img src=x onerror=alert(1)>.vcd";
    const pair = ["--chip", "nju6815", "--bus", "8080-8"];
    ok("demo", ...pair, "--vcd", name, "--png", "glass.png");
    ok("replay", name, ...pair, "--html", "report.html");
    const page = await openReport(path("report.html"));
    expect(await page.textContent("h1")).toContain(name);
    expect(await canvasPixels(page, "glass")).toBe(base64(png("glass.png")));
  });
});
