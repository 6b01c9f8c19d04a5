export * from "../../../drivers/hx8310a/extras.js";
