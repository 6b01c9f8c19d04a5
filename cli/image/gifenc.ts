import { createRequire } from "node:module";

/** gifenc's CommonJS build hides its named exports from Node's `import`. */
export const gifenc = createRequire(import.meta.url)("gifenc") as typeof import("gifenc");
