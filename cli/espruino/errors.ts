import { relative } from "node:path";
import { UsageError } from "../errors.js";

export interface Fault {
  file: string;
  line?: number;
  message: string;
}

export function describeFault({ file, line, message }: Fault): string {
  return `${relative(".", file)}${line ? `:${line}` : ""}: ${message}`;
}

export class BuildError extends UsageError {
  constructor(readonly faults: Fault[]) {
    super([...new Set(faults.map(describeFault))].join("\n"));
  }
}
