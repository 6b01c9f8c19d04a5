/// <reference lib="dom" />
/** The only way in which the page makes content: strings become text nodes, never markup. */
import { unzlibSync } from "fflate/browser";

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function fill(id: string, ...children: (Node | string)[]): void {
  byId(id).replaceChildren(...children);
}

export function fillPairs(id: string, pairs: readonly (readonly [string, string])[]): void {
  fill(
    id,
    ...pairs.map(([name, value]) => make("div", "", make("dt", "", name), make("dd", "", value))),
  );
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Blocks, so that the page is whole when it has loaded: a screenshot or preview waits no longer. */
export function inflate(id: string): Uint8Array {
  const text = atob(byId(id).textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return unzlibSync(bytes);
}
