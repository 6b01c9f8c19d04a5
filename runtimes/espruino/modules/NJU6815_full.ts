import { nju6815 } from "../../../drivers/nju6815/index.js";
import { fullModule } from "../full.js";

export const { connect, attach } = fullModule(nju6815);
