export * from "../../../drivers/r61503b/extras.js";
