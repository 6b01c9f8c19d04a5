/** The report's script, which runs in the browser. */
import { formatTime } from "../../../emulator/findings.js";
import { DATA_ID, type ReportData, ROWS_ID } from "../data.js";
import { CommandList } from "./command-list.js";
import { byId, counted, fill, fillPairs, inflate, make } from "./dom.js";
import { PanelView } from "./panel.js";

const PLAY_STEP_MS = 40;

const data = JSON.parse(new TextDecoder().decode(inflate(DATA_ID))) as ReportData;
const panel = new PanelView(data, inflate(ROWS_ID));
const { moments } = data;
// Errors first, lest a run of warnings hide one that destroys the chip.
const findings = ["error", "warning"].flatMap((each) =>
  data.findings.filter(({ severity }) => severity === each),
);
const last = moments.length - 1;
const slider = byId<HTMLInputElement>("slider");
let player: number | undefined;

const commands = new CommandList(data.commands, ({ number }) => {
  const after = moments.findIndex((moment) => moment.commands >= number);
  // Of the moments within one command, the last shows all that it did.
  let index = after;
  while (moments[index + 1]?.commands === number) index++;
  jump(index, false);
});

const findingButtons = findings.map((finding) => {
  const { severity, rule, timeNs, count, message, measured, required, section } = finding;
  const unit = finding.unit ? ` ${finding.unit}` : "";
  const when = `at ${formatTime(timeNs)}${count > 1 ? `, ${counted(count, "time")}` : ""}`;
  const values =
    measured === undefined ? "" : `Measured ${measured}${unit}, required ${required}${unit}. `;
  const button = make(
    "button",
    "",
    make("span", "", make("b", severity, `${severity} ${rule}`), " ", make("span", "when", when)),
    make("span", "", message),
    make("span", "quiet", `${values}Datasheet: ${section}`),
  );
  button.onclick = () => jump(finding.moment);
  return button;
});

function show(wanted: number, scrollCommands = true): void {
  const index = Math.max(0, Math.min(last, wanted));
  const moment = moments[index];
  const time = formatTime(moment.timeNs);
  slider.valueAsNumber = index;
  slider.setAttribute("aria-valuetext", time);
  fill("time", time);
  fill("progress", `${counted(moment.commands, "command")}, ${counted(moment.writes, "word")}`);
  panel.show(moment);
  commands.follow(moment.commands, scrollCommands);
  findingButtons.forEach((button, i) =>
    button.setAttribute("aria-current", String(findings[i].moment === index)),
  );
}

function stop(): void {
  window.clearInterval(player);
  player = undefined;
  fill("play", "Play");
}

function jump(index: number, scrollCommands = true): void {
  stop();
  show(index, scrollCommands);
}

function play(): void {
  if (slider.valueAsNumber === last) show(0);
  fill("play", "Pause");
  player = window.setInterval(() => {
    show(slider.valueAsNumber + 1);
    if (slider.valueAsNumber === last) stop();
  }, PLAY_STEP_MS);
}

function mark(className: string, from: number, to?: number): HTMLElement {
  const share = (steps: number): string => `${(100 * steps) / Math.max(1, last)}%`;
  const span = make("span", className);
  span.style.left = share(from);
  if (to !== undefined) span.style.width = share(to - from);
  return span;
}

/** Above the slider: green where the glass shows RAM, and a tick for each finding. */
function marks(): HTMLElement[] {
  const lit: HTMLElement[] = [];
  let from = 0;
  moments.forEach(({ dark }, index) => {
    if (dark.length) from = index + 1;
    else if (moments[index + 1]?.dark.length !== 0) lit.push(mark("good", from, index));
  });
  return [...lit, ...findings.map(({ severity, moment }) => mark(severity, moment))];
}

const worst = findings.at(0)?.severity;
fill("title", data.title);
fill("setup", data.setup);
fill("verdict", data.verdict);
byId("verdict").classList.add(worst ?? "good");
byId("ends-dark").hidden = moments[last].dark.length === 0;
fill("marks", ...marks());
fill("findings", ...findingButtons.map((button) => make("li", "", button)));
if (worst) fill("findings-hint", `${findings.length} in all. Choose one to go there.`);
else fill("findings", make("li", "quiet", "None."));
fill("notes", ...data.notes.map((note) => make("li", "", note)));
byId("notes-card").hidden = data.notes.length === 0;
fillPairs("cost", data.cost);

slider.max = String(last);
slider.oninput = () => jump(slider.valueAsNumber);
byId("back").onclick = () => jump(slider.valueAsNumber - 1);
byId("forward").onclick = () => jump(slider.valueAsNumber + 1);
byId("play").onclick = () => (player === undefined ? play() : stop());
show(last);
