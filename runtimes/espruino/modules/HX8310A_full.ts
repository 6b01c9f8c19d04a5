import { hx8310a } from "../../../drivers/hx8310a/index.js";
import { fullModule } from "../full.js";

export const { connect, attach } = fullModule(hx8310a);
