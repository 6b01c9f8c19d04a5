import { quote } from "../errors.js";
import { ScriptError } from "../script/parse.js";
import type { ScriptRunner } from "../script/run.js";
import { type LineReader, refuse } from "./trace.js";

/** Words, where a mistyped step would have a number. */
const TITLE = /^\s*\S+\s+(?!0x|\d+(?:[\s*,]|[mun]?s\b|$))\S/i;

/** Streams a bus script, which may have a title above its first step. */
export class ScriptReader implements LineReader {
  readonly notes: string[] = [];
  private hasSteps = false;
  private title: ScriptError | undefined;

  constructor(
    private readonly runner: ScriptRunner,
    private readonly maxReads: number,
  ) {}

  line(text: string): void {
    try {
      this.runner.line(text);
      this.hasSteps ||= /^\s*[^\s#]/.test(text);
    } catch (error) {
      if (!(error instanceof ScriptError) || this.hasSteps) throw error;
      const isTypo = error.reason.includes("Did you mean") && /\d/.test(text);
      const isNoStep = error.reason.startsWith("Unknown step") && !isTypo;
      if (this.title || !isNoStep || !TITLE.test(text.split("#", 1)[0])) throw this.title ?? error;
      this.title = error;
      this.notes.push(`Line ${error.line}, ${quote(text.trim())}, is taken for a title.`);
    }
    if (this.runner.reads.length > this.maxReads) {
      refuse(`The script is over the limit of ${this.maxReads} reads.`);
    }
  }

  end(): void {
    if (this.title && !this.hasSteps) throw this.title;
    if (!this.hasSteps)
      this.notes.push("The file has no steps. If it is an export, save it again.");
  }
}
