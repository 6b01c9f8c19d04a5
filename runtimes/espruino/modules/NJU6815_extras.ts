export * from "../../../drivers/nju6815/extras.js";
