/** `npm run pictures`: draws every picture in docs/pictures again. */
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { encodePng } from "../cli/image/encode.js";
import { PICTURES } from "./pictures/index.js";

const folder = new URL("../docs/pictures/", import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, draw] of Object.entries(PICTURES)) {
  const path = fileURLToPath(new URL(`${name}.png`, folder));
  writeFileSync(path, encodePng(draw()));
  console.log(`Wrote ${path}`);
}
