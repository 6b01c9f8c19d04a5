import { tls8103 } from "../../../drivers/tls8103/index.js";
import { fullModule } from "../full.js";

export const { connect, attach } = fullModule(tls8103);
