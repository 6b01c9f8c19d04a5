import { r61503b } from "../../../drivers/r61503b/index.js";
import { fullModule } from "../full.js";

export const { connect, attach } = fullModule(r61503b);
