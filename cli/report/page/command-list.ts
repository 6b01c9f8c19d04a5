/** The decoded commands. Only a stretch of them is in the document at a time. */
import { formatTime } from "../../../emulator/findings.js";
import type { CommandRow } from "../data.js";
import { byId, counted, make } from "./dom.js";

const STRETCH = 200;

function details({ fields, words, reads }: CommandRow): string {
  const values = reads.map((value) => `0x${value.toString(16).toUpperCase()}`).join(" ");
  const parts = [
    fields,
    words ? `+ ${counted(words, "data word")}` : "",
    values && `read ${values}`,
  ];
  return parts.filter(Boolean).join(" ");
}

export class CommandList {
  private readonly list = byId("commands");
  private matching: CommandRow[];
  private first = 0;
  private buttons: HTMLButtonElement[] = [];
  /** How many commands had been sent at the moment on show. */
  private sent = 0;

  constructor(
    all: CommandRow[],
    private readonly jumpTo: (command: CommandRow) => void,
  ) {
    this.matching = all;
    const filter = byId<HTMLInputElement>("filter");
    filter.oninput = () => {
      const wanted = filter.value.trim().toLowerCase();
      this.matching = all.filter((row) =>
        `${row.name} ${row.fields}`.toLowerCase().includes(wanted),
      );
      this.buttons = [];
      this.follow(this.sent);
    };
    this.list.onkeydown = (event) => this.moveFocus(event);
  }

  /** Marks the last command sent and, unless the user is working in the list, scrolls to it. */
  follow(sent: number, scroll = true): void {
    this.sent = sent;
    const next = this.matching.findIndex(({ number }) => number > sent);
    const current = (next < 0 ? this.matching.length : next) - 1;
    const wanted = Math.max(0, current);
    if (scroll && !this.buttons[wanted - this.first]) this.render(wanted);
    this.buttons.forEach((button, i) => {
      button.classList.toggle("ahead", this.first + i > current);
      button.setAttribute("aria-current", String(this.first + i === current));
      if (scroll) button.tabIndex = this.first + i === wanted ? 0 : -1;
    });
    if (scroll) this.centre(this.buttons[wanted - this.first]);
  }

  private centre(button?: HTMLElement): void {
    if (button) this.list.scrollTop = button.offsetTop - this.list.clientHeight / 2;
  }

  private render(around: number): void {
    const { matching } = this;
    const first = (this.first = Math.max(0, around - STRETCH / 2));
    const end = Math.min(matching.length, first + STRETCH);
    this.buttons = matching.slice(first, end).map((row) => {
      const text = make("span", "", make("b", "", row.name), ` ${details(row)}`);
      const button = make("button", "command", make("span", "quiet", formatTime(row.timeNs)), text);
      button.title = `Command ${row.number}`;
      button.tabIndex = -1;
      button.onclick = () => this.jumpTo(row);
      return button;
    });
    const items = [
      ...(first > 0 ? [this.more(`${first} earlier`, first - 1)] : []),
      ...this.buttons,
      ...(end < matching.length ? [this.more(`${matching.length - end} later`, end)] : []),
    ];
    this.list.replaceChildren(...items.map((item) => make("li", "", item)));
    if (items.length === 0) this.list.append(make("li", "quiet", "None."));
  }

  private more(label: string, index: number): HTMLButtonElement {
    const button = make("button", "more", label);
    button.onclick = () => {
      this.render(index);
      this.follow(this.sent, false);
      const target = this.buttons[index - this.first];
      target.tabIndex = 0;
      target.focus();
      this.centre(target);
    };
    return button;
  }

  /** The list is one tab stop, and the arrow keys move within it. */
  private moveFocus(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    const item = (event.target as HTMLElement).closest("li");
    const neighbour = step < 0 ? item?.previousElementSibling : item?.nextElementSibling;
    neighbour?.querySelector("button")?.focus();
    event.preventDefault();
  }
}
