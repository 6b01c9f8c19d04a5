import { readFileSync } from "node:fs";

/** A module exactly as it is shipped. `npm run build` writes it. */
export function shipped(name: string): string {
  return readFileSync(new URL(`../../../dist/espruino/${name}.min.js`, import.meta.url), "latin1");
}
