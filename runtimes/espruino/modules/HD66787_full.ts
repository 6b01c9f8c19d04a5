import { hd66787 } from "../../../drivers/hd66787/index.js";
import { fullModule } from "../full.js";

export const { connect, attach } = fullModule(hd66787);
