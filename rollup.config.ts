import { moduleConfig, moduleNames } from "./cli/espruino/modules.js";

export default moduleNames().map(moduleConfig);
