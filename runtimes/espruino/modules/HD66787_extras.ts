export * from "../../../drivers/hd66787/extras.js";
