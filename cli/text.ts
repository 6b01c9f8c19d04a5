/** Text files as people save them: UTF-8 or UTF-16, with or without a mark, or Windows' code page. */

/** Without a mark, UTF-16 shows by the zero byte in its first, ASCII, character. */
export function encodingOf(start: Uint8Array): string {
  const mark = Buffer.from(start.subarray(0, 2)).toString("hex");
  if (mark === "fffe" || (start[0] > 0 && start[1] === 0)) return "utf-16le";
  if (mark === "feff" || (start[0] === 0 && start[1] > 0)) return "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(start, { stream: true });
    return "utf-8";
  } catch {
    return mark === "efbb" ? "utf-8" : "windows-1252";
  }
}

export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}
