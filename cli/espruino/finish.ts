import type { Plugin } from "rollup";
import { checkBundle, checkSource } from "./check.js";
import { INTERNAL_NAMES } from "./optimise/prepare.js";
import { shrink } from "./shrink.js";

/** The rollup plugin that turns a module's bundle into its final text, checked before and after. */
export function finish(): Plugin {
  return {
    name: "finish",
    async renderChunk(code, chunk) {
      const lean = /_(spi|par)$/.test(chunk.name);
      const shorten = lean ? INTERNAL_NAMES : [];
      const small = await shrink(code, { flatten: lean, shorten, looseTypes: lean });
      for (const { message } of [...checkSource(code), ...checkBundle(small)]) {
        this.error(`${chunk.name}: ${message}`);
      }
      return { code: small, map: null };
    },
  };
}
